package dev.ell1.auto.internal.path;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterators;
import com.sun.management.ThreadMXBean;
import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.SparseMatrix;
import dev.ell1.problem.MultiColumnOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Bounded;
import dev.ell1.prox.ElasticNet;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.Groups;
import dev.ell1.prox.HuberLoss;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.Loss;
import dev.ell1.prox.MultinomialLoss;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.prox.SquaredLoss;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fit of a path is checked by the general certifier, which the path does not use. */
class PathMethodTest {
  private static final int COUNT = 40;
  private static final int CLASSES = 4;

  @ParameterizedTest
  @CsvSource({
    "squared, l1, 300, 60, 1, 1e-4, 8",
    "squared, l1, 60, 900, 1, 1e-2, 8",
    "squared, l1, 150, 150, 1, 1e-3, 8",
    "squared, groups, 200, 120, 1, 1e-2, 8",
    "squared, groups, 100, 900, 1, 1e-2, 30",
    "logistic, groups, 150, 1200, 1, 1e-2, 30",
    "squared, bounds, 200, 80, 1, 1e-3, 8",
    "squared, l1, 1500, 2500, 0.004, 2e-2, 60",
    "logistic, l1, 3000, 40, 1, 1e-3, 10",
    "logistic, l1, 80, 600, 1, 2e-2, 10",
    "logistic, net, 300, 90, 1, 1e-2, 10",
    "logistic, groups, 400, 60, 1, 1e-2, 12",
    "logistic, l1, 900, 50, 0.03, 1e-2, 10",
    "logistic, bounds, 1500, 2500, 0.004, 3e-2, 90",
    "poisson, l1, 500, 30, 1, 1e-3, 10",
    "huber, l1, 500, 30, 1, 1e-3, 16",
    "multinomial, l1, 300, 15, 1, 1e-2, 12",
    "multinomial, groups, 300, 12, 1, 1e-2, 12",
    "multinomial, l1, 300, 40, 0.1, 1e-1, 12",
    "joint, groups, 100, 60, 1, 1e-2, 8",
    "joint, groups, 60, 400, 1, 1e-2, 40",
    "multinomial, groups, 70, 900, 1, 1e-2, 30",
  })
  void everyFitIsOptimalAfterFewProducts(
      String loss, String penalty, int m, int n, double density, double ratio, int productsEach) {
    List<Problem> path = path(problem(loss, penalty, m, n, density), ratio);
    long products = 0;
    try (Series series = series(path, 2)) {
      Iterator<Solution> solutions = series.path(path);
      for (Problem problem : path) {
        Solution solution = solutions.next();
        Certificate check = Certificate.of(problem, solution.x(), solution.y());
        assertEquals(Status.OPTIMAL, solution.status());
        assertTrue(
            check.gap() <= 1.0001 * solution.certificate().gap() + 1e-13,
            check + " for " + solution);
        assertEquals(
            check.objective(), solution.certificate().objective(), 1e-12 * check.objective());
        products += solution.products();
      }
    }
    assertTrue(products <= (long) productsEach * COUNT, products + " products");
  }

  @Test
  void singleSolvesOfASeriesAndABatchFollowThePathAndKeepTheirArrays() {
    List<Problem> path = path(problem("logistic", "l1", 2000, 30, 1), 1e-3);
    List<Solution> single;
    try (Series series = series(path, 1)) {
      single = path.stream().map(series::solve).toList();
    }
    for (List<Solution> solutions :
        List.of(single, Solvers.installed().solveAll(path, Settings.defaults().withThreads(2)))) {
      for (int k = 0; k < COUNT; k++) {
        Solution solution = solutions.get(k);
        assertTrue(Certificate.of(path.get(k), solution.x(), solution.y()).proves(1e-8));
      }
      assertTrue(solutions.stream().mapToLong(Solution::products).sum() <= 12 * COUNT);
    }
  }

  @Test
  void lambdasMayRiseRepeatAndJump() {
    Problem problem = problem("poisson", "l1", 200, 50, 1);
    double top = Solvers.installed().lambdaMax(problem, Settings.defaults());
    List<Problem> path =
        DoubleStream.of(0.5, 0.45, 0.45, 0.5, 0.6, 2, 0.9, 1e-3, 9e-4, 0, 1e-2, 1.1e-2)
            .mapToObj(share -> problem.withLambda(share * top))
            .toList();
    try (Series series = series(path, 1)) {
      Iterator<Solution> solutions = series.path(path);
      for (Problem each : path) {
        Solution solution = solutions.next();
        assertTrue(Certificate.of(each, solution.x(), solution.y()).proves(1e-8), each.toString());
      }
    }
  }

  @Test
  void theFitsOfADenseMatrixDoNotDependOnTheThreads() {
    List<Problem> path = path(problem("logistic", "l1", 6000, 60, 1), 1e-3);
    assertArrayEquals(last(path, 1), last(path, 3));
  }

