package dev.ell1.operators;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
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
  OptionalDouble rowGain() {
    return OptionalDouble.empty();
  }

  @Override
  public Products open(Execution execution) {
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        Arrays.fill(out, 0);
        apply.accept(x, out);
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        Arrays.fill(out, 0);
        adjoint.accept(y, out);
      }
    };
  }
}
