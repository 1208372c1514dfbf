package dev.ell1.linear;

import dev.ell1.internal.algebra.FunctionProducts;
import java.io.Serializable;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;

/**
 * An operator on x of the other field. A real domain is extended by A(u + iv) = Au + iAv. A complex
 * one is restricted, so that the adjoint is Re(Aᴴy) and the rows are not orthonormal.
 */
record FieldChange(LinearOperator inner) implements LinearOperator, Serializable {
  @Override
  public int rowCount() {
    return inner.rowCount();
  }

  @Override
  public int columnCount() {
    return inner.columnCount();
  }

  @Override
  public Field domain() {
    return inner.domain() == Field.REAL ? Field.COMPLEX : Field.REAL;
  }

  @Override
  public Field range() {
    return Field.COMPLEX;
  }

  @Override
  public LinearOperator onComplexVectors() {
    return domain() == Field.COMPLEX ? this : inner;
  }

  @Override
  public boolean hasOrthonormalRows() {
    return inner.range() == Field.REAL && inner.hasOrthonormalRows();
  }

  @Override
  public OptionalDouble normBound() {
    return inner.range() == inner.domain() ? inner.normBound() : OptionalDouble.empty();
  }

  @Override
  public boolean isAdjointTrusted() {
    return inner.isAdjointTrusted();
  }

  @Override
  public boolean hasColumns() {
    return inner.hasColumns();
  }

  @Override
  public Products open(Execution execution) {
    Products products = inner.open(execution);
    if (domain() == Field.REAL) {
      return restricted(products);
    }
    return inner.range() == Field.REAL ? partByPart(products) : extended(products);
  }

  private Products restricted(Products products) {
    double[] embedded = new double[2 * columnCount()];
    double[] back = new double[2 * columnCount()];
    return new FunctionProducts(
            (x, out) -> products.apply(putPart(x, 0, embedded), out),
            (y, out) -> {
              products.adjoint(y, back);
              takePart(back, 0, out);
            },
            products)
        .offering(products::columns);
  }

  /** A real matrix acts on the real and the imaginary parts alike. */
  private Products partByPart(Products products) {
    double[] part = new double[columnCount()];
    double[] image = new double[rowCount()];
    Columns columns =
        indices -> products.columns().fetch(indices).stream().map(Column::toComplex).toList();
    return new FunctionProducts(
            onParts(products::apply, part, image),
            onParts(products::adjoint, image, part),
            products)
        .offering(() -> columns);
  }

  private static BiConsumer<double[], double[]> onParts(
      BiConsumer<double[], double[]> product, double[] from, double[] to) {
    return (in, out) -> {
      for (int part = 0; part < 2; part++) {
        product.accept(takePart(in, part, from), to);
        putPart(to, part, out);
      }
    };
  }

  private Products extended(Products products) {
    double[] part = new double[columnCount()];
    double[] image = new double[2 * rowCount()];
    return new FunctionProducts(
            (x, out) -> {
              products.apply(takePart(x, 0, part), out);
              products.apply(takePart(x, 1, part), image);
              for (int i = 0; i < out.length; i += 2) {
                out[i] -= image[i + 1];
                out[i + 1] += image[i];
              }
            },
            (y, out) -> {
              products.adjoint(y, part);
              putPart(part, 0, out);
              // Im(Aᴴy) = Re(Aᴴ(−iy)).
              for (int i = 0; i < y.length; i += 2) {
                image[i] = y[i + 1];
                image[i + 1] = -y[i];
              }
              products.adjoint(image, part);
              putPart(part, 1, out);
            },
            products)
        .offering(products::columns);
  }

  /** Copies the real (0) or imaginary (1) parts out of a complex vector. */
  private static double[] takePart(double[] complex, int part, double[] real) {
    for (int i = 0; i < real.length; i++) {
      real[i] = complex[2 * i + part];
    }
    return real;
  }

  /** Copies into the real (0) or imaginary (1) parts of a complex vector. */
  private static double[] putPart(double[] real, int part, double[] complex) {
    for (int i = 0; i < real.length; i++) {
      complex[2 * i + part] = real[i];
    }
    return complex;
  }
}
