package dev.ell1.operators;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;

/** cA. */
final class Scaled extends Derived {
  private final Operator inner;
  private final double factor;

  Scaled(Operator inner, double factor) {
    super(inner);
    this.inner = inner;
    this.factor = factor;
  }

  @Override
  OptionalDouble rowGain() {
    return product(inner.rowGain(), OptionalDouble.of(Math.abs(factor)));
  }

  @Override
  public OptionalDouble normBound() {
    return product(inner.normBound(), OptionalDouble.of(Math.abs(factor)));
  }

  @Override
  public Products open(Execution execution) {
    Products products = inner.open(execution);
    BiConsumer<double[], double[]> scale = (in, out) -> Vectors.scale(factor, out, out);
    BiConsumer<double[], double[]> apply = products::apply;
    BiConsumer<double[], double[]> adjoint = products::adjoint;
    return new FunctionProducts(apply.andThen(scale), adjoint.andThen(scale), products)
        .offering(() -> MappedColumns.scaled(products.columns(), j -> factor));
  }
}
