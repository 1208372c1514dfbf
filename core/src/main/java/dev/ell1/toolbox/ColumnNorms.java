package dev.ell1.toolbox;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.spi.Context;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The norms of the columns of A: the usual preconditioner for conjugate gradients. */
public final class ColumnNorms {
  /** Columns are fetched this many at a time, so that A is never copied whole. */
  private static final int BATCH = 256;

  /** An estimate from this many probes is within a factor of three for nearly every column. */
  private static final int PROBES = 8;

  /** Estimates within this factor of their root mean square may all come from equal norms. */
  private static final double ALIKE = 10;

  private static final long SEED = 0x6e6f726d73L;

  private ColumnNorms() {}

  /**
   * Returns one norm for each column. They are exact for a matrix in memory, at the counted cost of
   * one product. Otherwise they are estimated from eight products with seeded random signs; if the
   * estimates are alike, as for a random matrix or rows of a transform, each is their root mean
   * square.
   */
  public static double[] of(Context context) {
    LinearOperator a = context.problem().operator();
    boolean local = a.hasColumns() && context.products().columns().access() == Columns.Access.LOCAL;
    return local ? fetched(context, a.columnCount()) : estimated(context, a);
  }

  private static double[] fetched(Context context, int count) {
    double[] norms = new double[count];
    for (int j = 0; j < count; ) {
      context.execution().checkCancelled();
      int[] batch = IntStream.range(j, Math.min(j + BATCH, count)).toArray();
      context.countColumns(batch.length);
      for (Column column : context.products().columns().fetch(batch)) {
        norms[j++] = Math.sqrt(column.squaredNorm());
      }
    }
    return norms;
  }

  private static double[] estimated(Context context, LinearOperator a) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[] probe = new double[context.problem().yLength()];
    double[] back = new double[context.problem().xLength()];
    double[] norms = new double[a.columnCount()];
    double weight = 1.0 / PROBES / a.domain().width();
    for (int k = 0; k < PROBES; k++) {
      Arrays.setAll(probe, i -> random.nextBoolean() ? 1 : -1);
      context.products().adjoint(probe, back);
      Arrays.setAll(norms, j -> norms[j] + weight * Math.pow(a.domain().modulus(back, j), 2));
    }
    Arrays.setAll(norms, j -> Math.sqrt(norms[j]));
    double typical = Vectors.norm(norms) / Math.sqrt(norms.length);
    if (Arrays.stream(norms).allMatch(norm -> ALIKE * norm >= typical && norm <= ALIKE * typical)) {
      Arrays.fill(norms, typical);
    }
    return norms;
  }
}
