package dev.ell1.operators;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.spectral.Shapes;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The DFT at frequencies off the grid. The array is divided by a kernel's transform, padded to
 * twice its sides and transformed, and the kernel interpolates the result (A. H. Barnett, J.
 * Magland and L. af Klinteberg, "A parallel nonuniform fast Fourier transform library based on an
 * 'exponential of semicircle' kernel", SIAM Journal on Scientific Computing 41, 2019).
 */
final class Nufft extends Derived {
  /** The kernel's width in cells. Each one gains about a digit. */
  private static final int TAPS = 6;

  /** The paper's β for padding to twice the size. */
  private static final double STEEPNESS = 2.3 * TAPS;

  private static final int QUADRATURE_NODES = 64;

  private final Axis[] axes = new Axis[3];

  /** The DFT of the scaled and padded array. */
  private final Operator padded;

  /** Takes up to three axes, and for each the frequencies of all samples. */
  Nufft(int[] shape, double[][] frequencies) {
    super(frequencies[0].length, Shapes.count(shape), Field.COMPLEX, Field.COMPLEX);
    for (int axis = 0, given = shape.length - axes.length; axis < axes.length; axis++, given++) {
      axes[axis] =
          given < 0 ? new Axis(1, frequencies[0]) : new Axis(shape[given], frequencies[given]);
    }
    int[] cells = {axes[0].cells, axes[1].cells, axes[2].cells};
    int[] places = Shapes.places(cells, axis -> Arrays.stream(axes[axis].places));
    double[] factors = Shapes.outer(axes.length, axis -> axes[axis].factors, (a, b) -> a * b);
    padded = Operators.dft(cells).adjoint().rows(places).scaleRows(factors).adjoint();
  }

  private static double kernel(double distance) {
    double z = 2 * distance / TAPS;
    return StrictMath.exp(STEEPNESS * (Math.sqrt(Math.max(0, 1 - z * z)) - 1));
  }

  /** The tables of one side. A side of 1 is not padded, and has one tap of weight 1. */
  private static final class Axis implements Serializable {
    private static final long serialVersionUID = 1;

    final int cells;
    final int taps;

    /** The cell and the factor of each entry of the array. */
    final int[] places;

    final double[] factors;

    /** The cell and the weight of each tap of each sample. */
    final int[] reached;

    final double[] weights;

    Axis(int length, double[] frequencies) {
      cells = length == 1 ? 1 : 2 * length;
      taps = length == 1 ? 1 : TAPS;
      places = new int[length];
      factors = Vectors.filled(length, 1);
      reached = new int[Math.multiplyExact(taps, frequencies.length)];
      weights = Vectors.filled(reached.length, 1);
      for (int i = 0; length > 1 && i < length; i++) {
        int position = i - length / 2;
        places[i] = Math.floorMod(position, cells);
        factors[i] = Math.sqrt(2) / transform((double) position / cells);
      }
      for (int k = 0; length > 1 && k < reached.length; k++) {
        double centre = 2 * (frequencies[k / taps] % length);
        int cell = (int) Math.ceil(centre - TAPS / 2.0) + k % taps;
        reached[k] = Math.floorMod(cell, cells);
        weights[k] = kernel(cell - centre);
      }
    }

    /** Returns the kernel's Fourier transform, by the midpoint rule. */
    private static double transform(double frequency) {
      double step = TAPS / 2.0 / QUADRATURE_NODES;
      double sum = 0;
      for (int node = 0; node < QUADRATURE_NODES; node++) {
        double at = (node + 0.5) * step;
        sum += kernel(at) * StrictMath.cos(2 * Math.PI * frequency * at);
      }
      return 2 * step * sum;
    }
  }

  @Override
  public Products open(Execution execution) {
    Products fourier = padded.open(execution);
    double[] spectrum = new double[2 * padded.rowCount()];
    return new FunctionProducts(
        (x, out) -> {
          fourier.apply(x, spectrum);

          interpolate(false, spectrum, out);
        },
        (y, out) -> {
          Arrays.fill(spectrum, 0);
          interpolate(true, spectrum, y);
          fourier.adjoint(spectrum, out);
        },
        fourier);
  }

  /** Writes the samples from the spectrum, or spreads them back to it. */
  private void interpolate(boolean back, double[] spectrum, double[] samples) {
    Axis a = axes[0];
    Axis b = axes[1];
    Axis c = axes[2];
    for (int sample = 0; sample < rowCount(); sample++) {
      double re = back ? samples[2 * sample] : 0;
      double im = back ? samples[2 * sample + 1] : 0;
      for (int i = sample * a.taps; i < (sample + 1) * a.taps; i++) {
        for (int j = sample * b.taps; j < (sample + 1) * b.taps; j++) {
          int row = (a.reached[i] * b.cells + b.reached[j]) * c.cells;
          double outer = a.weights[i] * b.weights[j];
          for (int k = sample * c.taps; k < (sample + 1) * c.taps; k++) {
            double weight = outer * c.weights[k];
            int cell = 2 * (row + c.reached[k]);
            if (back) {
              spectrum[cell] += weight * re;
              spectrum[cell + 1] += weight * im;
            } else {
              re += weight * spectrum[cell];
              im += weight * spectrum[cell + 1];
            }
          }
        }
      }
      if (!back) {
        samples[2 * sample] = re;
        samples[2 * sample + 1] = im;
      }
    }
  }
}