  @Test
  void aFitAllocatesNoVectorOfTheRows() {
    int rows = 50_000;
    List<Problem> path = path(problem("logistic", "l1", rows, 6, 1), 1e-3);
    ThreadMXBean counter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Series series = series(path, 1)) {
      Iterator<Solution> solutions = series.path(path);
      for (int k = 0; k < COUNT / 2; k++) {
        solutions.next();
      }
      long before = counter.getCurrentThreadAllocatedBytes();
      solutions.forEachRemaining(solution -> assertEquals(Status.OPTIMAL, solution.status()));
      long each = (counter.getCurrentThreadAllocatedBytes() - before) / (COUNT / 2);
      assertTrue(each < rows * Double.BYTES / 4, each + " bytes");
    }
  }

  private static double[] last(List<Problem> path, int threads) {
    try (Series series = series(path, threads)) {
      return Iterators.getLast(series.path(path)).x();
    }
  }

  private static Series series(List<Problem> path, int threads) {
    Settings settings = Settings.defaults().withThreads(threads);
    return Solvers.installed().select(Solvers.AUTO, path.get(0), settings).series(settings);
  }

  private static List<Problem> path(Problem problem, double ratio) {
    double top = Solvers.installed().lambdaMax(problem, Settings.defaults());
    return IntStream.rangeClosed(1, COUNT)
        .mapToObj(k -> problem.withLambda(top * Math.pow(ratio, (double) k / COUNT)))
        .toList();
  }

  /**
   * Neighbouring columns are correlated, two are equal, the first is an intercept, and rows have
   * weights.
   */
  private static Problem problem(String loss, String penalty, int m, int n, double density) {
    SplittableRandom random = new SplittableRandom(m + n);
    double[][] columns = new double[n][m];
    double[] eta = new double[m];
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < m; i++) {
        double value = random.nextDouble() < density ? random.nextGaussian() : 0;
        boolean follows = density == 1 && j > 1;
        columns[j][i] =
            j == 0 ? 1 : j == 5 ? columns[2][i] : value + (follows ? 0.6 * columns[j - 1][i] : 0);
        eta[i] += j % 7 == 2 ? columns[j][i] / Math.sqrt(1 + density * n / 4) : 0;
      }
    }
    LinearOperator a =
        density == 1 ? DenseMatrix.wrapColumns(Field.REAL, columns) : sparse(columns);
    int width = loss.equals("multinomial") || loss.equals("joint") ? CLASSES : 1;
    double[] b = new double[m * width];
    for (int i = 0; i < m; i++) {
      double noisy = eta[i] + random.nextGaussian();
      switch (loss) {
        case "logistic" -> b[i] = noisy > 0 ? 1 : 0;
        case "poisson" -> b[i] = Math.floor(Math.exp(noisy / 2));
        case "multinomial" -> b[i * width + Math.floorMod((int) Math.floor(noisy), width)] = 1;
        default -> {}
      }
      for (int c = 0; c < width && loss.matches("squared|huber|joint"); c++) {
        b[i * width + c] = (c + 1) * eta[i] + random.nextGaussian();
      }
    }
    Loss term =
        switch (loss) {
          case "logistic" -> new LogisticLoss();
          case "poisson" -> new PoissonLoss();
          case "huber" -> new HuberLoss(1);
          case "multinomial" -> new MultinomialLoss(width);
          default -> new SquaredLoss();
        };
    double[] weights =
        IntStream.range(0, m).mapToDouble(i -> i % 11 == 3 ? 0 : 1 + i % 2).toArray();
    return Problem.composite(
        width == 1 ? a : new MultiColumnOperator(a, width),
        b,
        term.withRowWeights(weights),
        penalty(penalty, n, width));
  }

  private static Penalty penalty(String name, int n, int width) {
    int size = name.equals("groups") ? 3 : 1;
    Groups groups =
        Groups.of(Field.REAL, IntStream.range(0, n).map(j -> (j + size - 1) / size).toArray());
    groups =
        groups.withWeights(
            IntStream.range(0, groups.count()).mapToDouble(g -> Math.min(g, 1)).toArray());
    groups = size > 1 ? groups.acrossColumns(width) : groups.inEachColumn(width);
    double[] lower =
        IntStream.range(0, n)
            .mapToDouble(j -> j == 0 ? Double.NEGATIVE_INFINITY : j % 2 - 1)
            .toArray();
    double[] upper =
        IntStream.range(0, n)
            .mapToDouble(j -> j % 3 == 0 ? Double.POSITIVE_INFINITY : 0.1)
            .toArray();
    return switch (name) {
      case "net" -> new ElasticNet(groups, 1, 2);
      case "bounds" -> new Bounded(new GroupNorm(groups, 1), lower, upper);
      default -> new GroupNorm(groups, 1);
    };
  }

  private static SparseMatrix sparse(double[][] columns) {
    int m = columns[0].length;
    int[] places =
        IntStream.range(0, m * columns.length).filter(p -> columns[p / m][p % m] != 0).toArray();
    return SparseMatrix.ofEntries(
        Field.REAL,
        m,
        columns.length,
        Arrays.stream(places).map(p -> p % m).toArray(),
        Arrays.stream(places).map(p -> p / m).toArray(),
        Arrays.stream(places).mapToDouble(p -> columns[p / m][p % m]).toArray());
  }
}
