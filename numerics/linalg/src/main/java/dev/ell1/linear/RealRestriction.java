package dev.ell1.linear;

import java.io.Serializable;
import java.util.OptionalDouble;

/** A complex operator restricted to real x. Its adjoint is Re(Aᴴy), so rows are not orthonormal. */
record RealRestriction(LinearOperator inner) implements LinearOperator, Serializable {
  @Override
  public int rowCount() {
    return inner.rowCount();
  }

  @Override
  public int columnCount() {
    return inner.columnCount();
  }

  @Override
  public Field range() {
    return Field.COMPLEX;
  }

  @Override
  public OptionalDouble normBound() {
    return inner.normBound();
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
  public LinearOperator onComplexVectors() {
    return inner;
  }

  @Override
  public Products open(Execution execution) {
    Products products = inner.open(execution);
    double[] embedded = new double[2 * columnCount()];
    double[] back = new double[2 * columnCount()];
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        ComplexExtension.putPart(x, 0, embedded);
        products.apply(embedded, out);
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        products.adjoint(y, back);
        ComplexExtension.takePart(back, 0, out);
      }

      @Override
      public Columns columns() {
        return products.columns();
      }

      @Override
      public void close() {
        products.close();
      }
    };
  }
}
