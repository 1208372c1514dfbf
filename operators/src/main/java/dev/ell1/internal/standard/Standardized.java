package dev.ell1.internal.standard;

import com.google.common.primitives.Ints;
import dev.ell1.internal.algebra.ScratchVectors;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The operator (A − ucᵀ)·diag(s): the columns of A, centred and scaled without a copy, so that a
 * sparse A stays sparse. Here u holds the square roots of the rows' weights, and c any centres. The
 * last column of a remote A must be u, so that one request gives a Gram matrix and its centring.
 */
public final class Standardized implements LinearOperator {
  /** A remote column with more values than this is too long to fetch. */
  public static final int LONGEST_FETCHED = 10_000;

  private final LinearOperator a;
  private final double[] u;
  private final double[] centres;
  private final double[] scales;

  /** Keeps the arrays, which must not change afterwards. */
  public Standardized(LinearOperator a, double[] rootWeights, double[] centres, double[] scales) {
    this.a = a;
    this.u = rootWeights;
    this.centres = centres;
    this.scales = scales;
  }

  @Override
  public int rowCount() {
    return a.rowCount();
  }

  @Override
  public int columnCount() {
    return a.columnCount();
  }

  @Override
  public boolean hasColumns() {
    return a.hasColumns();
  }

  @Override
  public boolean isAdjointTrusted() {
    return a.isAdjointTrusted();
  }

  @Override
  public Products open(Execution execution) {
    return new Opened(a.open(execution));
  }

  private final class Opened implements Products, Columns {
    private final Products plain;
    private final double[] scaled = new double[scales.length];
    private final ScratchVectors block = new ScratchVectors(scales.length);

    Opened(Products plain) {
      this.plain = plain;
    }

    @Override
    public void apply(double[] x, double[] out) {
      Vectors.multiply(scales, x, scaled);
      plain.apply(scaled, out);
      Vectors.axpy(-Vectors.dot(centres, scaled), u, out);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      plain.adjoint(y, out);
      standardizeAdjoint(y, out);
    }

    @Override
    public void applyAll(double[][] xs, double[][] outs) {
      double[][] unscaled = block.take(xs.length);
      for (int k = 0; k < xs.length; k++) {
        Vectors.multiply(scales, xs[k], unscaled[k]);
      }
      plain.applyAll(unscaled, outs);
      for (int k = 0; k < xs.length; k++) {
        Vectors.axpy(-Vectors.dot(centres, unscaled[k]), u, outs[k]);
      }
    }

    @Override
    public void adjointAll(double[][] ys, double[][] outs) {
      plain.adjointAll(ys, outs);
      for (int k = 0; k < ys.length; k++) {
        standardizeAdjoint(ys[k], outs[k]);
      }
    }

    private void standardizeAdjoint(double[] y, double[] out) {
      Vectors.axpy(-Vectors.dot(u, y), centres, out);
      Vectors.multiply(scales, out, out);
    }

    @Override
    public Columns columns() {
      return this;
    }

    /**
     * A centred column is dense, however few values A stores. Where u is kept as a column, only
     * columns that are dense anyway need be centred.
     */
    @Override
    public Access access() {
      Access access = plain.columns().access();
      boolean tooLong =
          access == Access.REMOTE
              && u.length > LONGEST_FETCHED
              && Vectors.norm(centres) > 0
              && scales[scales.length - 1] == 0;
      return tooLong ? Access.REMOTE_TALL : access;
    }

    @Override
    public List<Column> fetch(int[] indices) {
      List<Column> columns = plain.columns().fetch(indices);
      return IntStream.range(0, indices.length)
          .mapToObj(k -> standardized(columns.get(k), indices[k]))
          .toList();
    }

    private Column standardized(Column column, int j) {
      if (centres[j] == 0) {
        return column.times(scales[j]);
      }
      double[] values = new double[u.length];
      Vectors.scale(-centres[j], u, values);
      column.addTo(1, values);
      Vectors.scale(scales[j], values, values);
      return Column.dense(values);
    }

    @Override
    public double[][] gram(int[] indices) {
      return gram(indices, Vectors.filled(u.length, 1));
    }

    @Override
    public double[][] gram(int[] indices, double[] weights) {
      if (access() == Access.LOCAL) {
        return Columns.super.gram(indices, weights);
      }
      double[][] whole =
          plain.columns().gram(Ints.concat(new int[] {scales.length - 1}, indices), weights);
      double[][] gram = Cholesky.triangle(indices.length);
      for (int p = 0; p < indices.length; p++) {
        double centre = centres[indices[p]];
        double sum = whole[p + 1][0] - centre * whole[0][0];
        for (int q = 0; q <= p; q++) {
          double centred =
              whole[p + 1][q + 1] - centre * whole[q + 1][0] - centres[indices[q]] * sum;
          gram[p][q] = centred * scales[indices[p]] * scales[indices[q]];
        }
      }
      return gram;
    }

    @Override
    public void close() {
      plain.close();
    }
  }
}
