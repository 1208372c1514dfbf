package dev.ell1.auto.internal.path;

import com.google.common.primitives.Ints;
import dev.ell1.auto.internal.activeset.pricing.Candidates;
import dev.ell1.auto.internal.activeset.pricing.Ranking;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proximal Newton steps for a smooth loss that has only a gradient, such as Cox's. Its proof takes
 * that gradient for y, so it needs twice the digits that others do, and the unpenalised entries to
 * rounding. A {@link DifferenceHessian}, which is kept from one solve to the next, gives them in a
 * few steps.
 */
public final class GradientNewton implements Iteration {
  private static final int MOST_STEPS = 60;

  /** Beyond this many nonzero entries, descent is faster than a factor. */
  private static final int LARGEST_SUPPORT = 1500;

  /** A group joins H once its pull is this share of its threshold. */
  private static final double PROMISING = 0.9;

  private static final int LEAST_BATCH = 16;

  /** The error of the pulls that a first round aims at, as a share of the tolerance. */
  private static final double AIM = 0.4;

  /** The steps that a solve takes with a new H. Only further ones count against an old H. */
  private static final int USUAL_STEPS = 2;

  /** What a first round takes for the rounding of a pull, as a share of the norm of its terms. */
  private static final double ROUNDING = 2e-13;

  /** Below this error of the pulls, as a share of their thresholds, a step is taken on trust. */
  private static final double LOCAL = 1e-4;

  private final Context context;
  private final Problem problem;
  private final GroupPenalty penalty;
  private final Supplier<Iteration> others;
  private final DifferenceHessian hessian;
  private final Fits fits;
  private @Nullable Iteration fallback;

  /** The current point. After a round its z is all of Aᵀg. */
  private Iterate point;

  private int furtherSteps;
  private int idleRounds;
  private boolean started;

  private GradientNewton(Context context, GroupPenalty penalty, Supplier<Iteration> others) {
    this.context = context;
    this.problem = context.problem();
    this.penalty = penalty;
    this.others = others;
    GradientNewton last =
        context.previous().orElse(null) instanceof GradientNewton own
                && own.isContinuedBy(problem, penalty, context.startX())
            ? own
            : null;
    hessian = last == null ? new DifferenceHessian(context, penalty) : last.hessian;
    fits = last == null ? new Fits(problem, context.startX()) : last.fits;
    furtherSteps = last == null ? 0 : last.furtherSteps;
    point = fits.latest();
    started = last != null;
  }

  /**
   * Returns this method if it suits the problem, and else the other, which also takes over if this
   * one fails.
   */
  public static Iteration or(Context context, Supplier<Iteration> others) {
    Problem problem = context.problem();
    boolean suits =
        !problem.fidelity().hasConjugate()
            && problem.fidelity().blockSize() == 1
            && !problem.penalty().hasRadius()
            && problem.fidelity().rowCount() == problem.yLength()
            && problem.operator().hasColumns()
            && context.products().columns().access() == Columns.Access.LOCAL;
    return suits
        ? new GradientNewton(context, problem.penalty().blocks().orElseThrow(), others)
        : others.get();
  }

  private boolean isContinuedBy(Problem next, GroupPenalty other, double[] start) {
    return fallback == null
        && next.differsOnlyInPenalty(problem)
        && Arrays.equals(start, fits.latest().x)
        && IntStream.range(0, start.length)
            .allMatch(j -> other.groups().groupOf(j) == penalty.groups().groupOf(j));
  }

  @Override
  public Signal step() {
    if (fallback != null) {
      return fallback.step();
    }
    if (!started) {
      started = true;
      Vectors.copy(context.startResidual(), point.r);
      point.loss = problem.fidelity().value(point.r);
      problem.fidelity().subgradient(point.r, point.g);
      context.products().adjoint(point.g, point.z);
      hessian.restartAt(point);
    }
    int before = hessian.kept.order();
    boolean admitted = admit();
    if (!admitted || !minimise()) {
      if (admitted && penalty.freeCount() > 1) {
        // No other method fits unpenalised entries to rounding.
        return Signal.STALLED;
      }
      fallback = others.get();
      return Signal.CONTINUE;
    } else if (context.certify(point.x, point.g, point.z).proves(context.tolerance())) {
      point.logLambda = Math.log(penalty.lambda() + penalty.ridge());
      fits.add(point, 3);
      return Signal.CONTINUE;
    }
    idleRounds = hessian.kept.order() > before ? 0 : idleRounds + 1;
    return idleRounds > 2 ? Signal.STALLED : Signal.CONTINUE;
  }

