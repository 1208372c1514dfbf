package dev.ell1.operators;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.OptionalDouble;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** An orthonormal transform of an array of the given height and width, flattened row by row. */
final class Transform extends Derived {
  enum Kind {
    DCT,
    DFT,
    WALSH_HADAMARD
  }

  private interface Line {
    void run(double[] line, boolean inverse);
  }

  private final Kind kind;
  private final int height;
  private final int width;

  Transform(Kind kind, int height, int width) {
    super(height * width, height * width, field(kind), field(kind));
    this.kind = kind;
    this.height = height;
    this.width = width;
  }

  private static Field field(Kind kind) {
    return kind == Kind.DFT ? Field.COMPLEX : Field.REAL;
  }

  @Override
  OptionalDouble rowGain() {
    return OptionalDouble.of(1);
  }

  private Line line(int n) {
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    double scale = 1 / Math.sqrt(n);
    if (n == 1) {
      return (v, inverse) -> {};
    }
    if (kind == Kind.DCT) {
      DoubleDCT_1D dct = new DoubleDCT_1D(n);
      return (v, inverse) -> {
        if (inverse) {
          dct.inverse(v, true);
        } else {
          dct.forward(v, true);
        }
      };
    }
    if (kind == Kind.DFT) {
      DoubleFFT_1D fft = new DoubleFFT_1D(n);
      return (v, inverse) -> {
        if (inverse) {
          fft.complexInverse(v, false);
        } else {
          fft.complexForward(v);
        }
        Vectors.scale(scale, v, v);
      };
    }
    return (v, inverse) -> {
      for (int h = 1; h < n; h *= 2) {
        for (int s = 0; s < n; s += 2 * h) {
          for (int i = s; i < s + h; i++) {
            double a = v[i];
            v[i] = a + v[i + h];
            v[i + h] = a - v[i + h];
          }
        }
      }
      Vectors.scale(scale, v, v);
    };
  }

  @Override
  public Products open(Execution execution) {
    Line across = line(width);
    Line down = line(height);
    int parts = domain().width();
    double[] row = new double[width * parts];
    double[] column = new double[height * parts];
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        run(x, out, false);
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        run(y, out, true);
      }

      private void run(double[] in, double[] out, boolean inverse) {
        for (int i = 0; i < height; i++) {
          System.arraycopy(in, i * row.length, row, 0, row.length);
          across.run(row, inverse);
          System.arraycopy(row, 0, out, i * row.length, row.length);
        }
        for (int j = 0; height > 1 && j < width; j++) {
          for (int p = 0; p < column.length; p++) {
            column[p] = out[p / parts * row.length + j * parts + p % parts];
          }
          down.run(column, inverse);
          for (int p = 0; p < column.length; p++) {
            out[p / parts * row.length + j * parts + p % parts] = column[p];
          }
        }
      }
    };
  }
}
