package dev.ell1.operators;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;

/** A real diagonal matrix, acting on real or on complex vectors. */
final class Diagonal extends Derived {
  /** One factor for each {@code double} of a vector, so a complex entry has its factor twice. */
  private final double[] factors;

  private final double smallest;
  private final double largest;

  private Diagonal(double[] entries, Field field) {
    super(entries.length, entries.length, field, field);
    factors = new double[field.length(entries.length)];
    Arrays.setAll(factors, p -> entries[p / field.width()]);
    smallest = Arrays.stream(entries).map(Math::abs).min().orElse(0);
    largest = Vectors.normInf(entries, Field.REAL);
  }

  /** Returns the diagonal matrix that scales the given number of rows or columns. */
  static Diagonal of(double[] entries, int count, String side, Field field) {
    check(
        entries.length == count,
        "There are %s factors, but the operator has %s %ss.",
        entries.length,
        count,
        side);
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(entries[i])) {
        throw new BadInputException(
            "The factor of " + side + " " + i + " is " + entries[i] + "; it must be finite.");
      }
    }
    return new Diagonal(entries, field);
  }

  double entry(int index) {
    return factors[index * domain().width()];
  }

  /** Returns this matrix times a column. */
  Column scale(Column column) {
    return column.times(factors);
  }

  @Override
  OptionalDouble rowGain() {
    return smallest == largest ? normBound() : OptionalDouble.empty();
  }

  @Override
  public OptionalDouble normBound() {
    return OptionalDouble.of(largest);
  }

  @Override
  public boolean hasColumns() {
    return true;
  }

  @Override
  public Operator adjoint() {
    return this;
  }

  @Override
  public Operator onComplexVectors() {
    return domain() == Field.COMPLEX ? this : new Diagonal(factors, Field.COMPLEX);
  }

  @Override
  public Products open(Execution execution) {
    BiConsumer<double[], double[]> product = (x, out) -> Vectors.multiply(factors, x, out);
    return new FunctionProducts(product, product).offering(() -> MappedColumns.of(this::column));
  }

  private Column column(int j) {
    return MappedColumns.ofReal(new int[] {j}, new double[] {entry(j)}, 1, domain());
  }
}
