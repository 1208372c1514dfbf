package dev.ell1.onel1.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.L2Fidelity;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.WeightedNorm;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Need;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Request;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.Restarts;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Both ONE-L1 methods. A step is one shrinkage, so the exact method's inner loop spans many.
 *
 * <pre>
 * x ← soft(x + Aᴴ(b − Ax + y/μ), 1/μ)     until x settles (exact), or once (relaxed)
 * y ← y + μ(b − Ax),  μ ← ρμ
 * </pre>
 *
 * <p>As printed, μ grows without end, which forces a feasible x but spoils y. The adaptive form
 * balances μ instead, and keeps the ball of bpdn in the multiplier's update, so that it converges
 * to an optimum.
 */
public final class OrthonormalExpansion extends AbstractIteration {
  private static final Capabilities CAPABILITIES =
      Capabilities.serving(Model.BP, Model.BPDN)
          .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE)
          .with(Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
          .needing(Need.ORTHONORMAL_ROWS_OR_COLUMNS)
          .promising(Promise.NO_ALLOCATION)
          .withPublishedStop(1e-5);
  private static final Option<Double> MU =
      Option.real("mu", "(0, inf)", "the first μ; x is thresholded at 1/μ")
          .withComputedDefault("1/(a quantile of |Aᴴb|)");
  private static final Option<Double> QUANTILE =
      Option.real("quantile", "(0, 1]", "the quantile of |Aᴴb| that is the first threshold")
          .withDefault(0.99);
  private static final Option<Double> GROWTH =
      Option.real("growth", "[1, inf)", "ρ, the factor on μ at each update of y")
          .withComputedDefault("1 + m/n if exact, min(1 + 0.04m/n, 1.02) if relaxed");
  private static final Option<Double> INNER =
      Option.real("inner-tol", "(0, inf)", "the relative change that ends an inner loop")
          .withDefault(1e-6);

  /** A quantile below this share of the largest entry says nothing of the scale of x. */
  private static final double NEGLIGIBLE = 1e-6;

  /** Once μ has grown by this factor, the threshold is lost in the rounding of x. */
  private static final double MOST_GROWTH = 1e16;

  /** The exact method needs a bounded μ to reach an optimum, so only its paper's stop has none. */
  private static final double CAPPED_GROWTH = 10;

  /** An inner loop that drifts along a flat valley is cut off after this many steps. */
  private static final int LONGEST_ADAPTIVE_LOOP = 10;

  private final Penalty penalty = context.problem().penalty();
  private final Fidelity fidelity;
  private final RowMetric metric;
  private final Restarts restarts;
  private final boolean exact;
  private final boolean published = context.usesPublishedStop();
  private final boolean capped;
  private final double growth;
  private final double innerTolerance = context.option(INNER);
  private final double goal =
      context.problem().epsilon() > 0
          ? context.problem().epsilon()
          : context.tolerance() * Vectors.norm(b);
  private final double largestMu;
  private final double[] y = context.startY();
  private final double[] weighed = new double[b.length];
  private final double[] nextY = new double[b.length];
  private final double[] next = new double[x.length];
  private double mu;
  private int innerSteps;

  OrthonormalExpansion(Context context, boolean exact) {
    super(context);
    Problem problem = context.problem();
    double rate =
        Math.min(1, (double) problem.operator().rowCount() / problem.operator().columnCount());
    this.exact = exact;
    boolean adaptive = Restarts.isChosen(context, GROWTH, INNER);
    // The printed method heads for Ax = b, and only its stop keeps to the ε of bpdn.
    boolean keepsBall = adaptive || !published;
    fidelity = keepsBall ? problem.fidelity() : L2Fidelity.ball(0);
    metric = new RowMetric(context, keepsBall);
    growth = context.optionIfSet(GROWTH).orElse(exact ? 1 + rate : Math.min(1 + 0.04 * rate, 1.02));
    mu = context.optionIfSet(MU).orElseGet(() -> 1 / firstThreshold());
    capped = exact && !published;
    largestMu = (capped ? CAPPED_GROWTH : MOST_GROWTH) * mu;
    metric.weigh(residual, weighed);
    restarts =
        metric.isScalar()
            ? new Restarts(adaptive, x, y, weighed)
            : new Restarts(adaptive, x, back, y, weighed);
  }

  /**
   * Returns a high quantile of |Aᴴb|, so that the first x has few entries; or the largest entry
   * where that is 0.
   */
  private double firstThreshold() {
    WeightedNorm norm = context.problem().norm();
    double[] top = new double[x.length];
    if (metric.isScalar()) {
      Vectors.scale(metric.scale(), context.adjointOfData(), top);
    } else {
      metric.weigh(b, weighed);
      products.adjoint(weighed, top);
    }
    double[] sizes =
        Vectors.of(
            x.length / norm.field().width(),
            j -> norm.weight(j) > 0 ? norm.reach(top, j) / norm.weight(j) : 0);
    double quantile =
        new Percentile(100 * context.option(QUANTILE))
            .withEstimationType(Percentile.EstimationType.R_7)
            .evaluate(sizes);
    double largest = norm.dual(top);
    if (quantile > NEGLIGIBLE * largest) {
      return quantile;
    }
    return largest > 0 ? largest : Vectors.normInf(top, norm.field());
  }

  /** One shrinkage: two products, no allocation. */
  @Override
  public Signal step() {
    if (innerSteps == 0) {
      mu *= restarts.beforeStep(mu * Math.sqrt(metric.scale()));
      predictMultiplier();
    }
    double size = Vectors.norm(x);
    double moved = shrink();
    predictMultiplier();
    innerSteps++;
    return !exact || hasSettled(moved, size) ? updateMultiplier() : Signal.CONTINUE;
  }

  /** Computes nextY ← y + μ(b − Ax), less what the ball allows. */
  private void predictMultiplier() {
    Vectors.combine(1, y, mu, weighed, nextY);
    fidelity.proxConjugate(nextY, mu * metric.scale(), nextY);
  }

  /** Computes x ← soft(x + Aᴴ(b − Ax + y/μ), 1/μ), and returns how far x went. */
  private double shrink() {
    products.adjoint(nextY, back);
    Vectors.combine(1, x, 1 / mu, back, next);
    penalty.prox(next, 1 / mu, next);
    double moved = Vectors.distance(next, x);
    Vectors.copy(next, x);
    updateResidual();
    metric.weigh(residual, weighed);
    return moved;
  }

  /** The adaptive test is Rockafellar's: x has moved less than the constraint is broken. */
  private boolean hasSettled(double moved, double size) {
    if (!restarts.isOn()) {
      return moved <= innerTolerance * size;
    }
    double broken =
        metric.isScalar()
            ? Vectors.distance(nextY, y) / mu / Math.sqrt(metric.scale())
            : Math.sqrt(Vectors.dot(residual, weighed));
    return moved <= broken || innerSteps == LONGEST_ADAPTIVE_LOOP;
  }

  private Signal updateMultiplier() {
    innerSteps = 0;
    Vectors.copy(nextY, y);
    if (published && Vectors.norm(residual) <= goal) {
      return Signal.PUBLISHED_RULE_MET;
    } else if (restarts.isOn()) {
      return restarts.orDiverging(Signal.CONTINUE, y);
    }
    mu = Math.min(largestMu, growth * mu);
    return mu == largestMu && !capped ? Signal.STALLED : Signal.CONTINUE;
  }

  @Override
  public double[] y() {
    return y;
  }

  /** The solver {@code eone-l1}: the method of multipliers, with shrinkage as its inner loop. */
  public static final class ExactProvider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public ExactProvider() {
      super(
          "eone-l1",
          "Exact orthonormal expansion method (Yang, Zhang, Deng and Lu 2011)",
          CAPABILITIES,
          List.of(MU, QUANTILE, GROWTH, INNER, Restarts.ADAPTIVE),
          context -> new OrthonormalExpansion(context, /* exact= */ true));
    }

    @Override
    public Optional<String> objection(Request request) {
      return RowMetric.objection(request.problem());
    }
  }

  /** The solver {@code rone-l1}: one shrinkage for each update of the multiplier. */
  public static final class RelaxedProvider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public RelaxedProvider() {
      super(
          "rone-l1",
          "Relaxed orthonormal expansion method (Yang, Zhang, Deng and Lu 2011)",
          CAPABILITIES.promisingOnlyFeasibility(),
          List.of(MU, QUANTILE, GROWTH, Restarts.ADAPTIVE),
          context -> new OrthonormalExpansion(context, /* exact= */ false));
    }

    @Override
    public Optional<String> objection(Request request) {
      return RowMetric.objection(request.problem());
    }
  }
}
