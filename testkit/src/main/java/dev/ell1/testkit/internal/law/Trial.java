package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Violation.require;
import static dev.ell1.testkit.internal.law.Violation.requireAtMost;

import com.google.common.base.Suppliers;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.testkit.internal.draw.Draw;
import dev.ell1.testkit.internal.linear.CountingOperator;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.internal.linear.Seeds;
import dev.ell1.testkit.internal.oracle.Conditioning;
import dev.ell1.testkit.internal.oracle.Oracle;
import dev.ell1.testkit.planted.Planted;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Storage;
import dev.ell1.testkit.planted.Trait;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;

/** One solver on one planted problem: what a law works with. The recipe decides all of it. */
public final class Trial {
  static final double TOLERANCE = Settings.DEFAULT_TOLERANCE;

  /** The default tolerance and budget. The problems are too small for threads to pay. */
  static final Settings SETTINGS = Settings.defaults().withThreads(1);

  /** Covers the constants in the growth of each model's objective away from its optimum. */
  private static final double GROWTH_MARGIN = 10;

  /** No exact fit need leave less than this share of the objective at x = 0. */
  private static final double LEAST_SHARE = 64 * Math.ulp(1.0);

  /** The planted losses curve at least a tenth as much as the squared one, and √10 is about 3. */
  private static final double FLATTEST_LOSS = 3;

  final Solver solver;
  final List<Solver> peers;
  final Planted planted;
  final Problem problem;
  final Oracle oracle;
  final Random random;
  final Watchdog watchdog;
  final Supplier<Conditioning> conditioning;

  /** The solver will not take a problem of this trial, which therefore shows nothing. */
  public static final class Declined extends RuntimeException {
    private static final long serialVersionUID = 1;

    Declined(String objection) {
      super(objection, null, false, false);
    }
  }

  /** The law says nothing about this problem. */
  public static final class NotApplicable extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public Trial(Solver solver, List<Solver> peers, Recipe recipe, Watchdog watchdog) {
    this.watchdog = watchdog;
    this.solver = solver;
    this.peers = peers;
    try {
      planted = recipe.plant();
    } catch (BadInputException noKnownOptimum) {
      throw new NotApplicable();
    }
    problem = planted.problem();
    oracle = Oracle.of(problem);
    random = Seeds.random(recipe.seed() + 1);
    conditioning = Suppliers.memoize(() -> Conditioning.of(planted));
  }

  Capabilities capabilities() {
    return solver.provider().capabilities();
  }

  /** Ends the trial if the solver objects. */
  void offer(Problem offered, Settings settings) {
    Optional<String> objection = solver.objection(offered, settings);
    if (objection.isPresent()) {
      throw new Declined(objection.get());
    }
  }

  /** Returns settings that start at the planted x and y. */
  Settings atOptimum(Settings settings) {
    return settings.withStart(planted.x()).withDualStart(planted.y());
  }

  Solution solve(Settings settings) {
    return solve(problem, settings);
  }

  Solution solve(Problem variant, Settings settings) {
    offer(variant, settings);
    return solver.solve(variant, settings);
  }

  /** Ends the trial unless the solver gets to step. By a tie, x = 0 may be optimal too. */
  void offerToStep(Problem offered) {
    offer(offered, SETTINGS);
    RecordingSolver spy = new RecordingSolver(solver);
    spy.solver.solve(offered, SETTINGS.withMaxIterations(0));
    if (spy.columns == null) {
      throw new NotApplicable();
    }
  }

  /** Returns the matrix with an event inside the product of the given number, counted from 1. */
  CountingOperator withEvent(int moment, Runnable event) {
    return new CountingOperator(
        planted.matrix(),
        planted.matrix().hasColumns(),
        (out, number) -> {
          if (number == moment) {
            event.run();
          }
        });
  }

  /** Returns the problem on an operator that stands for its matrix. */
  Problem on(LinearOperator matrix) {
    return planted.problemOn(matrix);
  }

  /**
   * Returns the problem with its matrix stored in another way, orthonormal rows declared or not.
   */
  Problem storedAs(Storage storage, boolean declared) {
    LinearOperator a = planted.matrix();
    return on(
        Matrices.of(Matrices.columnsOf(a), a.range(), storage, declared && a.hasOrthonormalRows()));
  }

  <T> T get(Trait<T> trait) {
    return planted.recipe().get(trait);
  }

  boolean isComposite() {
    return problem.model() == Model.COMPOSITE;
  }

  /**
   * Returns the number of columns of x, and so of products with the matrix in one of the problem.
   */
  int width() {
    return problem.operator().columnCount() / planted.matrix().columnCount();
  }

  /** Returns a problem of the same kind and shape, with other entries. */
  Problem sibling() {
    return problemOf(planted.recipe().withSeed(random.nextLong()));
  }

  /** Returns a recipe's problem, without computing the optimum of a drawn one. */
  static Problem problemOf(Recipe recipe) {
    return recipe.get(Trait.DRAWN) ? Draw.of(recipe).problem() : recipe.plant().problem();
  }

  /** Returns how far from the planted objective a tolerance lets a solver end. */
  double slack(double tolerance) {
    double floor = planted.objective() == 0 ? LEAST_SHARE * oracle.fidelity(oracle.b) : 0;
    return floor + oracle.slack(tolerance, planted.objective(), planted.y());
  }

  /**
   * Returns how far from the planted x a tolerance lets a solver end. The objective grows only
   * quadratically on the support, so a gap of t pins x to about κ√t, in units of ‖b‖/‖A‖.
   */
  double radius(double tolerance) {
    Conditioning near = conditioning.get();
    double unit = oracle.size(planted.x()) / near.norm();
    unit = isComposite() ? FLATTEST_LOSS * Math.max(unit, PlainVectors.norm(planted.x())) : unit;
    return near.unique()
        ? GROWTH_MARGIN * near.condition() * Math.sqrt(tolerance) * unit
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns true if the optimum is 0 and x fits b to the tolerance. No relative gap exists there,
   * and a correct solver need not get down to the rounding, which alone earns {@code optimal}.
   */
  boolean isExactFit(double[] x, double tolerance) {
    double share =
        Math.max(LEAST_SHARE, problem.fidelity().isSmooth() ? tolerance * tolerance : tolerance);
    return planted.objective() == 0
        && oracle.infeasibility(x) <= 2 * tolerance
        && oracle.objective(x) <= share * oracle.fidelity(oracle.b);
  }

  /** Requires the status {@code optimal}, at the planted optimum. */
  void requireOptimum(Solution solution, double tolerance, String when) {
    requireOptimum(solution, solution.x(), tolerance, when);
  }

  /** The same for the solution of an equivalent problem, whose x has been carried back. */
  void requireOptimum(Solution solution, double[] x, double tolerance, String when) {
    if (solution.status() != Status.OPTIMAL && isExactFit(x, tolerance)) {
      return;
    }
    require(solution.status() == Status.OPTIMAL, "%s, it ended as %s.", when, solution);
    requireAtMost(
        Math.abs(oracle.objective(x) - planted.objective()),
        slack(tolerance),
        when + ", the error of the objective");
    requireAtMost(oracle.infeasibility(x), 2 * tolerance, when + ", the infeasibility");
    requireAtMost(
        PlainVectors.distance(x, planted.x()),
        radius(tolerance),
        when + ", the distance to the optimum");
  }
}
