package dev.ell1.testkit.planted;

import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Problem;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A problem with an optimal x and y that are exact but for rounding, because they were chosen first
 * and A and b derived from them. The objective is unique; x and y need not be.
 */
public final class Planted {
  private final Recipe recipe;
  private final LinearOperator matrix;
  private final Function<LinearOperator, Problem> builder;
  private final Problem problem;
  private final double[] x;
  private final double[] y;
  private final double objective;
  private @Nullable Planted reference;

  Planted(
      Recipe recipe,
      LinearOperator matrix,
      Function<LinearOperator, Problem> builder,
      double[] x,
      double[] y,
      double objective) {
    this.recipe = recipe;
    this.matrix = matrix;
    this.builder = builder;
    this.problem = builder.apply(matrix);
    this.x = x;
    this.y = y;
    this.objective = objective;
  }

  /** Notes the reference of a new instance, and returns the instance. */
  Planted withReference(Planted other) {
    reference = other;
    return this;
  }

  /**
   * Returns the problem on which to judge an x. That is this one, unless gross errors in b swamp
   * its objective: then it has them nearer to the fit, and the same minimiser.
   */
  public Planted reference() {
    return reference == null ? this : reference;
  }

  /** Returns the recipe that builds this again. */
  public Recipe recipe() {
    return recipe;
  }

  /** Returns the problem. */
  public Problem problem() {
    return problem;
  }

  /** Returns the m×n matrix A. The problem's operator may stack K under it, or repeat it. */
  public LinearOperator matrix() {
    return matrix;
  }

  /** Returns the problem on another operator that has the entries of {@link #matrix}. */
  public Problem problemOn(LinearOperator sameMatrix) {
    return builder.apply(sameMatrix);
  }

  /** Returns a copy of an optimal x. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of an optimal y. */
  public double[] y() {
    return y.clone();
  }

  /** Returns the least objective. */
  public double objective() {
    return objective;
  }

  /** Returns the text of the recipe. */
  @Override
  public String toString() {
    return recipe.toString();
  }
}
