package dev.ell1.admm.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import dev.ell1.spi.Context;
import dev.ell1.spi.Option;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.RelativeChange;

/**
 * The paper's two stopping rules. Neither takes a product, and both are skipped under other stops.
 */
final class PublishedRule {
  static final Option<Kind> RULE =
      Option.choice("rule", Kind.class, "the published stop: relative change, or the residuals")
          .withDefault(Kind.CHANGE);

  /** Which rule. */
  enum Kind {
    /** The relative change of x (4.1). */
    CHANGE,
    /** The primal and dual residuals and the gap (2.31). */
    RESIDUAL
  }

  private final SplitForm form;
  private final RelativeChange change;
  private final boolean byResiduals;
  private final double tolerance;
  private final double[] excess;

  PublishedRule(Context context, SplitForm form, double[] start) {
    this.form = form;
    change = new RelativeChange(context, start);
    byResiduals = context.usesPublishedStop() && context.option(RULE) == Kind.RESIDUAL;
    tolerance = context.tolerance();
    excess = new double[byResiduals ? start.length : 0];
  }

  /**
   * Returns the signal after a step.
   *
   * @param iterate the method's own unknown
   * @param sparse its thresholded form
   * @param r b − K·sparse
   * @param back Kᴴy
   */
  Signal after(double[] iterate, double[] sparse, double[] r, double[] y, double[] back) {
    if (!byResiduals) {
      return change.after(iterate);
    }
    Fidelity fidelity = form.fidelity();
    double primal = fidelity.isConstraint() ? fidelity.excess(r) : Vectors.distance(r, y);
    form.shrink(back, 1, excess); // Kᴴy − z, for the nearest z that the dual allows
    double rows = form.context.problem().operator().rowCount();
    double objective = form.penaltyValue(sparse) + fidelity.value(r);
    double gap = objective - (Vectors.dot(form.b, y) - fidelity.conjugate(y));
    boolean met =
        primal < tolerance * Vectors.norm(form.b)
            && Vectors.norm(excess) < tolerance * form.lambda * Math.sqrt(rows)
            && Math.abs(gap) < tolerance * objective;
    return met ? Signal.PUBLISHED_RULE_MET : Signal.CONTINUE;
  }
}
