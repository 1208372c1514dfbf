package dev.ell1.auto.internal.activeset.state;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;

/** A primal and a dual point. The method that receives one may write to its arrays. */
@SuppressWarnings("ArrayRecordComponent") // Points are never compared.
public record Point(double[] x, double[] y) {
  /** Returns the cold start. */
  public static Point zero(Problem problem) {
    return new Point(new double[problem.xLength()], new double[problem.yLength()]);
  }

  /** Returns true if x is not 0. */
  public boolean hasX() {
    return Vectors.normInf(x, Field.REAL) > 0;
  }

  /** Returns true if y is not 0. */
  public boolean hasY() {
    return Vectors.normInf(y, Field.REAL) > 0;
  }
}
