package dev.ell1.activeset.internal.state;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;

/** A primal and a dual point. The method that receives one may write to its arrays. */
public final class Point {
  private final double[] x;
  private final double[] y;

  /** Wraps the two arrays. */
  public Point(double[] x, double[] y) {
    this.x = x;
    this.y = y;
  }

  /** Returns the cold start. */
  public static Point zero(Problem problem) {
    return new Point(new double[problem.xLength()], new double[problem.yLength()]);
  }

  /** Returns x. */
  public double[] x() {
    return x;
  }

  /** Returns y. */
  public double[] y() {
    return y;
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
