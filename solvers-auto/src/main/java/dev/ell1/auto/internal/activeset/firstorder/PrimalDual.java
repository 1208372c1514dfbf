package dev.ell1.auto.internal.activeset.firstorder;

import dev.ell1.auto.internal.activeset.state.Method;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.auto.internal.progress.StallDetector;
import dev.ell1.linear.Vectors;
import dev.ell1.spi.Signal;

/**
 * The primal-dual hybrid gradient step T, reflected and anchored as in Halpern's iteration, and
 * restarted. It serves every model, and near the phase transition takes a third of the products of
 * the plain iteration.
 *
 * <pre>
 * T:  x⁺ = prox(x + tAᴴy),   y⁺ = prox*(y + β(b − A(2x⁺ − x))),   tβ‖A‖² &lt; 1
 * (x, y) ← (k·(2T(x, y) − (x, y)) + anchor)/(k + 1)
 * </pre>
 *
 * <p>H. Lu and J. Yang, "Restarted Halpern PDHG for linear programming", arXiv:2407.16144, 2024.
 */
public final class PrimalDual extends Method {
  /** An epoch ends when the fixed-point residual has fallen to this share, as in PDLP. */
  private static final double SUFFICIENT = 0.2;

  /** It also ends when the residual has fallen to this share and then risen, as in PDLP. */
  private static final double NECESSARY = 0.8;

  /** It also ends when it has taken this share of all steps, as in PDLP. */
  private static final double LONGEST = 0.36;

  /** Fewer steps than this say too little about the balance of x and y. */
  private static final int SHORTEST = 5;

  /** The least steps between routine certificates, which then add 5% to the cost. */
  private static final int CHECK_EVERY = 20;

  /** While the support settles, the error can rest for this many times the steps so far. */
  private static final int LONGEST_PLATEAU = 4;

  private final double norm = state.operatorNorm();
  private final Shrinkage shrinkage = new Shrinkage(state);

  /** The iterate and the anchor, with A times their x. */
  private final Point current = Point.zero(state.problem);

  private final Point anchor = Point.zero(state.problem);
  private final double[] image = new double[y.length];
  private final double[] currentImage = new double[y.length];
  private final double[] anchorImage = new double[y.length];
  private final double[] scratch = new double[y.length];
  private final StallDetector stall = new StallDetector(1000, LONGEST_PLATEAU);
  private double balance;
  private int epochSteps;
  private long steps;
  private double epochResidual;
  private double lastResidual;
  private double checkAtResidual;
  private long checkAtStep = CHECK_EVERY;

  /** Starts at a point. */
  public PrimalDual(SolveState state, Point start) {
    super(state, start);
    double dualSize = Vectors.norm(state.plausibleDual());
    double far = state.dataNorm / 5;
    if (start.hasX()) {
      state.products.apply(x, image);
    }
    if (start.hasX() && start.hasY() && state.structure.isEuclidean()) {
      // The residual tells how far x still has to go.
      dualSize = Vectors.norm(y);
      far = Math.min(far, Math.max(1e-6 * far, Vectors.distance(image, state.data)));
    }
    this.balance = dualSize / far;
    restart();
  }

  @Override
  public Signal step() {
    double residual = applyOperator();
    steps++;
    if (steps >= checkAtStep || residual <= checkAtResidual) {
      double error = state.certify(x, y);
      checkAtStep = steps + Math.max(CHECK_EVERY, steps / 5);
      checkAtResidual = residual * Math.min(0.7, state.tolerance / error);
      if (stall.hasStalled(steps, error)
          || steps > state.matrix.firstOrderSteps()
          || residual == 0) {
        return Signal.STALLED;
      }
    }
    epochResidual = epochSteps++ == 0 ? residual : epochResidual;
    boolean due =
        residual < SUFFICIENT * epochResidual
            || (residual < NECESSARY * epochResidual && residual > lastResidual)
            || epochSteps >= Math.max(CHECK_EVERY, LONGEST * steps);
    lastResidual = residual;
    if (due && epochSteps >= SHORTEST) {
      rebalance();
      restart();
    } else {
      reflect(x, anchor.x(), current.x());
      reflect(y, anchor.y(), current.y());
      reflect(image, anchorImage, currentImage);
    }
    return Signal.CONTINUE;
  }

  /** Computes (x, y) ← T(current), and returns the distance moved in the metric of T. */
  private double applyOperator() {
    double step = 0.999 / (balance * norm * norm);
    double[] z = state.adjoint;
    state.products.adjoint(current.y(), z);
    double squaredMove = stepX(step, z);
    state.products.apply(x, image);
    Vectors.combine(-2, image, 1, currentImage, scratch);
    Vectors.axpy(1, state.data, scratch);
    Vectors.combine(1, current.y(), balance, scratch, scratch);
    state.problem.fidelity().proxConjugate(scratch, balance, y);
    Vectors.subtract(y, current.y(), scratch);

    double cross = Vectors.dot(scratch, image) - Vectors.dot(scratch, currentImage);
    double plain = squaredMove / step + Vectors.dot(scratch, scratch) / balance;
    return Math.sqrt(Math.max(1e-4 * plain, plain + 2 * cross));
  }

  /** Computes x ← prox(current + step·z), and returns its squared distance from the current x. */
  private double stepX(double step, double[] z) {
    if (state.structure != Structure.BALL) {
      shrinkage.step(current.x(), z, step, step * state.problem.lambda(), x);
      return shrinkage.squaredMove;
    }
    Vectors.combine(1, current.x(), step, z, x);
    state.problem.penalty().prox(x, step, x);
    return Math.pow(Vectors.distance(x, current.x()), 2);
  }

  private void reflect(double[] stepped, double[] anchored, double[] iterate) {
    double share = epochSteps / (epochSteps + 1.0);
    for (int i = 0; i < iterate.length; i++) {
      iterate[i] = share * (2 * stepped[i] - iterate[i]) + (1 - share) * anchored[i];
    }
  }

  /** Moves β towards ‖Δy‖/(‖A‖‖Δx‖) over this epoch, by a factor of 4 at most. */
  private void rebalance() {
    double ratio = Vectors.distance(y, anchor.y()) / (norm * Vectors.distance(x, anchor.x()));
    if (!Double.isNaN(ratio)) {
      balance *= Math.min(4, Math.max(0.25, Math.sqrt(ratio / balance)));
    }
  }

  private void restart() {
    Vectors.copy(x, anchor.x());
    Vectors.copy(x, current.x());
    Vectors.copy(y, anchor.y());
    Vectors.copy(y, current.y());
    Vectors.copy(image, anchorImage);
    Vectors.copy(image, currentImage);
    epochSteps = 0;
  }
}
