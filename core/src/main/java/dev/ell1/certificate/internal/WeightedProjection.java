package dev.ell1.certificate.internal;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves y off some columns B without leaving the domain of a loss's conjugate, as a Newton step on
 * their coefficients would: y ← y − HB(BᵀHB)⁺Bᵀy, with H the loss's curvature.
 */
final class WeightedProjection {
  /** Near the optimum one step is enough. Further out, a clip undoes a part of each. */
  static final int MOST_STEPS = 8;

  /** The squared sine below which a weighted column counts as dependent. */
  private static final double DEPENDENT = 1e-15;

  /** A value that a step shrinks to this share is on its way to 0, as in a separated level. */
  private static final double VANISHED = 1e-6;

  private WeightedProjection() {}

  /** Returns false if all rows that count weigh the same, so that a step is a plain projection. */
  static boolean hasWeights(Fidelity fidelity, double[] y) {
    double[] weights = new double[y.length];
    fidelity.dualWeights(y, weights);
    return IntStream.range(0, y.length).anyMatch(i -> weights[i] != fidelity.weight(i));
  }

  /** Returns true if scaling alone brings y into the domain of the conjugate. */
  static boolean scalesIntoDomain(Fidelity fidelity, double[] y) {
    double[] scaled = Vectors.scaled(1 / Math.max(1, fidelity.dualGauge(y)), y);
    return fidelity.conjugate(scaled) < Double.POSITIVE_INFINITY;
  }

  static void step(Fidelity fidelity, List<Column> basis, double[] y, Execution execution) {
    double[] weights = new double[y.length];
    double[] moved = new double[y.length];
    double[][] gram = new double[basis.size()][];
    double[] shares = new double[basis.size()];
    fidelity.dualWeights(y, weights);
    for (int i = 0; i < gram.length; i++) {
      execution.checkCancelled();
      Arrays.fill(moved, 0);
      basis.get(i).addTo(1, moved);
      timesCurvature(weights, fidelity.blockSize(), moved);
      gram[i] = new double[i + 1];
      Arrays.setAll(gram[i], j -> basis.get(j).dot(moved));
      shares[i] = basis.get(i).dot(y);
    }
    Cholesky.factor(gram, 0, gram.length, DEPENDENT, execution);
    Cholesky.solve(gram, gram.length, shares);
    Arrays.fill(moved, 0);
    for (int i = 0; i < gram.length; i++) {
      basis.get(i).addTo(shares[i], moved);
    }
    timesCurvature(weights, fidelity.blockSize(), moved);
    if (Vectors.isFinite(moved)) {
      Vectors.subtract(y, moved, moved);
      Arrays.setAll(y, i -> Math.abs(moved[i]) <= VANISHED * Math.abs(y[i]) ? 0 : moved[i]);
      fidelity.clipDual(y, y);
    }
  }

  /** Multiplies by diag(c), or in each block of several values by diag(c) − ccᵀ/Σc. */
  private static void timesCurvature(double[] c, int blockSize, double[] v) {
    for (int from = 0; blockSize > 1 && from < v.length; from += blockSize) {
      double total = 0;
      double weighted = 0;
      for (int i = from; i < from + blockSize; i++) {
        total += c[i];
        weighted += c[i] * v[i];
      }
      for (int i = from; total > 0 && i < from + blockSize; i++) {
        v[i] -= weighted / total;
      }
    }
    Vectors.multiply(v, c, v);
  }
}
