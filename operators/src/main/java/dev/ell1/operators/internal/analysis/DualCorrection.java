package dev.ell1.operators.internal.analysis;

import dev.ell1.certificate.internal.DualRepair;
import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import dev.ell1.prox.Fidelity;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Moves a dual point (y, z) until Aᴴy − Kᴴz is 0, or a target, to rounding. Under a loss each yᵢ
 * moves in proportion to its {@link Fidelity#dualWeights dual weight}, which keeps it in its
 * domain. Otherwise, if A is unitary, y alone moves. If a transform inverts KᴴK, y loses what A
 * makes of the constants, and z takes up the rest. Otherwise both move, by the least weighted
 * distance, which preconditioned conjugate gradients find.
 */
final class DualCorrection {
  /** The mismatch that counts as rounding, as a share of ‖A‖‖y‖ + ‖K‖‖z‖. */
  private static final double ROUNDING = 2e-16;

  /** With a worse condition of KᴴK, a small mismatch would move z far. */
  private static final double WORST_CONDITION = 1e9;

  /** Unless y is bounded as z is, moving it costs the bound far less than moving z does. */
  private static final double FREE_DATA_WEIGHT = 1e4;

  /** Each pass recomputes the mismatch, and so removes the rounding of the one before. */
  private static final int PASSES = 3;

  private static final int MOST_STEPS = 1000;

  /** A factor is worth making if it costs less than about a second, or this much a value of x. */
  private static final double CHEAP_FACTOR = 2e9;

  private static final double CHEAP_FACTOR_PER_VALUE = 1000;

  /** Columns whose estimated norms differ by more than this factor are in uneven units. */
  private static final double UNEVEN = 300;

  /** The weight of K beside A in a fit that is to stay in the null space of K. */
  private static final double STIFFNESS = 1e12;

  /** A factor solves in one step, and the others mend its rounding. */
  private static final int DIRECT_STEPS = 4;

  private final OperatorPair pair;

  private final Fidelity fidelity;

  /** Under a loss, how readily each value of y moves, with the mean 1. Otherwise it is empty. */
  private final double[] mobility;

  private final double[] back;
  private final double[] mismatch;
  private final double[] image;
  private final @Nullable SpectralFilter gramInverse;

  /** The constants that z cannot answer for, if it takes up the rest. */
  private final FlatSignals seen;

  private @Nullable BiConsumer<double[], double[]> preconditioner;
  private @Nullable DirectSystem factor;

  /** The size of A by which it is weighed against K: its norm, or that of a typical column. */
  private final double aSize;

  /** The factor, if the columns are so uneven that no norm shows the mismatch of the small ones. */
  private final @Nullable DirectSystem exact;

  DualCorrection(OperatorPair pair, Fidelity fidelity) {
    this.fidelity = fidelity;
    mobility = new double[fidelity.rowCount() > 0 ? pair.yLength : 0];
    this.pair = pair;

    back = new double[pair.xLength];
    mismatch = new double[pair.xLength];
    image = new double[pair.yLength];
    GramSpectrum spectrum = movesYAlone() ? null : pair.regularizer.spectrum();
    double[] norms =
        pair.operator.normBound().isPresent()
            ? new double[0]
            : NormEstimate.ofColumns(pair.a, pair.xLength, pair.yLength);
    norms = Arrays.stream(norms).filter(norm -> norm > 0).sorted().toArray();
    boolean uneven = norms.length > 0 && norms[norms.length - 1] > UNEVEN * norms[0];
    exact = uneven ? cheapFactor() : null;
    aSize = exact == null ? pair.aNorm() : norms[norms.length / 2];
    seen = new FlatSignals(pair, exact == null ? aSize : 0);
    if (exact == null && spectrum != null && isInvertible(spectrum)) {
      gramInverse = new SpectralFilter(spectrum, pair);
      gramInverse.invert(k -> spectrum.values()[k]);
      seen.add(0);
    } else {
      gramInverse = null;
    }
  }

  private boolean movesYAlone() {
    return pair.isUnitary() && mobility.length == 0;
  }

  private boolean isInvertible(GramSpectrum spectrum) {
    double least = Arrays.stream(spectrum.values()).skip(1).min().orElse(0);
    return spectrum.exact() && least * WORST_CONDITION >= pair.kNorm() * pair.kNorm();
  }

  /** See {@link DualRepair#removeNullSpaceFit}. Without a factor it only knows the constants. */
  void removeNullSpaceFit(double[] b) {
    GramSpectrum spectrum = pair.regularizer.spectrum();
    DirectSystem direct = spectrum == null ? cheapFactor() : null;
    if (direct == null) {
      if (FlatSignals.areIgnored(pair)) {
        new FlatSignals(pair, pair.aNorm()).add(0).moveFit(b, 0, back);
      }
      return;
    }
    double weight = STIFFNESS * Math.pow(aSize / pair.kNorm(), 2);
    direct.factor(row -> 1, group -> weight, null);
    for (int pass = 0; pass < PASSES; pass++) {
      pair.a.adjoint(b, back);
      direct.solve(back);
      pair.a.apply(back, image);
      Vectors.subtract(b, image, b);
    }
  }

  /** Corrects (y, −z) in place. */
  void correct(double[] stacked, double @Nullable [] target) {
    double[] y = Arrays.copyOf(stacked, pair.yLength);
    if (mobility.length > 0) {
      fidelity.dualWeights(y, mobility);
      Vectors.scale(
          y.length / Math.max(1e-290, Vectors.norm1(mobility, Field.REAL)), mobility, mobility);
      preconditioner = null;
    }
    correct(y, stacked, target, new double[pair.zLength]);
    System.arraycopy(y, 0, stacked, 0, y.length);
  }

  /** z may be many pictures long, so it stays in the stack, and one scratch array serves K. */
  private void correct(double[] y, double[] stacked, double @Nullable [] target, double[] scratch) {
    if (movesYAlone()) {
      pair.k.adjoint(readZ(stacked, scratch), back);
      if (target != null) {
        Vectors.axpy(1, target, back);
      }
      pair.a.apply(back, y);
      return;
    }
    for (int k = 0; k < seen.images.size(); k++) {
      double[] direction = seen.images.get(k);
      double level = target == null ? 0 : Vectors.dot(seen.signals.get(k), target);
      Vectors.copy(direction, image);
      double reach = weighImage();
      if (reach > 0) {
        Vectors.axpy((level - Vectors.dot(direction, y)) / reach, image, y);
      }
    }
    double rounding =
        exact != null
            ? 0
            : ROUNDING
                * (pair.aNorm() * Vectors.norm(y)
                    + pair.kNorm() * Vectors.norm(readZ(stacked, scratch)));
    for (int pass = 0; pass < PASSES; pass++) {
      if (pass == 0 || gramInverse == null) {
        pair.a.adjoint(y, back);
      }
      pair.k.adjoint(readZ(stacked, scratch), mismatch);
      Vectors.subtract(back, mismatch, mismatch);
      if (target != null) {
        Vectors.axpy(-1, target, mismatch);
      }
      if (!(Vectors.norm(mismatch) > 2 * rounding)) {
        return;
      } else if (gramInverse != null) {
        gramInverse.apply(mismatch);
        pair.k.apply(mismatch, scratch);
        addToZ(1, scratch, stacked);
      } else if (!moveBoth(y, stacked, scratch, rounding)) {
        return;
      }
    }
  }

  /** Multiplies the image by the mobility, and returns its inner product with what it was. */
  private double weighImage() {
    if (mobility.length == 0) {
      return Vectors.dot(image, image);
    }
    double sum = 0;
    for (int i = 0; i < image.length; i++) {
      sum += mobility[i] * image[i] * image[i];
      image[i] *= mobility[i];
    }
    return sum;
  }

  private double[] readZ(double[] stacked, double[] out) {
    System.arraycopy(stacked, pair.yLength, out, 0, out.length);
    Vectors.scale(-1, out, out);
    return out;
  }

  private void addToZ(double factor, double[] step, double[] stacked) {
    for (int p = 0, at = pair.yLength; p < step.length; p++) {
      stacked[at + p] -= factor * step[p];
    }
  }

  /** Solves (αAᴴA + βKᴴK)u = mismatch, taking αAu from y and adding βKu to z as u grows. */
  private boolean moveBoth(double[] y, double[] stacked, double[] scratch, double goal) {
    double alpha =
        (fidelity.isSmooth() || fidelity.isConstraint() ? FREE_DATA_WEIGHT : 1) / aSize / aSize;
    double beta = 1 / pair.kNorm() / pair.kNorm();
    if (preconditioner == null) {
      preconditioner = preconditioner(alpha, beta);
    }
    double[] direction = new double[back.length];
    double previous = 1;
    for (int step = 0; step < MOST_STEPS; step++) {
      pair.execution.checkCancelled();
      preconditioner.accept(mismatch, back);
      double product = Vectors.dot(mismatch, back);
      Vectors.combine(1, back, product / previous, direction, direction);
      previous = product;
      pair.a.apply(direction, image);
      pair.k.apply(direction, scratch);
      double curvature = alpha * weighImage() + beta * Vectors.dot(scratch, scratch);
      double length = product / curvature;
      if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
        return false;
      }
      Vectors.axpy(-length * alpha, image, y);
      addToZ(length * beta, scratch, stacked);
      pair.a.adjoint(image, back);
      Vectors.axpy(-length * alpha, back, mismatch);
      pair.k.adjoint(scratch, back);
      Vectors.axpy(-length * beta, back, mismatch);
      if (Vectors.norm(mismatch) <= goal || (exact != null && step + 1 == DIRECT_STEPS)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable DirectSystem cheapFactor() {
    DirectSystem direct = DirectSystem.of(pair);
    double affordable = Math.max(CHEAP_FACTOR, CHEAP_FACTOR_PER_VALUE * back.length);
    return direct != null && direct.cost() <= affordable ? direct : null;
  }

  private BiConsumer<double[], double[]> preconditioner(double alpha, double beta) {
    factor = factor != null ? factor : exact != null ? exact : cheapFactor();
    DirectSystem direct = factor;
    if (direct != null) {
      int width = pair.entries().width();
      direct.factor(
          row -> mobility.length == 0 ? alpha : alpha * mobility[row * width], group -> beta, null);
      return (v, out) -> {
        Vectors.copy(v, out);
        direct.solve(out);
      };
    }
    StepMetric metric = StepMetric.of(pair);
    metric.setWeights(alpha, beta, 0);
    double[] zero = new double[image.length];
    return (v, out) -> {
      metric.solve(zero, v, out, image);
      Vectors.scale(-1, out, out);
    };
  }
}
