package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Trial.SETTINGS;
import static dev.ell1.testkit.internal.law.Trial.TOLERANCE;
import static dev.ell1.testkit.internal.law.Violation.require;

import com.google.common.collect.ImmutableMap;
import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.operators.Operator;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.draw.Draw;
import dev.ell1.testkit.internal.oracle.Oracle;
import dev.ell1.testkit.planted.Edge;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The law of a {@link Series}: whatever changed since the last problem, the answer is that of a
 * fresh solve. One thing changes at a time, so that nothing else makes the solver forget its state.
 */
public final class RandomSeries {
  /**
   * A change is made only if a fresh solve ends within this budget. The series gets ten times it.
   */
  private static final Settings FRESH =
      SETTINGS.withMaxIterations(1500).withTimeLimit(Duration.ofSeconds(1));

  /** The traits whose parts can be drawn again, each with its name in a finding. */
  private static final Map<Trait<?>, String> PARTS =
      ImmutableMap.<Trait<?>, String>builder()
          .put(Trait.CONDITION, "another A")
          .put(Trait.SUPPORT, "another b")
          .put(Trait.NOISE, "another lambda, epsilon or tau")
          .put(Trait.WEIGHTS, "other weights")
          .put(Trait.ROW_WEIGHTS, "other row weights")
          .put(Trait.OFFSETS, "other offsets")
          .put(Trait.BOUNDS, "other bounds")
          .put(Trait.RIDGE, "another ridge term")
          .put(Trait.GROUP_SIZE, "other groups")
          .put(Trait.LOSS, "another parameter of the loss")
          .put(Trait.NAMED_LOSS, "other options of the loss")
          .buildOrThrow();

  /** The traits of A, which change only by drawing it again. */
  private static final Set<Trait<?>> FIXED =
      Set.of(Trait.NUMBERS, Trait.STORAGE, Trait.ORTHONORMAL);

  /** Changes that are not of the kind of problem. */
  private static final List<Coverage.Aspect<?>> JUMPS =
      List.of(
          new Coverage.Aspect<>(Trait.NOISE, 0.03),
          new Coverage.Aspect<>(Trait.EDGE, Edge.ZERO_ANSWER),
          new Coverage.Aspect<>(Trait.EDGE, Edge.ZERO_DATA),
          new Coverage.Aspect<>(Trait.RIDGE, 3.0),
          new Coverage.Aspect<>(Trait.X_EXPONENT, 2),
          new Coverage.Aspect<>(Trait.X_EXPONENT, -2));

  /** The changes of kind in one series. Each part is drawn again besides. */
  private static final int CHANGES = 8;

  private final Trial trial;
  private final Series series;
  private final BooleanSupplier outOfTime;
  private Draw draw;
  private Operator matrix;
  private @Nullable Problem latest;
  private Settings warm = FRESH;
  private int solved;

  private RandomSeries(Trial trial, Series series) {
    this.trial = trial;
    this.series = series;
    outOfTime = trial.watchdog.start();
    draw = Draw.of(trial.planted.recipe().with(Trait.DRAWN, true));
    matrix = draw.matrix();
  }

  public static void agreesWithFreshSolves(Trial trial) {
    try (Series series = trial.solver.series(FRESH.withMaxIterations(10 * FRESH.maxIterations()))) {
      new RandomSeries(trial, series).run();
    }
  }

  private void run() {
    if (!moveTo(draw, "nothing")) {
      throw new Trial.NotApplicable();
    }
    List<Runnable> steps = new ArrayList<>();
    PARTS.keySet().forEach(part -> steps.add(() -> redraw(part)));
    steps.add(() -> moveTo(draw, "no change"));
    steps.add(this::followPath);
    steps.addAll(Collections.nCopies(CHANGES, this::changeKind));
    Collections.shuffle(steps, trial.random);
    steps.forEach(Runnable::run);
  }

  private void redraw(Trait<?> part) {
    boolean always = part == Trait.CONDITION || part == Trait.SUPPORT || part == Trait.NOISE;
    if (always || (PARTS.containsKey(part) && !Coverage.isPlain(draw.recipe(), part))) {
      moveTo(draw.redrawn(part), String.valueOf(PARTS.get(part)));
    }
  }

