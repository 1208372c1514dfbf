package dev.ell1.operators;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;

/** An operator given by its two products. */
final class FromFunctions extends Derived {
  private final BiConsumer<double[], double[]> apply;
  private final BiConsumer<double[], double[]> adjoint;

  FromFunctions(
      int rows,
      int columns,
      Field field,
      BiConsumer<double[], double[]> apply,
      BiConsumer<double[], double[]> adjoint) {
    super(rows, columns, field, field);
    this.apply = Objects.requireNonNull(apply, "apply");
    this.adjoint = Objects.requireNonNull(adjoint, "adjoint");
  }

  @Override
  public boolean isAdjointTrusted() {
    return false;
  }

  @Override
  public Products open(Execution execution) {
    return new FunctionProducts(fromZeros(apply), fromZeros(adjoint));
  }

  private static BiConsumer<double[], double[]> fromZeros(BiConsumer<double[], double[]> product) {
    return (in, out) -> {
      Arrays.fill(out, 0);
      product.accept(in, out);
    };
  }
}
