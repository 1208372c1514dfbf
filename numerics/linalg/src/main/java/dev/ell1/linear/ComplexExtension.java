package dev.ell1.linear;

import java.io.Serializable;
import java.util.OptionalDouble;

/** An operator with a real domain, extended to complex x by A(u + iv) = Au + iAv. */
record ComplexExtension(LinearOperator inner) implements LinearOperator, Serializable {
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
    return Field.COMPLEX;
  }

  @Override
  public boolean hasOrthonormalRows() {
    return inner.range() == Field.REAL && inner.hasOrthonormalRows();
  }

  @Override
  public OptionalDouble normBound() {
    return inner.range() == Field.REAL ? inner.normBound() : OptionalDouble.empty();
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
    boolean realRange = inner.range() == Field.REAL;
    double[] part = new double[columnCount()];
    double[] image = new double[inner.range().length(rowCount())];
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        takePart(x, 0, part);
        products.apply(part, realRange ? image : out);
        if (realRange) {
          putPart(image, 0, out);
        }
        takePart(x, 1, part);
        products.apply(part, image);
        if (realRange) {
          putPart(image, 1, out);
          return;
        }
        for (int i = 0; i < out.length; i += 2) {
          out[i] -= image[i + 1];
          out[i + 1] += image[i];
        }
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        if (realRange) {
          takePart(y, 0, image);
        }
        products.adjoint(realRange ? image : y, part);
        putPart(part, 0, out);
        if (realRange) {
          takePart(y, 1, image);
        } else {
          // Im(Aᴴy) = Re(Aᴴ(−iy)).
          for (int i = 0; i < y.length; i += 2) {
            image[i] = y[i + 1];
            image[i + 1] = -y[i];
          }
        }
        products.adjoint(image, part);
        putPart(part, 1, out);
      }

      @Override
      public Columns columns() {
        Columns columns = products.columns();
        return realRange
            ? indices -> columns.fetch(indices).stream().map(Column::toComplex).toList()
            : columns;
      }

      @Override
      public void close() {
        products.close();
      }
    };
  }

  /** Copies the real (0) or imaginary (1) parts out of a complex vector. */
  static void takePart(double[] complex, int part, double[] real) {
    for (int i = 0; i < real.length; i++) {
      real[i] = complex[2 * i + part];
    }
  }

  /** Copies into the real (0) or imaginary (1) parts of a complex vector. */
  static void putPart(double[] real, int part, double[] complex) {
    for (int i = 0; i < real.length; i++) {
      complex[2 * i + part] = real[i];
    }
  }
}
