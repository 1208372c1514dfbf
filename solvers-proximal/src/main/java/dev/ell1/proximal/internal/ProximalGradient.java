package dev.ell1.proximal.internal;

import dev.ell1.internal.shared.Start;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Signal;

/**
 * ISTA and FISTA (Beck and Teboulle 2009). The residual at the extrapolated point follows from the
 * last two residuals, so a step takes two products and y is the residual of x itself.
 */
final class ProximalGradient implements Iteration {
  static final Option<Double> STEP =
      Option.real("step", "(0, 1]", "the step, in units of 1/‖A‖²").withDefault(1.0);
  static final Capabilities CAPABILITIES =
      Capabilities.serving(Model.LASSO, Model.BALL)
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

  private final Products products;
  private final Penalty penalty;
  private final Momentum momentum;
  private final double length;
  private final double[] b;
  private final double[] x;
  private final double[] ahead;
  private final double[] next;
  private final double[] residual;
  private final double[] residualAhead;
  private double t = 1;

  ProximalGradient(Context context, Momentum momentum) {
    this.momentum = momentum;
    products = context.products();
    penalty = context.problem().penalty();
    length = context.option(STEP) / context.operatorNorm() / context.operatorNorm();
    b = context.problem().data();
    x = context.startX();
    ahead = x.clone();
    next = new double[x.length];
    residual = Start.residual(context);
    residualAhead = residual.clone();
  }

  @Override
  public Signal step() {
    products.adjoint(residualAhead, next);
    Vectors.combine(1, ahead, length, next, next);
    penalty.prox(next, length, next);
    products.apply(next, residualAhead);
    Vectors.subtract(b, residualAhead, residualAhead);
    double reach = momentum == Momentum.NONE ? 0 : nextReach();
    advance(x, next, reach, ahead);
    advance(residual, residualAhead, reach, residualAhead);
    return Signal.CONTINUE;
  }

  /** Returns (t − 1)/t⁺, and moves t on. */
  private double nextReach() {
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

  /** Computes beyond ← fresh + reach·(fresh − current) and current ← fresh; fresh may be beyond. */
  private static void advance(double[] current, double[] fresh, double reach, double[] beyond) {
    for (int i = 0; i < current.length; i++) {
      double value = fresh[i];
      beyond[i] = value + reach * (value - current[i]);
      current[i] = value;
    }
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[] y() {
    return residual;
  }
}
