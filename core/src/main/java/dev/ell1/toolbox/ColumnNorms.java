package dev.ell1.toolbox;

import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.spi.Context;
import java.util.Arrays;

/** The norms of the columns of A: the usual preconditioner for conjugate gradients. */
public final class ColumnNorms {

  /** An estimate from this many probes is within a factor of three for nearly every column. */
  private static final int PROBES = 8;

  /** Estimates within this factor of their root mean square may all come from equal norms. */
  private static final double ALIKE = 10;

  private ColumnNorms() {}

  /**
   * Returns one norm for each column. They are exact for a matrix in memory, at the counted cost of
   * one product. Otherwise they are estimated from eight products with seeded random vectors; if
   * the estimates are alike, as for a random matrix or rows of a transform, each is their root mean
   * square.
   */
  public static double[] of(Context context) {
    LinearOperator a = context.problem().operator();
    ColumnReader reader = new ColumnReader(a, context.products(), context.execution());
    double[] norms = reader.columnNorms(PROBES);
    if (reader.isLocal()) {
      context.countColumns(norms.length);
      return norms;
    }
    double typical = Vectors.norm(norms) / Math.sqrt(norms.length);
    if (Arrays.stream(norms).allMatch(norm -> ALIKE * norm >= typical && norm <= ALIKE * typical)) {
      Arrays.fill(norms, typical);
    }
    return norms;
  }
}
