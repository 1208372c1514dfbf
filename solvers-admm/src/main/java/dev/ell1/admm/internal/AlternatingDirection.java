package dev.ell1.admm.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.RelativeChange;

/** What both methods share: their state, and the paper's two stopping rules. */
abstract class AlternatingDirection implements Iteration {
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

  final Context context;
  final SplitForm form;

  /** The method's own unknown. */
  final double[] x;

  final double[] y;
  final double[] back;
  final double[] residual;
  private final RelativeChange change;
  private final boolean byResiduals;
  private final double[] excess;

  AlternatingDirection(Context context) {
    this.context = context;
    form = SplitForm.of(context);
    x = form.start();
    y = context.startY();
    back = new double[x.length];
    residual = form.b.clone();
    change = new RelativeChange(context, x);
    byResiduals = context.usesPublishedStop() && context.option(RULE) == Kind.RESIDUAL;
    excess = new double[byResiduals ? x.length : 0];
  }

  @Override
  public final double[] y() {
    return y;
  }

  /**
   * Returns the signal after a step. Neither rule takes a product, and other stops skip both.
   *
   * @param sparse the thresholded unknown, to which the residual belongs
   * @param y the dual point of which back is Kᴴy
   */
  final Signal signal(double[] sparse, double[] y) {
    if (!byResiduals) {
      return change.after(x);
    }
    double tolerance = context.tolerance();
    Fidelity fidelity = form.fidelity();
    double primal =
        fidelity.isConstraint() ? fidelity.excess(residual) : Vectors.distance(residual, y);
    form.shrink(back, 1, excess); // Kᴴy − z, for the nearest z that the dual allows
    double rows = context.problem().operator().rowCount();
    double objective = form.penaltyValue(sparse) + fidelity.value(residual);
    double gap = objective - (Vectors.dot(form.b, y) - fidelity.conjugate(y));
    boolean met =
        primal < tolerance * Vectors.norm(form.b)
            && Vectors.norm(excess) < tolerance * form.lambda * Math.sqrt(rows)
            && Math.abs(gap) < tolerance * objective;
    return met ? Signal.PUBLISHED_RULE_MET : Signal.CONTINUE;
  }
}
