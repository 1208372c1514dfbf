package dev.ell1.auto.internal.activeset.state;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;

/**
 * A problem that has the same optimum as an original one, in other variables. Its products and
 * columns are those of the new matrix.
 */
public abstract class Reformulation implements Products, Columns {
  protected final SolveState original;

  /** The new data and weights. Its operator gives only the shape of the new matrix. */
  protected final Problem problem;

  protected Reformulation(SolveState original, Problem problem) {
    this.original = original;
    this.problem = problem;
  }

  /** Returns the solve in the new variables. */
  public final SolveState state() {
    return new ReformulatedState(this);
  }

  @Override
  public final Columns columns() {
    return this;
  }

  /** The new matrix lives where the original one does. */
  @Override
  public final Access access() {
    return original.matrix.columns().access();
  }

  /** Returns a point in the original variables. It may share arrays with the given one. */
  public abstract Point toOriginal(Point point);

  /** Returns a point in the new variables. It may share arrays with the given one. */
  public abstract Point fromOriginal(Point point);

  /**
   * Computes the new adjoint product of y, given z, the original one of y in original variables.
   */
  public void adjointFromOriginal(double[] y, double[] z, double[] out) {
    Vectors.copy(z, out);
  }
}
