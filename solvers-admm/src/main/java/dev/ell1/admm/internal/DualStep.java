package dev.ell1.admm.internal;

import dev.ell1.linear.Columns;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Context;
import dev.ell1.spi.Option;
import dev.ell1.toolbox.RowCholesky;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The dual method's step on y. With r the residual of the thresholded x, it minimises f*(y + d) −
 * ⟨r, d⟩ + t‖Kᴴd‖²/2 over d, exactly or not. Each kind takes one product.
 */
final class DualStep {
  static final Option<Kind> KIND =
      Option.choice("y-step", Kind.class, "the step on y where the rows are not orthonormal")
          .withComputedDefault("steepest if published; else factored for a matrix, or linearized");

  /** Above this order, AAᴴ is factored only if the caller sets the option. */
  private static final int FACTORED_BY_DEFAULT = 2048;

  /**
   * When β moves, the lasso's matrix does too. A shift that is too large only shortens the step, so
   * a new factor takes this much more than it needs, and then serves for many values of β.
   */
  private static final double SLACK = 1.5;

  /** How y is found when AAᴴ is not I. */
  enum Kind {
    /** Exactly, by a Cholesky factor of an explicit matrix. */
    FACTORED,
    /** By one step of steepest descent (2.32), which has no proof of convergence. */
    STEEPEST,
    /** With ‖A‖²I in place of AAᴴ, which converges for the same γ. */
    LINEARIZED;

    Optional<String> objection(Problem problem) {
      if (this == LINEARIZED || problem.operator().hasOrthonormalRows()) {
        return Optional.empty();
      } else if (problem.epsilon() > 0) {
        return Optional.of("for bpdn its y-step must be linearized");
      } else if (this == FACTORED
          && !(problem.operator().hasColumns() && problem.yLength() <= RowCholesky.LARGEST_ORDER)) {
        return Optional.of(
            "its factored y-step needs an explicit matrix, and at most %d values in b"
                .formatted(RowCholesky.LARGEST_ORDER));
      }
      return Optional.empty();
    }
  }

  private final SplitForm form;
  private final Kind kind;
  private final double norm;

  /** The second derivative of the fidelity's conjugate: 1 for the lasso, 0 for an equality. */
  private final double curvature;

  private final double[] descent;
  private final double[] image;
  private final @Nullable RowCholesky gram;
  private double factoredShift;

  DualStep(Context context, SplitForm form, double t) {
    this.form = form;
    LinearOperator a = context.problem().operator();
    // With orthonormal rows the linearized step is exact.
    kind =
        a.hasOrthonormalRows()
            ? Kind.LINEARIZED
            : context.optionIfSet(KIND).orElseGet(() -> usualKind(context));
    norm = form.norm();
    curvature = form.fidelity().isConstraint() ? 0 : 1;
    descent = new double[form.b.length];
    image = new double[kind == Kind.STEEPEST ? form.length() : 0];
    gram = isExact() ? new RowCholesky(a, context.products().columns(), context.execution()) : null;
    if (gram != null) {
      factoredShift = shiftFor(t);
      gram.factor(1, factoredShift);
    }
  }

  private static Kind usualKind(Context context) {
    Problem problem = context.problem();
    Kind kind = context.usesPublishedStop() ? Kind.STEEPEST : Kind.FACTORED;
    boolean fits =
        kind.objection(problem).isEmpty()
            && (kind == Kind.STEEPEST
                || (problem.yLength() <= FACTORED_BY_DEFAULT
                    && context.products().columns().access() == Columns.Access.LOCAL));
    return fits ? kind : Kind.LINEARIZED;
  }

  /** Moves y, and keeps back = Kᴴy. */
  void update(double[] r, double t, double[] y, double[] back) {
    if (kind == Kind.LINEARIZED) {
      double sigma = 1 / (t * norm) / norm;
      Vectors.axpy(sigma, r, y);
      form.fidelity().proxConjugate(y, sigma, y);
      form.adjoint(y, back);
      return;
    }
    Vectors.combine(1, r, -curvature, y, descent);
    if (gram == null) {
      descendSteepest(t, y, back);
      return;
    }
    double shift = shiftFor(t);
    if (shift > factoredShift || shift * SLACK * SLACK < factoredShift) {
      factoredShift = SLACK * shift;
      gram.refactor(factoredShift);
    }
    gram.solve(descent);
    Vectors.axpy(1 / t, descent, y);
    form.adjoint(y, back);
  }

  private void descendSteepest(double t, double[] y, double[] back) {
    form.adjoint(descent, image);
    double gain = Vectors.norm(image) / Vectors.norm(descent);
    double length = 1 / (curvature + t * gain * gain);
    if (Double.isFinite(length)) {
      Vectors.axpy(length, descent, y);
      Vectors.axpy(length, image, back);
    }
  }

  private double shiftFor(double t) {
    return form.slackGain() * form.slackGain() + curvature / t;
  }

  /** Returns true if the step is exact. Restarts then measure a change of y by Kᴴy. */
  boolean isExact() {
    return kind == Kind.FACTORED;
  }
}
