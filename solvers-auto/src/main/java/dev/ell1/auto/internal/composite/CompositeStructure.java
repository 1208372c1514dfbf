package dev.ell1.auto.internal.composite;

import dev.ell1.auto.internal.composite.algebra.FactoredSystem;
import dev.ell1.auto.internal.interior.PiecewiseQuadratic;
import dev.ell1.auto.internal.interior.RowLoss;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.GroupPenalty;
import java.util.Optional;

/**
 * A composite problem as the fast methods see it: a loss plus a penalty, or a constraint that such
 * a sum can reach.
 */
record CompositeStructure(Form form, RowLoss loss, GroupPenalty penalty) {
  /** How the problem is made of the loss and the penalty. */
  enum Form {
    /** Their sum. */
    SUM,
    /** The penalty, subject to r = 0. */
    EQUALITY,
    /** The penalty, subject to ‖r‖ ≤ ε. */
    RESIDUAL_BALL,
    /** The penalty plus half the squared distance of r from that ball. */
    ENVELOPE,
    /** The loss, subject to a penalty of at most τ. */
    PENALTY_BALL
  }

  /** Returns the structure of a problem, or empty if these methods do not serve it. */
  static Optional<CompositeStructure> of(Problem problem) {
    Optional<Form> form = formOf(problem);
    Optional<GroupPenalty> penalty = problem.penalty().blocks();
    if (form.isEmpty() || penalty.isEmpty()) {
      return Optional.empty();
    }
    // A constraint on r is reached by scaling the penalty through its λ.
    boolean scalable = penalty.get().lambda() > 0 && penalty.get().ridge() == 0;
    return form.get() == Form.SUM || scalable
        ? lossOf(problem, form.get())
            .map(loss -> new CompositeStructure(form.get(), loss, penalty.get()))
        : Optional.empty();
  }

  private static Optional<Form> formOf(Problem problem) {
    Fidelity fidelity = problem.fidelity();
    if (problem.penalty().hasRadius()) {
      // A loss with kinks needs the interior point, and so a factor.
      boolean factored =
          Math.min(problem.xLength(), problem.yLength()) <= FactoredSystem.LARGEST_ORDER
              && (problem.operator().hasColumns()
                  || problem.yLength() <= FactoredSystem.LARGEST_ORDER);
      boolean served =
          (fidelity.isSmooth() || (factored && !fidelity.isConstraint())) && problem.epsilon() == 0;
      return served ? Optional.of(Form.PENALTY_BALL) : Optional.empty();
    } else if (problem.epsilon() > 0) {
      return Optional.of(fidelity.isConstraint() ? Form.RESIDUAL_BALL : Form.ENVELOPE);
    }
    return Optional.of(fidelity.isConstraint() ? Form.EQUALITY : Form.SUM);
  }

  private static Optional<RowLoss> lossOf(Problem problem, Form form) {
    Fidelity fidelity = problem.fidelity();
    int length = problem.yLength();
    if (fidelity.isEuclidean()) {
      double smoothing = form == Form.EQUALITY ? 0 : 1;
      return Optional.of(PiecewiseQuadratic.uniform(length, Double.POSITIVE_INFINITY, smoothing));
    } else if (fidelity.isPiecewiseQuadratic()) {
      return Optional.of(PiecewiseQuadratic.of(fidelity, length));
    }
    return fidelity.hasCurvature() && fidelity.isSmooth()
        ? Optional.of(RowLoss.of(fidelity))
        : Optional.empty();
  }
}
