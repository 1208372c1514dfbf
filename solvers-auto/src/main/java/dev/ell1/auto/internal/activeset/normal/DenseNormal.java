package dev.ell1.auto.internal.activeset.normal;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.dense.InnerProducts;
import dev.ell1.internal.dense.RankOneUpdates;
import dev.ell1.internal.sparse.NormalMatrix;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A normal matrix M = VVᵀ with a dense factor. Forming M squares the condition number of V, so if
 * its Cholesky factor L has a tiny pivot, (L⁻¹V)(L⁻¹V)ᵀ is formed and factored too. The two factors
 * together are as accurate as a QR factorisation of Vᵀ.
 *
 * <p>T. Fukaya, R. Kannan, Y. Nakatsukasa, Y. Yamamoto and Y. Yanagisawa, "Shifted Cholesky QR for
 * computing the QR factorization of ill-conditioned matrices", SIAM Journal on Scientific Computing
 * 42(1), 2020.
 */
final class DenseNormal implements NormalMatrix {
  /** Dense vectors are scaled this many at a time, which bounds the scratch space. */
  private static final int PANEL = 512;

  /**
   * The share added to the diagonal: above the rounding of long sums, so that no pivot is noise.
   */
  private static final double SHIFT = 1e-14;

  /** A squared pivot within this factor of the shift has fewer than two correct digits. */
  private static final int NEAR_SHIFT = 100;

  private final List<Column> vectors;
  private final boolean transposed;
  private final Execution execution;
  private final double[][] first;
  private double @Nullable [][] second;

  /** Takes the vectors or, if transposed, for each unknown its dense values in all the vectors. */
  DenseNormal(List<Column> vectors, boolean transposed, int order, Execution execution) {
    this.vectors = vectors;
    this.transposed = transposed;
    this.execution = execution;
    this.first = Cholesky.triangle(order);
  }

  @Override
  public void factor(double[] d, double[] e) {
    int order = first.length;
    if (transposed) {
      double[][] dense =
          vectors.stream().map(own -> own.asDense(d.length)).toArray(double[][]::new);
      double[][] scales = new double[order][];
      Arrays.fill(scales, d);
      new InnerProducts(dense, i -> i + 1, execution).compute(dense, scales, first);
    } else {
      Arrays.stream(first).forEach(row -> Arrays.fill(row, 0));
      RankOneUpdates sum = new RankOneUpdates(first, execution);
      IntStream.range(0, d.length).forEach(k -> sum.add(vectors.get(k), d[k]));
      sum.flush();
    }
    double[] diagonal = Vectors.of(order, i -> first[i][i] + e[i]);
    for (int i = 0; i < order; i++) {
      first[i][i] = (1 + SHIFT) * diagonal[i];
    }
    Cholesky.factor(first, 0, order, SHIFT / NEAR_SHIFT, execution);
    IntPredicate isTiny = i -> first[i][i] * first[i][i] < NEAR_SHIFT * SHIFT * diagonal[i];
    second = IntStream.range(0, order).anyMatch(isTiny) ? factorAgain(d, e) : null;
  }

  /** Returns the factor of L⁻¹ML⁻ᵀ. The vectors of diag(e) follow the others. */
  private double[][] factorAgain(double[] d, double[] e) {
    int order = first.length;
    int count = d.length + order;
    double[][] gram = Cholesky.triangle(order);
    RankOneUpdates sum = new RankOneUpdates(gram, execution);
    for (int from = 0; from < count; from += PANEL) {
      double[][] scaled = new double[Math.min(PANEL, count - from)][order];
      for (int k = from; k < from + scaled.length; k++) {
        if (k >= d.length) {
          scaled[k - from][k - d.length] = Math.sqrt(e[k - d.length]);
        } else if (transposed) {
          int position = k;
          double root = Math.sqrt(d[k]);
          Arrays.setAll(scaled[k - from], i -> root * vectors.get(i).value(position));
        } else {
          vectors.get(k).addTo(Math.sqrt(d[k]), scaled[k - from]);
        }
      }
      Cholesky.forward(first, 0, 0, order, scaled, execution);
      Arrays.stream(scaled).forEach(vector -> sum.add(Column.dense(vector), 1));
    }
    sum.flush();
    Cholesky.factor(gram, 0, order, SHIFT, execution);
    return gram;
  }

  @Override
  public void solve(double[] v) {
    Cholesky.forward(first, first.length, v);
    if (second != null) {
      Cholesky.solve(second, first.length, v);
    }
    Cholesky.backward(first, first.length, v);
  }
}
