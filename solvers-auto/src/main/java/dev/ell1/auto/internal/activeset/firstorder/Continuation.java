package dev.ell1.auto.internal.activeset.firstorder;

import dev.ell1.auto.internal.activeset.pricing.Candidates;
import dev.ell1.auto.internal.activeset.state.Method;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.auto.internal.progress.StallDetector;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.L2Fidelity;
import dev.ell1.spi.Signal;
import org.jspecify.annotations.Nullable;

/**
 * Solves the lasso roughly at a falling sequence of values μ. The last is λ, or the one at which a
 * secant step puts ‖r‖ on ε or ‖x‖w on τ. For basis pursuit μ falls until the support stops
 * changing, and {@link SupportPolish} finishes. The method gives up if the support grows close to
 * the number of rows.
 *
 * <p>E. T. Hale, W. Yin and Y. Zhang, "Fixed-point continuation for l1-minimization: methodology
 * and convergence", SIAM Journal on Optimization 19(3), 2008.
 */
public final class Continuation extends Method {
  /** The factor between two values of μ, as in the paper. */
  private static final double FALL = 0.25;

  /** A stage before the last ends at this violation relative to its μ, as in the paper. */
  private static final double ROUGH = 0.2;

  /** Beyond this share of the rows, a support is too ill-conditioned for gradient steps. */
  private static final double CROWDED = 0.6;

  /** When ‖r‖/μ changes by less than this over a stage, the support is complete. */
  private static final double SETTLED = 0.03;

  /** The first μ of a warm start is at least this share of λmax, and so above rounding. */
  private static final double LOWEST_START = 1e-9;

  /** Steps between the certificates that watch a long stage: they add 1% to its cost. */
  private static final int WATCH = 100;

  /** Enough for 16 decades of μ, and a secant search after them. */
  private static final int MOST_STAGES = 80;

  private final Problem problem = state.problem;
  private final boolean muIsKnown;
  private final SpectralGradient lasso;

  /** The dual of a warm start, or empty. */
  private final double[] startY;

  private final StallDetector stall = new StallDetector(2 * WATCH);
  private @Nullable Point finished;
  private double mu;
  private double slack = Double.POSITIVE_INFINITY;
  private double muBefore = Double.NaN;
  private double measureBefore = Double.NaN;
  private int stages;
  private long steps;

  /** Returns true for a Euclidean fidelity, with some entries penalised. */
  public static boolean suits(SolveState state) {
    Problem problem = state.problem;
    return state.structure.isEuclidean()
        && problem.lambda() > 0
        && problem.norm().dual(state.adjointOfData()) > 0;
  }

  /** Starts at a point. */
  public Continuation(SolveState state, Point start) {
    super(state, start);
    this.muIsKnown = state.structure == Structure.LASSO || state.structure == Structure.ENVELOPE;
    Fidelity fidelity = muIsKnown ? problem.fidelity() : L2Fidelity.squaredDistance(0);
    this.lasso = new SpectralGradient(state, fidelity, start);

    this.startY = start.hasX() && start.hasY() && !isCrowded() ? y.clone() : new double[0];
    double top = problem.norm().dual(lasso.z);
    mu = Math.max(top, LOWEST_START * problem.norm().dual(state.adjointOfData()));
  }

  @Override
  public Signal step() {
    boolean moved = stages > 0 && lasso.step();
    if (!moved || lasso.isOptimalWithin(slack)) {
      return ++stages > MOST_STAGES ? Signal.STALLED : endStage();
    }
    if (++steps % WATCH == 0 && (stall.hasStalled(steps, certify()) || isCrowded())) {
      return Signal.STALLED;
    }
    return steps < state.matrix.firstOrderSteps() ? Signal.CONTINUE : Signal.STALLED;
  }

  private Signal endStage() {
    if (stages > 1 && slack > state.tolerance && isCrowded()) {
      return Signal.STALLED;
    } else if (muIsKnown) {
      return lowerToLambda();
    }
    return state.structure == Structure.BASIS_PURSUIT ? lowerToZero() : secantStep();
  }

  private Signal lowerToLambda() {
    if (mu == problem.lambda() && stages > 1) {
      return certifyAndTighten();
    }
    setMu(Math.max(problem.lambda(), FALL * mu));
    slack = mu == problem.lambda() ? state.tolerance : ROUGH;
    return Signal.CONTINUE;
  }