  /**
   * Asks for a path of λ that falls, repeats and rises. The solver may work ahead of where it ends.
   */
  private void followPath() {
    Problem from = Objects.requireNonNull(latest);
    if (outOfTime.getAsBoolean() || !from.hasLambda() || from.fidelity().isConstraint()) {
      return;
    }
    List<Problem> path =
        DoubleStream.of(20, 2, 1.3, 0.8, 0.8, 0.5, 1.6, 0.4)
            .mapToObj(factor -> from.withLambda(factor * from.lambda()))
            .filter(trial.solver::serves)
            .toList();
    Iterator<Solution> fits = series.path(path);
    for (Problem problem : path.subList(0, Math.max(0, path.size() - trial.random.nextInt(3)))) {
      Solution fresh = trial.solver.solve(problem, FRESH);
      if (!fresh.status().isSuccess() || outOfTime.getAsBoolean()) {
        return;
      }
      compare(problem, fresh, warm, fits.next(), "a step along a path to " + problem.lambda());
    }
  }

  /**
   * Adds or drops one aspect, and may go back at once. A solver declines many, so several are
   * tried.
   */
  private void changeKind() {
    List<Coverage.Aspect<?>> aspects = Coverage.all(draw.recipe().terms());
    aspects.addAll(JUMPS);
    aspects.removeIf(aspect -> FIXED.contains(aspect.trait()));
    Collections.shuffle(aspects, trial.random);
    Recipe old = draw.recipe();
    for (Coverage.Aspect<?> aspect : aspects.subList(0, aspects.size() / 2)) {
      Recipe next = aspect.isIn(old) ? aspect.off(old) : aspect.on(old);
      String change = "a change of " + aspect.trait();
      if (!next.equals(old) && moveTo(new Draw(next, draw.redraws()), change)) {
        redraw(aspect.trait());
        if (JUMPS.contains(aspect) || trial.random.nextBoolean()) {
          moveTo(new Draw(old, draw.redraws()), "a change back of " + aspect.trait());
        }
        return;
      }
    }
  }

  /** Solves the next problem, or returns false if it does not exist, is not served or is hard. */
  private boolean moveTo(Draw next, String change) {
    if (outOfTime.getAsBoolean()) {
      return false;
    }
    boolean sameMatrix =
        next.redraws().count(Trait.CONDITION) == draw.redraws().count(Trait.CONDITION);
    Operator a = sameMatrix ? matrix : next.matrix();
    Problem problem;
    try {
      problem = next.problem(a, a);
    } catch (BadInputException noSuchProblem) {
      return false;
    }
    // A series keeps its state only while the operator is the same object.
    Problem earlier = latest;
    boolean continues =
        earlier != null
            && sameMatrix
            && next.actsLike(draw)
            && earlier.yLength() == problem.yLength();
    if (earlier != null && continues) {
      // A solver may go on with its path if the loss is the same object too.
      boolean composite = earlier.model() == Model.COMPOSITE && problem.model() == Model.COMPOSITE;
      boolean sameLoss = next.hasLossOf(draw) && Coverage.isPlain(next.recipe(), Trait.ANALYSIS);
      problem =
          composite && sameLoss
              ? earlier.withPenalty(problem.penalty())
              : problem.withSystem(earlier.operator(), problem.response());
    }
    Solution fresh = trial.solver.serves(problem) ? trial.solver.solve(problem, FRESH) : null;
    if (fresh == null || !fresh.status().isSuccess()) {
      return false;
    }
    draw = next;
    matrix = a;
    latest = problem;
    compare(problem, fresh, continues ? warm : FRESH, series.solve(problem), change);
    return true;
  }

  /**
   * A start far from the answer may slow a correct solver. So a solve that runs into its limit is
   * wrong only if a fresh one from that start does not.
   */
  private void compare(
      Problem problem, Solution fresh, Settings start, Solution found, String change) {
    warm = FRESH.withStart(found.x()).withDualStart(found.y());
    solved++;
    Oracle oracle = Oracle.of(problem);
    double optimum = oracle.objective(fresh.x());
    if (oracle.isZero(optimum)) {
      return;
    }
    // Under a concave penalty another start may lead to another stationary point.
    boolean agrees =
        !problem.penalty().isConvex()
            || Math.abs(oracle.objective(found.x()) - optimum)
                <= 2 * oracle.slack(TOLERANCE, optimum, fresh.y());
    boolean limited =
        found.status() == Status.ITERATION_LIMIT || found.status() == Status.TIME_LIMIT;
    boolean proved = oracle.isProved(found, 10 * TOLERANCE);
    require(
        (agrees && proved)
            || found.status() == Status.TIME_LIMIT
            || ((limited || agrees) && !trial.solver.solve(problem, start).status().isSuccess()),
        "In a series, after %s (solve %s, of %s), it ended as %s, where a fresh solve ended as %s.",
        change,
        solved,
        draw.recipe(),
        found,
        fresh);
  }
}
