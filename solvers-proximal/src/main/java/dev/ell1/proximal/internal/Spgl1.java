package dev.ell1.proximal.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.L1Ball;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Signal;
import dev.ell1.spi.TermKinds;
import java.util.List;

/**
 * SPGL1 (van den Berg and Friedlander, "Probing the Pareto frontier for basis pursuit solutions",
 * SIAM Journal on Scientific Computing 31, 2008; for groups, their "Sparse optimization with
 * least-squares constraints", SIAM Journal on Optimization 21, 2011). It solves ball by spectral
 * projected gradient steps. For bp and bpdn it also moves τ towards the root of ‖r(τ)‖ = ε by
 * Newton's method.
 *
 * <p>Newton's step from an inexact r may pass the root, and for bp no later step returns, since r =
 * 0 there. So under the certified stop τ only rises to dual values (⟨b,r⟩ − ε‖r‖)/‖Aᴴr‖∞, which are
 * lower bounds on the root, and equal Newton's step when r is exact.
 */
public final class Spgl1 extends SpectralProjectedGradient {
  private static final Option<Double> DECREASE =
      Option.real("dec-tol", "(0, 1)", "published: the relative change of ‖r‖² at which τ moves")
          .withDefault(1e-4);

  /** τ moves once the dual value exceeds it by this share of Newton's step. */
  private static final double LEAST_ADVANCE = 0.5;

  /** τ then moves by this share of that excess, so that ‖r‖ − ε falls tenfold at most. */
  private static final double DAMPING = 0.9;

  /** The rounding of r, as a share of ‖b‖. A dual value from r is only as exact as r is. */
  private static final double ROUNDING = 1e-15;

  /** Aᴴr below this share of what ‖r‖ suggests means that r is the least residual there is. */
  private static final double ORTHOGONAL = 1e-10;

  private final Penalty penalty = context.problem().penalty();
  private final boolean findsRoot = context.problem().fidelity().isConstraint();
  private final double epsilon = context.problem().epsilon();
  private final double decrease = context.option(DECREASE);
  private final double gain = penalty.dualGauge(context.adjointOfData()) / Vectors.norm(b);
  private final double[] y = findsRoot ? new double[b.length] : residual;
  private double tau;
  private Penalty ball = penalty;
  private double bound;
  private boolean justMoved;

  Spgl1(Context context) {
    super(context);
    if (findsRoot) {
      if (context.hasStartY()) {
        double[] ofStart = new double[x.length];
        products.adjoint(context.startY(), ofStart);
        keepBestDual(context.startY(), penalty.dualGauge(ofStart));
      }
      keepBestDual(residual, penalty.dualGauge(back));
      moveTo(bound);
    }
  }

  private static boolean hasGroups(Problem problem) {
    Penalty penalty = problem.penalty();
    GroupPenalty norm = penalty.blocks().orElse(null);
    return problem.fidelity().isEuclidean()
        && penalty.l1().isEmpty()
        && penalty.freeCount() == 0
        && norm != null
        && norm.ridge() == 0
        && !norm.hasBounds()
        && (problem.fidelity().isConstraint()
            ? penalty.hasLambda() && penalty.lambda() > 0
            : penalty.hasRadius() && problem.epsilon() == 0);
  }

  /** One projected gradient step: two products, and one more for each failure of the search. */
  @Override
  public Signal step() {
    double before = objective();
    double distance = descend(ball);
    double misfit = Vectors.norm(residual);
    double gap = ball.gap(x, back);
    double tolerance = context.tolerance();
    if (!findsRoot) {
      boolean met =
          gap <= tolerance * Math.max(1, objective()) || misfit < tolerance * Vectors.norm(b);
      return met && context.usesPublishedStop()
          ? Signal.PUBLISHED_RULE_MET
          : distance == 0 ? Signal.STALLED : Signal.CONTINUE;
    }
    double slope = penalty.dualGauge(back);
    if (slope <= ORTHOGONAL * gain * misfit
        && misfit > epsilon + tolerance * Vectors.norm(b)
        && context.provesInfeasibility(residual)) {
      Vectors.copy(residual, y);
      return Signal.INFEASIBLE;
    }
    keepBestDual(residual, slope);
    double old = tau;
    if (!context.usesPublishedStop()) {
      raiseToBound(misfit, slope, gap, distance == 0);
    } else if (Math.abs(misfit - epsilon) <= tolerance * Math.max(1, misfit)) {
      return Signal.PUBLISHED_RULE_MET;
    } else {
      takeNewtonStep(misfit, slope, Math.abs(objective() / before - 1));
    }
    return distance == 0 && tau == old && !justMoved ? Signal.STALLED : Signal.CONTINUE;
  }

  /** Keeps a direction, scaled to be feasible, as y if its dual value is the best so far. */
  private void keepBestDual(double[] direction, double dualNorm) {
    double size = Vectors.norm(direction);
    double value = (Vectors.dot(b, direction) - epsilon * size) / dualNorm;
    if (value > bound && dualNorm > ORTHOGONAL * ORTHOGONAL * gain * size) {
      bound = value;
      Vectors.scale(1 / dualNorm, direction, y);
    }
  }

  /** The authors' rule: τ moves when ‖r‖ has settled, but never in two steps running. */
  private void takeNewtonStep(double misfit, double slope, double change) {
    double settled = misfit > 2 * epsilon ? decrease : Math.abs(misfit - epsilon) / 10;
    justMoved = !justMoved && change <= settled && slope > 0;
    if (justMoved) {
      moveTo(Math.max(0, tau + misfit * (misfit - epsilon) / slope));
    }
  }

  /**
   * While r is large, τ rises after an inexact solve. The last r that is exact enough for the
   * tolerance has to give the final y, so there the ball problem is solved in full.
   */
  private void raiseToBound(double misfit, double slope, double gap, boolean stuck) {
    double noise = ROUNDING * Vectors.norm(b) / misfit;
    double accuracy = context.tolerance() / 10;
    if (bound <= tau) {
      return;
    } else if (stuck || gap <= Math.max(accuracy, noise) * tau * slope) {
      // On a curved frontier the bound is off by about the square of the step. If that matters, τ
      // stops short, at an r that is still exact enough to give a better one.
      boolean curved = Math.pow(1 - tau / bound, 2) > accuracy && 2 * noise < context.tolerance();
      moveTo(curved ? bound - noise / context.tolerance() * (bound - tau) : bound);
    } else if (noise < (1 - DAMPING) * accuracy
        && (bound - tau) * slope >= LEAST_ADVANCE * misfit * (misfit - epsilon)) {
      moveTo(tau + DAMPING * (bound - tau));
    }
  }

  private void moveTo(double radius) {
    tau = radius;
    ball =
        penalty.l1().isEmpty()
            ? penalty.blocks().orElseThrow().groups().atMost(radius / penalty.lambda())
            : new L1Ball(context.problem().norm(), radius);
    if (ball.infeasibility(x) > 0) {
      ball.prox(x, 0, x);
      refresh();
    }
  }

  @Override
  public double[] y() {
    return y;
  }

  /** The solver {@code spgl1}: root finding on the Pareto curve. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "spgl1",
          "Spectral projected gradient on the Pareto curve (van den Berg and Friedlander 2008)",
          Capabilities.serving(Model.BP, Model.BPDN, Model.BALL)
              .withComposite(
                  TermKinds.of("bp, bpdn and ball with penalised groups", Spgl1::hasGroups))
              .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE, Feature.WEIGHTS)
              .withPublishedStop(1e-4),
          List.of(MEMORY, DECREASE),
          Spgl1::new);
    }
  }
}
