package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Trial.SETTINGS;
import static dev.ell1.testkit.internal.law.Trial.TOLERANCE;

import dev.ell1.Settings;
import dev.ell1.Status;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Option;
import dev.ell1.testkit.internal.draw.OptionValues;
import dev.ell1.testkit.internal.linear.Seeds;
import dev.ell1.testkit.planted.Extreme;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Storage;
import dev.ell1.testkit.planted.Trait;
import java.util.List;

/** The laws on problems and settings that small, well-conditioned problems do not exercise. */
public final class HardCases {
  /** The first stretch of work on a small problem, in which most solvers finish. */
  private static final int SMALL_STRETCH = 3000;

  /** The same on a large problem, which is well-conditioned. */
  private static final int LARGE_STRETCH = 600;

  /** About the κ of the problems that are not meant to be ill-conditioned. */
  private static final double WELL_CONDITIONED = 10;

  /** A κ at which a solver need only keep moving. */
  private static final double ILL_CONDITIONED = 100;

  /** Sizes are prime, so none of these divides them. */
  private static final List<Integer> THREADS = List.of(2, 3, 4, 7);

  private HardCases() {}

  /** Large problems are planted sparse, which is quick, and are then stored in any way. */
  public static void copesWithSize(Trial trial) {
    Problem stored = trial.storedAs(Seeds.pick(trial.random, List.of(Storage.values())), true);
    Problem problem = trial.solver.serves(stored) ? stored : trial.problem;
    int threads = trial.random.nextInt(3) == 0 ? 1 : Seeds.pick(trial.random, THREADS);
    Settings settings = SETTINGS.withThreads(threads);
    String when = "On " + threads + (threads == 1 ? " thread" : " threads");
    Convergence.requireRest(trial, problem, settings, when);
    Convergence.requireProgress(trial, problem, settings, LARGE_STRETCH, WELL_CONDITIONED, when);
  }

  public static void copesWithConditioning(Trial trial) {
    // Correlated and uneven columns also slow the search for the support, which κ at the optimum
    // does not show.
    Recipe recipe = trial.planted.recipe();
    double correlation = recipe.get(Trait.CORRELATION);
    double search = Math.sqrt(correlation * recipe.get(Trait.COLUMNS) / (1 - correlation));
    double spread = Math.pow(10, recipe.get(Trait.COLUMN_DECADES) / 2.0);
    double condition = Math.max(trial.conditioning.get().condition(), Math.max(search, spread));
    String when = "With default settings";
    Convergence.requireRest(trial, trial.problem, SETTINGS, when);
    Convergence.requireProgress(trial, trial.problem, SETTINGS, SMALL_STRETCH, condition, when);
  }

  /**
   * A drawn problem has no margin around its support, so no speed is asked. Where the gradient
   * method that found its optimum had an easy time, the errors must fall.
   */
  public static void copesWithCombination(Trial trial) {
    if (!trial.get(Trait.DRAWN)) {
      Optimality.reachesOptimum(trial);
      return;
    }
    boolean mild = trial.problem.fidelity().isSmooth() && trial.get(Trait.EXTREME) == Extreme.NONE;
    String when = "With default settings";
    Settings settings = SETTINGS.withTolerance(TOLERANCE);
    double condition = mild ? WELL_CONDITIONED : ILL_CONDITIONED;
    Status status =
        Convergence.requireProgress(trial, trial.problem, settings, SMALL_STRETCH, condition, when);
    if (status == Status.STOPPED) {
      // A wrong solver that is merely slow from 0 leaves the optimum, and does not come back.
      Settings there = trial.atOptimum(SETTINGS);
      Convergence.requireProgress(
          trial, trial.problem, there, SMALL_STRETCH, WELL_CONDITIONED, "From an optimal start");
    }
  }

  public static void copesWithThreads(Trial trial) {
    int threads = Seeds.pick(trial.random, THREADS);
    requireProgress(trial, SETTINGS.withThreads(threads), "On " + threads + " threads");
  }

  private static void requireProgress(Trial trial, Settings settings, String when) {
    Convergence.requireProgress(
        trial, trial.problem, settings, SMALL_STRETCH, WELL_CONDITIONED, when);
  }

  /** Each option is moved on its own. A value that the solver objects to is left out. */
  public static void copesWithOptions(Trial trial) {
    trial.offer(trial.problem, SETTINGS);
    for (Option<?> option : trial.solver.provider().options()) {
      OptionValues values = OptionValues.of(option);
      for (String value : values.texts()) {
        Settings settings = SETTINGS.withOption(option.name(), value);
        String when = "With " + option.name() + " = " + value;
        if (trial.solver.objection(trial.problem, settings).isPresent()) {
          continue;
        }
        if (values.areModerate()) {
          requireProgress(trial, settings, when);
        } else {
          // The value may be a step that is far too long, so the solver need only bear it.
          Soundness.requireTrueClaims(
              trial.planted, trial.solve(settings.withMaxIterations(1)), TOLERANCE);
        }
      }
    }
  }
}
