package dev.ell1.operators.internal.analysis;

import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import dev.ell1.operators.internal.spectral.Shapes;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * M = αC + βL, where one transform diagonalises both L ≥ KᴴK and C ≥ AᴴA. C is what A declares, or
 * AᴴA itself if two random probes show that it is diagonal, or else ‖A‖²I.
 */
final class SpectralMetric implements StepMetric {
  /** A probe may differ from a diagonal matrix's by this share, which is far above rounding. */
  private static final double PROBE_TOLERANCE = 1e-8;

  /** An eigenvalue of M is at least this share of the largest, for what A and K both ignore. */
  private static final double LEAST_EIGENVALUE = 1e-13;

  private static final long SEED = 0x70726f6265L;

  private final OperatorPair pair;
  private final SpectralFilter inverse;
  private final double[] penalty;
  private final double @Nullable [] data;

  private SpectralMetric(
      OperatorPair pair, SpectralFilter inverse, GramSpectrum penalty, double @Nullable [] data) {
    this.pair = pair;
    this.inverse = inverse;
    this.penalty = penalty.values();
    this.data = data;
  }

  /** Returns the metric, or null if K declares no spectrum. */
  static @Nullable SpectralMetric of(OperatorPair pair) {
    SpectralMetric plain = null;

    for (Basis basis : Basis.values()) {
      GramSpectrum penalty = pair.regularizer.spectrum(basis);
      if (penalty == null) {
        continue;
      }
      SpectralFilter filter = new SpectralFilter(penalty, pair);
      GramSpectrum declared = GramSpectrum.of(pair.operator, basis);
      double[] data =
          declared != null
                  && Arrays.equals(
                      Shapes.squeezed(declared.shape()), Shapes.squeezed(penalty.shape()))
              ? declared.values()
              : probed(pair, filter);
      if (data != null) {
        return new SpectralMetric(pair, filter, penalty, data);
      } else if (plain == null) {
        plain = new SpectralMetric(pair, filter, penalty, null);
      }
    }
    return plain;
  }

  @Override
  public void setWeights(double alpha, double beta, double gamma) {
    double bound = alpha * pair.aNorm() * pair.aNorm();
    double least = LEAST_EIGENVALUE * Math.min(bound, beta * pair.kNorm() * pair.kNorm());
    double[] known = data;
    inverse.invert(
        k -> {
          double value = gamma + beta * penalty[k] + (known == null ? bound : alpha * known[k]);
          return k == 0 && value < least ? 0 : Math.max(value, least);
        });
  }

  @Override
  public void solve(double[] y, double[] g, double[] u, double[] image) {
    pair.a.adjoint(y, u);
    Vectors.subtract(u, g, u);
    inverse.apply(u);
    pair.a.apply(u, image);
  }

  @Override
  public boolean followsOperator() {
    return data != null;
  }

  /**
   * Returns the eigenvalues of AᴴA, if it is diagonal in the filter's basis. One random vector
   * gives them, and a second must agree.
   */
  private static double @Nullable [] probed(OperatorPair pair, SpectralFilter basis) {
    SplittableRandom random = new SplittableRandom(SEED);
    int width = pair.operator.domain().width();
    double largest = pair.aNorm() * pair.aNorm();
    double[] values = new double[pair.xLength / width];
    double[] in = new double[pair.xLength];
    double[] out = new double[pair.xLength];
    double[] x = new double[pair.xLength];
    double[] image = new double[pair.yLength];
    for (int probe = 0; probe < 2; probe++) {
      // No coefficient is near 0, where its quotient would lose digits.
      Arrays.setAll(in, p -> Math.copySign(random.nextDouble(0.5, 1), random.nextInt()));
      basis.transform.adjoint(in, x);
      pair.a.apply(x, image);
      pair.a.adjoint(image, x);
      basis.transform.apply(x, out);
      for (int p = 0; p < in.length; p++) {
        if (probe == 0 && p % width == 0) {
          values[p / width] = Math.min(largest, Math.max(0, out[p] / in[p]));
        }
        if (!(Math.abs(out[p] - values[p / width] * in[p]) <= PROBE_TOLERANCE * largest)) {
          return null;
        }
      }
    }
    return values;
  }
}
