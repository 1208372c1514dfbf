package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.operators.internal.spectral.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one orthonormal transform. They are immutable; scratch space is made on opening.
 */
public interface Plan {
  /** Returns products with their own scratch space. */
  Runner open(Execution execution);

  /** Products that are one function in both directions. */
  interface Runner extends Products {
    /** Computes the product with the transform, or with its adjoint. */
    void run(boolean adjoint, double[] in, double[] out);

    @Override
    default void apply(double[] x, double[] out) {
      run(false, x, out);
    }

    @Override
    default void adjoint(double[] y, double[] out) {
      run(true, y, out);
    }
  }

  /** Returns the DCT-II of real arrays, or the DFT of complex ones. */
  static Plan fourier(Field field, int... sides) {
    if (sides.length > 1) {
      return GridPlan.ofAxes(field, sides);
    } else if (field == Field.REAL) {
      return cosine(sides[0], null);
    }
    return BatchFft.serves(sides[0]) ? GridPlan.ofLine(sides[0]) : new ChirpPlan(sides[0]);
  }

  /** Returns the given rows of the 1-D DCT-II, or all. */
  static Plan cosine(int n, int @Nullable [] rows) {
    return new CosinePlan(n, rows);
  }

  /** Returns the Hartley transform, Re F − Im F for the DFT F. It is its own inverse. */
  static Plan hartley(int... sides) {
    Plan dft = fourier(Field.COMPLEX, sides);
    return execution -> {
      Runner fourier = dft.open(execution);
      double[] signal = new double[2 * Shapes.count(sides)];
      double[] spectrum = new double[signal.length];
      return (adjoint, in, out) -> {
        for (int i = 0; i < in.length; i++) {
          signal[2 * i] = in[i];
        }
        fourier.apply(signal, spectrum);
        for (int i = 0; i < out.length; i++) {
          out[i] = spectrum[2 * i] - spectrum[2 * i + 1];
        }
      };
    };
  }

  /** Returns the Walsh-Hadamard transform of a power of two. */
  static Plan hadamard(int n) {
    return new HadamardPlan(n);
  }
}