  /** Adds to H the groups that are not 0 or have no threshold, and those that may soon move. */
  private boolean admit() {
    Groups groups = penalty.groups();
    int support = Candidates.count(point.x);
    IntStream.Builder added = IntStream.builder();
    Ranking ranking = new Ranking(Math.max(LEAST_BATCH, support), PROMISING);
    for (int g = 0; g < groups.count(); g++) {
      if (hessian.kept.contains(g) || penalty.isFixed(groups.entry(g, 0))) {
        continue;
      }
      double score = StrongSet.score(penalty, point.z, g);
      if (penalty.threshold(g) == 0 || groups.norm(point.x, g) > 0) {
        added.add(g);
      } else if (ranking.admits(score)) {
        ranking.add(g, score);
      }
    }
    int[] all = Ints.concat(added.build().toArray(), ranking.best());
    return Math.max(support, all.length / 2) <= LARGEST_SUPPORT
        && (all.length == 0 || hessian.add(penalty, all));
  }

  /**
   * Steps until the pulls on H are those of the model, or get no nearer. The first model is taken
   * at a prediction.
   */
  private boolean minimise() {
    Iterate prediction = fits.borrow();
    boolean predicted =
        point == fits.latest()
            && prediction.predict(
                fits.last, Math.log(penalty.lambda() + penalty.ridge()), context.execution());
    double aim = AIM * context.tolerance() * Math.pow(0.1, idleRounds);
    double least = Double.NaN;
    double error = Double.POSITIVE_INFINITY;
    for (int steps = 0, age = 1; steps < MOST_STEPS && error > aim; steps++, age++) {
      Iterate to = fits.borrow();
      Vectors.copy(point.x, to.x);
      if (!hessian.minimiser.minimise(
          penalty, predicted && steps == 0 ? prediction : point, to, aim)) {
        return false;
      }
      double next = evaluate(to);
      boolean trusted = next < LOCAL && (error < LOCAL || steps == 0);
      least = trusted ? Double.NaN : Double.isNaN(least) ? objective(point) : least;
      for (int halvings = 0;
          !trusted && halvings < MOST_STEPS && !(objective(to) <= least * (1 + PathNewton.VISIBLE));
          halvings++) {
        Vectors.combine(0.5, point.x, 0.5, to.x, to.x);
        var unused = evaluate(to);
        next = Double.POSITIVE_INFINITY;
      }
      least = trusted ? least : to.loss + penalty.value(to.x);
      to.loss = trusted ? point.loss : to.loss;
      fits.giveBack(point);
      point = to;
      boolean slow = !(next < error / 2);
      if (slow && trusted && (age == 0 || next < 10 * aim)) {
        break;
      }
      furtherSteps += steps < USUAL_STEPS ? 0 : 1;
      if (next > aim && (slow || isDue())) {
        int[] groups =
            IntStream.of(hessian.kept.groups)
                .filter(
                    g ->
                        penalty.groups().norm(to.x, g) > 0
                            || !(StrongSet.score(penalty, to.z, g) < PROMISING)
                            || penalty.threshold(g) == 0)
                .toArray();
        hessian.restartAt(point);
        var unused = hessian.add(penalty, groups);
        furtherSteps = 0;
        age = -1;
      }
      error = next;
    }
    fits.giveBack(prediction);
    return true;
  }

  /** A new H costs about as much as one step for every four of its columns. */
  private boolean isDue() {
    return 4 * furtherSteps > hessian.kept.order() + LEAST_BATCH;
  }

  private double objective(Iterate at) {
    at.loss = problem.fidelity().value(at.r);
    return at.loss + penalty.value(at.x);
  }

  /**
   * Computes r, g and, on H, z. Returns by what share of its threshold a pull differs from the
   * model's. A pull that is to be right to rounding counts as having the threshold at which that
   * meets the aim.
   */
  private double evaluate(Iterate at) {
    int[] variables = hessian.kept.variables;
    Arrays.fill(at.r, 0);
    for (int v : variables) {
      if (at.x[v] != 0) {
        hessian.strong.column(v).addTo(at.x[v], at.r);
      }
    }
    problem.toResidual(at.r);
    problem.fidelity().subgradient(at.r, at.g);
    context.countColumns(2L * variables.length);
    double typical = Vectors.norm(at.g) / Math.sqrt(at.g.length);
    double error = 0;
    for (int v : variables) {
      double pull = hessian.strong.dot(v, at.g);
      double scale =
          Math.max(
              penalty.threshold(penalty.groups().groupOf(v)),
              ROUNDING * typical * hessian.norms[v] / (AIM * context.tolerance()));
      error = pull == at.z[v] ? error : Math.max(error, Math.abs(pull - at.z[v]) / scale);
      at.z[v] = pull;
    }
    return error;
  }

  @Override
  public double[] x() {
    return fallback == null ? point.x : fallback.x();
  }

  @Override
  public double[] y() {
    return fallback == null ? point.g : fallback.y();
  }

  @Override
  public boolean asksForCertificates() {
    return true;
  }
}
