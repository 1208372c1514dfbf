package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Trial.SETTINGS;
import static dev.ell1.testkit.internal.law.Trial.TOLERANCE;

import com.google.common.primitives.Ints;
import dev.ell1.Solution;
import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.planted.Storage;
import dev.ell1.testkit.planted.Trait;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Each law solves an equivalent problem, carries x back, and requires the planted optimum. */
public final class Symmetries {
  private final Trial trial;
  private final Problem problem;
  private final Field domain;
  private final Field range;
  private final double[][] columns;
  private final double[] b;

  private Symmetries(Trial trial) {
    this.trial = trial;
    problem = trial.problem;
    domain = problem.operator().domain();
    range = problem.operator().range();
    columns = Matrices.columnsOf(problem.operator());
    b = PlainVectors.widen(problem.data(), range);
  }

  /** With αA and βb the optimum is βx/α, once λ, ε and τ are in the new units too. */
  public static void underScaling(Trial trial) {
    Symmetries twin = new Symmetries(trial);
    double alpha = trial.get(Trait.ORTHONORMAL) ? 1 : twin.factor();
    double beta = twin.factor();
    Arrays.setAll(twin.columns, j -> PlainVectors.times(alpha, twin.columns[j]));
    Arrays.setAll(twin.b, p -> beta * twin.b[p]);
    Problem scaled = twin.problem();
    Model model = scaled.model();
    if (model.hasLambda()) {
      scaled = scaled.withLambda(scaled.lambda() * alpha * (model == Model.L1L1 ? 1 : beta));
    }
    scaled = model.hasEpsilon() ? scaled.withEpsilon(beta * scaled.epsilon()) : scaled;
    scaled = model.hasTau() ? scaled.withTau(beta / alpha * scaled.tau()) : scaled;
    String when = String.format(Locale.ROOT, "With A times %.0e and b times %.0e", alpha, beta);
    twin.require(scaled, x -> PlainVectors.times(alpha / beta, x), when);
  }

  public static void underPermutation(Trial trial) {
    Symmetries twin = new Symmetries(trial);
    int[] rows = PlainVectors.permutation(trial.random, twin.b.length / 2);
    int[] order = PlainVectors.permutation(trial.random, twin.columns.length);
    double[][] before = twin.columns.clone();
    Arrays.setAll(twin.columns, j -> gather(before[order[j]], rows));
    System.arraycopy(gather(twin.b, rows), 0, twin.b, 0, twin.b.length);
    double[] weights = Arrays.stream(order).mapToDouble(trial.problem.norm()::weight).toArray();
    int[] inverse = IntStream.range(0, order.length).map(j -> Ints.indexOf(order, j)).toArray();
    twin.require(
        twin.problem().withWeights(weights),
        x -> gather(x, inverse),
        "With rows and columns reordered");
  }

  public static void underPhases(Trial trial) {
    Symmetries twin = new Symmetries(trial);
    double[] rowPhases = twin.phases(twin.b.length / 2, twin.range);
    double[] columnPhases = twin.phases(twin.columns.length, twin.domain);
    turn(twin.b, rowPhases);
    for (int j = 0; j < twin.columns.length; j++) {
      columnPhases[2 * j] = trial.problem.norm().isNonnegative() ? 1 : columnPhases[2 * j];
      PlainVectors.multiply(twin.columns[j], columnPhases[2 * j], columnPhases[2 * j + 1]);
      turn(twin.columns[j], rowPhases);
    }
    twin.require(twin.problem(), x -> turn(x, columnPhases), "With signs or phases turned");
  }

  /** Orthonormal rows are also left undeclared once: a solver may use the fact, but not need it. */
  public static void underStorage(Trial trial) {
    trial.offer(trial.problem, SETTINGS);
    for (Storage storage : Storage.values()) {
      String name = storage.name().toLowerCase(Locale.ROOT).replace('_', '-');
      requireIfServed(trial, trial.storedAs(storage, true), "With A " + name);
    }
    if (trial.planted.matrix().hasOrthonormalRows()) {
      requireIfServed(
          trial, trial.storedAs(Storage.DENSE, false), "With its orthonormal rows not declared");
    }
  }

  private Problem problem() {
    Operator a =
        Matrices.of(columns, range, trial.get(Trait.STORAGE), trial.get(Trait.ORTHONORMAL));
    return problem.withSystem(a, PlainVectors.narrow(b, range));
  }

  private static void requireIfServed(Trial trial, Problem variant, String when) {
    if (trial.solver.serves(variant)) {
      trial.requireOptimum(trial.solve(variant, SETTINGS), TOLERANCE, when);
    }
  }

  private void require(Problem variant, UnaryOperator<double[]> back, String when) {
    Solution solution = trial.solve(variant, SETTINGS);
    double[] x = PlainVectors.narrow(back.apply(PlainVectors.widen(solution.x(), domain)), domain);
    trial.requireOptimum(solution, x, TOLERANCE, when);
  }

  /** Returns 1e±4 to 1e±8. */
  private double factor() {
    return StrictMath.pow(
        10, (4 + trial.random.nextInt(5)) * (trial.random.nextBoolean() ? 1 : -1));
  }

  private double[] phases(int count, Field field) {
    double[] phases = new double[2 * count];
    for (int i = 0; i < count; i++) {
      PlainVectors.setModulus(phases, i, 1, trial.random, field);
    }
    return phases;
  }

  private static double[] turn(double[] line, double[] phases) {
    for (int i = 0; i < line.length / 2; i++) {
      PlainVectors.multiplyEntry(line, i, phases[2 * i], phases[2 * i + 1]);
    }
    return line;
  }

  private static double[] gather(double[] line, int[] order) {
    double[] gathered = new double[line.length];
    Arrays.setAll(gathered, p -> line[2 * order[p / 2] + p % 2]);
    return gathered;
  }
}