  private Signal lowerToZero() {
    double measure = Vectors.norm(lasso.residual) / mu;
    // A nearby problem often has the same support, and then only the finish is needed.
    boolean fromStart = stages == 1 && startY.length > 0;
    if ((fromStart || Math.abs(measure / measureBefore - 1) < SETTLED) && finish(fromStart)) {
      return Signal.CONTINUE;
    }
    if (measure * mu <= state.tolerance / 100 * state.dataNorm) {
      return Signal.STALLED;
    }
    measureBefore = measure;
    setMu(FALL * mu);
    slack = ROUGH;
    return Signal.CONTINUE;
  }

  /** Returns true if finishing on the current support solves the problem. */
  private boolean finish(boolean fromStart) {
    SupportPolish finish = new SupportPolish(state);
    double[] fitted = lasso.x.clone();
    if (!finish.fit(fitted, lasso.residual.clone(), lasso.z.clone())) {
      return false;
    }
    double[] dual = (fromStart ? startY : point().y()).clone();
    if (fromStart) {
      // If no sign has changed, the old y is the new one.
      state.certify(fitted, dual);
    } else {
      Vectors.scale(1 / mu, lasso.z, state.adjoint);
    }
    if (!state.isSolved() && finish.fitSigns(fitted, dual, state.adjoint)) {
      state.certify(fitted, dual);
    }
    if (state.isSolved()) {
      finished = new Point(fitted, dual);
    } else {
      lasso.refresh();
    }
    return state.isSolved();
  }

  /** Takes a secant step: ‖r‖² is nearly linear in μ², and ‖x‖w in μ. */
  private Signal secantStep() {
    boolean ball = state.structure == Structure.BALL;
    double misfit = Vectors.norm(lasso.residual);
    double size = lasso.weightedNorm;
    double off = ball ? problem.tau() - size : misfit - problem.epsilon();
    // What the distance from the constraint costs, as a share of the objective.
    double cost = ball ? 2 * mu * off / (misfit * misfit) : off * misfit / (mu * size);
    cost = Math.max(Math.abs(cost), Math.abs(off) / (ball ? problem.tau() : state.dataNorm));
    if (cost <= state.tolerance / 2 && slack <= state.tolerance) {
      return certifyAndTighten();
    }
    double measure = ball ? off : off * (misfit + problem.epsilon());
    double power = ball ? mu : mu * mu;
    double powerBefore = ball ? muBefore : muBefore * muBefore;
    double slope = (measure - measureBefore) / (power - powerBefore);
    double root = slope > 0 ? Math.max(0, power - measure / slope) : Double.NaN;
    root = ball ? root : Math.sqrt(root);
    double relative = off / (ball ? problem.tau() : problem.epsilon());
    if (Double.isNaN(root)) {
      root = stages == 1 && size == 0 ? 0 : mu / (1 + Math.max(-0.5, relative));
    }
    muBefore = mu;
    measureBefore = measure;
    setMu(Math.min(mu / FALL, Math.max(FALL * mu, root)));
    // A stage is solved ten times more finely than its μ has moved.
    double change = Math.abs(mu / muBefore - 1);
    slack = change > 0.7 ? ROUGH : Math.max(0.1 * change, state.tolerance / 4);
    return Signal.CONTINUE;
  }

  private Signal certifyAndTighten() {
    double error = certify();
    slack *= Math.min(0.5, state.tolerance / error / 2);
    return slack > SolveState.ROUNDING / 10 || state.isSolved() ? Signal.CONTINUE : Signal.STALLED;
  }

  private double certify() {
    double error = state.certify(point().x(), y);
    // The certificate has left Aᴴy in place of the lasso's own z, which is a multiple of it.
    Vectors.scale(1 / dualScale(), lasso.z, lasso.z);
    return error;
  }

  private boolean isCrowded() {
    return Candidates.count(lasso.x) > CROWDED * y.length && lasso.x.length > y.length;
  }

  private void setMu(double mu) {
    this.mu = mu;
    lasso.setMu(mu);
  }

  private double dualScale() {
    return state.structure.isConstrained() ? 1 / mu : 1;
  }

  @Override
  protected Point point() {
    if (finished != null) {
      return finished;
    }
    Vectors.scale(dualScale(), lasso.y, y);
    if (state.structure != Structure.BALL) {
      return new Point(lasso.x, y);
    }
    double[] inside = new double[x.length];
    problem.penalty().prox(lasso.x, 0, inside);
    return new Point(inside, y);
  }
}
