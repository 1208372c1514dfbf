package dev.ell1.proximal.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.Penalty;
import dev.ell1.proximal.internal.ProximalGradient.Momentum;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Signal;
import dev.ell1.spi.TermKinds;
import java.util.List;

/**
 * ISTA and FISTA for any smooth loss and any penalty (Beck and Teboulle, "A fast iterative
 * shrinkage-thresholding algorithm for linear inverse problems", SIAM Journal on Imaging Sciences
 * 2, 2009). The residual at the extrapolated point follows from the last two residuals, and y is
 * the loss's gradient at x itself. The step is 1/‖A‖² for the squared distance, whose curvature is
 * 1, and is found by backtracking for other losses.
 */
public final class ProximalGradient extends AbstractIteration {
  private static final Option<Double> STEP =
      Option.real("step", "(0, 1]", "the step, as a share of the longest safe one")
          .withDefault(1.0);
  private static final Capabilities CAPABILITIES =
      Capabilities.serving(Model.LASSO, Model.ENVELOPE, Model.BALL)
          .withComposite(TermKinds.SMOOTH_LOSS)
          .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE)
          .with(Feature.WEIGHTS, Feature.ZERO_WEIGHTS, Feature.ZERO_LAMBDA)
          .promising(Promise.NO_ALLOCATION);

  /** How far a step looks beyond x. */
  enum Momentum {
    /** Not at all: ISTA. */
    NONE,
    /** By (t − 1)/t⁺ of the last move: FISTA as printed. */
    GROWING,
    /** The same, from t = 1 again whenever it points uphill (O'Donoghue and Candès 2015). */
    RESTARTED
  }

  /** A searched step is tried this much longer than the last, since curvature falls as well. */
  private static final double GROWTH = 1.1;

  /** It stays within this multiple of the first, which matters where the loss has no minimum. */
  private static final double MOST_GROWTH = 1e15;

  /** A change of r below this share of its terms is rounding, and shows no curvature. */
  private static final double ROUNDING = 1e-14;

  private final Penalty penalty = context.problem().penalty();
  private final Fidelity fidelity = context.problem().fidelity();
  private final Momentum momentum;
  private final boolean searches = !(fidelity.isEuclidean() && context.operatorNorm() > 0);
  private final double share = context.option(STEP);
  private final double longest;
  private final double[] ahead = x.clone();
  private final double[] next = new double[x.length];
  private final double[] residualAhead = residual.clone();
  private final double[] residualNext = new double[b.length];
  private final double[] gradient = new double[b.length];
  private final double[] y = new double[b.length];
  private double length;
  private double t = 1;

  ProximalGradient(Context context, Momentum momentum) {
    super(context);
    this.momentum = momentum;
    length = searches ? guessLength() : share / context.operatorNorm() / context.operatorNorm();
    longest = MOST_GROWTH * length;
  }

  /** Returns the step that would bring the loss at x = 0 down to 0 if it were linear (Polyak). */
  private double guessLength() {
    fidelity.subgradient(b, gradient);
    products.adjoint(gradient, back);
    double guess = fidelity.value(b) / Vectors.dot(back, back);
    return guess > 0 && Double.isFinite(guess) ? guess : 1;
  }

  /** One iteration: two products and one for each failure of the search, no allocation. */
  @Override
  public Signal step() {
    fidelity.subgradient(residualAhead, gradient);
    products.adjoint(gradient, back);
    do {
      Vectors.combine(1, ahead, length, back, next);
      penalty.prox(next, length, next);
      residualOf(next, residualNext);
    } while (searches && !adaptLength());
    double inertia = momentum == Momentum.NONE ? 0 : nextInertia();
    advance(x, next, inertia, ahead);
    advance(residual, residualNext, inertia, residualAhead);
    return Signal.CONTINUE;
  }

  /**
   * Returns true if the move d meets the paper's sufficient decrease, and sets the next length to
   * try. For a convex loss ⟨Δy, Δr⟩ ≤ ‖d‖²/(2·length) implies it, and has no cancellation.
   */
  private boolean adaptLength() {
    double rounding = ROUNDING * (Vectors.norm(b) + Vectors.norm(residualAhead));
    if (Vectors.distance(residualNext, residualAhead) <= rounding) {
      return true;
    }
    fidelity.subgradient(residualNext, y);
    double bend = 0;
    for (int i = 0; i < y.length; i++) {
      bend += (y[i] - gradient[i]) * (residualNext[i] - residualAhead[i]);
    }
    boolean passed = 2 * length * bend <= share * Math.pow(Vectors.distance(next, ahead), 2);
    length = passed ? Math.min(longest, GROWTH * length) : length / 2;
    return passed || length == 0;
  }

  /** Returns (t − 1)/t⁺, and moves t on. */
  private double nextInertia() {
    if (momentum == Momentum.RESTARTED && pointsUphill()) {
      t = 1;
      return 0;
    }
    double before = t;
    t = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
    return (before - 1) / t;
  }

  /** Returns true if ⟨ahead − next, next − x⟩ &gt; 0, from the sides of their triangle. */
  private boolean pointsUphill() {
    return Vectors.distance(ahead, x)
        > Math.hypot(Vectors.distance(ahead, next), Vectors.distance(next, x));
  }

  /** Computes beyond ← fresh + inertia·(fresh − current) and current ← fresh. */
  private static void advance(double[] current, double[] fresh, double inertia, double[] beyond) {
    for (int i = 0; i < current.length; i++) {
      double value = fresh[i];
      beyond[i] = value + inertia * (value - current[i]);
      current[i] = value;
    }
  }

  @Override
  public double[] y() {
    fidelity.subgradient(residual, y);
    return y;
  }

  /** The solver {@code ista}: the proximal gradient method. */
  public static final class IstaProvider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public IstaProvider() {
      super(
          "ista",
          "Iterative shrinkage (Beck and Teboulle 2009)",
          CAPABILITIES.promising(Promise.MONOTONE, Promise.RATE_1_OVER_K),
          List.of(STEP),
          context -> new ProximalGradient(context, Momentum.NONE));
    }
  }

  /** The solver {@code fista}: accelerated proximal gradient, with adaptive restart. */
  public static final class FistaProvider extends AbstractSolverProvider {
    private static final Option<Boolean> RESTART =
        Option.flag("restart", "drop the momentum when it points uphill").withDefault(true);

    /** For {@link java.util.ServiceLoader}. */
    public FistaProvider() {
      super(
          "fista",
          "Fast iterative shrinkage (Beck and Teboulle 2009), with adaptive restart",
          CAPABILITIES.promising(Promise.RATE_1_OVER_K_SQUARED),
          List.of(STEP, RESTART),
          context ->
              new ProximalGradient(
                  context, context.option(RESTART) ? Momentum.RESTARTED : Momentum.GROWING));
    }

    @Override
    public int rank() {
      return 50;
    }
  }
}
