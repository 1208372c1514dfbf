package dev.ell1.testkit.internal.oracle;

import dev.ell1.Solution;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Term;
import dev.ell1.testkit.internal.linear.PlainVectors;

/**
 * Evaluates a problem at a point, in double precision and without the certificate.
 *
 * <p>A composite problem is evaluated through its own terms. A fault in a term still shows: the
 * planted objective comes from the definitions, and the laws of a term tie its other methods to its
 * value. For the six models, {@link ModelOracle} replaces each method that computes with a term.
 */
public sealed class Oracle permits ModelOracle {
  /** The rounding of b − Ax as a share of b, with room for long sums in which digits cancel. */
  static final double ROUNDING = 1e-12;

  public final Operator a;
  public final double[] b;
  final Problem problem;

  Oracle(Problem problem) {
    this.problem = problem;
    a = Operators.of(problem.operator());
    b = problem.data();
  }

  public static Oracle of(Problem problem) {
    return problem.model() == Model.COMPOSITE ? new Oracle(problem) : new ModelOracle(problem);
  }

  public double[] residual(double[] x) {
    return PlainVectors.plus(b, -1, a.apply(x));
  }

  /** Returns the scale of residuals around an optimal x. For labels b is 0, and Ax has no units. */
  public double size(double[] optimum) {
    double size = PlainVectors.norm(b);
    if (problem.model() != Model.COMPOSITE) {
      return size;
    }
    return Math.max(size > 0 ? size : 1, PlainVectors.norm(a.apply(optimum)));
  }

  /** Returns the objective, which is +∞ if x is negative or nonzero where it must not be. */
  public double objective(double[] x) {
    return penalty(x) + fidelity(residual(x));
  }

  /** Returns (‖r‖ − ε)₊/‖b‖ or (‖x‖w − τ)₊/τ. {@link ExactOracle} also weighs each equation. */
  public double infeasibility(double[] x) {
    if (!problem.fidelity().isConstraint()) {
      return beyondBall(x);
    }
    double[] r = residual(x);
    double excess = PlainVectors.distance(r, proxOfFidelity(r, 0));
    return excess == 0 ? 0 : excess / PlainVectors.norm(b);
  }

  /**
   * Returns how much of an objective a tolerance leaves open, at a point with dual y. The gap
   * leaves its share of P. A relative change δ of b is worth up to δ‖b‖‖y‖, where δ is the
   * tolerance under a constraint and otherwise the rounding. The factor 4 covers a ball, where ‖Ax‖
   * may be 2‖b‖.
   */
  public double slack(double tolerance, double objective, double[] y) {
    double change = isConstrained() ? tolerance : Math.min(tolerance, ROUNDING);
    double worth = PlainVectors.norm(b) * PlainVectors.norm(y);
    return 4 * (tolerance * objective + change * worth) + roundingOfZero();
  }

  /** Returns true if a computed optimum is 0 but for rounding, so that no relative gap exists. */
  public boolean isZero(double objective) {
    return objective <= ROUNDING * fidelity(b);
  }

  /**
   * Returns true if a solution's y proves its x to this accuracy, or no solver can be asked to.
   * Without a conjugate, a proof needs the unpenalised entries fitted to rounding.
   */
  public boolean isProved(Solution solution, double accuracy) {
    return solution.certificate().error() <= accuracy
        || (!problem.fidelity().hasConjugate()
            && (problem.penalty().freeCount() > 0 || !problem.penalty().isConvex()));
  }

  boolean isConstrained() {
    return problem.fidelity().isConstraint() || problem.penalty().hasRadius();
  }

  /** Returns the term on x. A ball counts 0, even where x is outside it. */
  public double penalty(double[] x) {
    return problem.penalty().value(x);
  }

  /** Returns the term on r. A constraint counts 0. */
  public double fidelity(double[] r) {
    return problem.fidelity().value(r);
  }

  /** Returns the proximity operator of t times the penalty. */
  public double[] proxOfPenalty(double[] v, double t) {
    return prox(problem.penalty(), v, t);
  }

  /** Returns the proximity operator of t times the fidelity. For t = 0 it is a projection. */
  public double[] proxOfFidelity(double[] v, double t) {
    return prox(problem.fidelity(), v, t);
  }

  private static double[] prox(Term term, double[] v, double t) {
    double[] out = new double[v.length];
    term.prox(v, t, out);
    return out;
  }

  /** Returns (‖x‖w − τ)₊/τ if the penalty is a ball, and otherwise 0. */
  double beyondBall(double[] x) {
    return problem.penalty().infeasibility(x);
  }

  /** Returns the objective that rounding may leave where the optimum is 0. */
  double roundingOfZero() {
    // No planted composite problem has the optimum 0.
    return 0;
  }

  /** Returns true for an entry that a disguise may have rewritten. */
  boolean hasZeroWeight(int entry) {
    return false;
  }
}
