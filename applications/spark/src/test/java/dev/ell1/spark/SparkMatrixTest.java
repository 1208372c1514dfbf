package dev.ell1.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.problem.Problem;
import dev.ell1.spark.internal.job.OrderedSum;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparkMatrixTest {
  @ParameterizedTest
  @CsvSource({
    "700, 41, 1, true",
    "700, 41, 1, false",
    "90, 300, 0.05, true",
    "90, 300, 0.05, false"
  })
  void productsAndColumnsAreThoseOfTheDefinition(
      int count, int length, double density, boolean asRows) {
    compareWithLocal(count, length, density, asRows);
  }

  /** A partition here is empty, or has more vectors or more values than a block takes. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"2, 7, 1, true", "50000, 7, 0.334, true", "40, 90000, 1, false"})
  void theyAreSoAtTheEdgesOfBlocks(int count, int length, double density, boolean asRows) {
    compareWithLocal(count, length, density, asRows);
  }

  private static void compareWithLocal(int count, int length, double density, boolean asRows) {
    Samples samples = new Samples(count, length, density);
    DenseMatrix local = samples.local(asRows);
    int m = local.rowCount();
    int n = local.columnCount();
    try (SparkMatrix a = samples.distributed(Sessions.context(), asRows);
        Products products = a.open(Execution.serial())) {
      double[] x = Samples.gaussian(n, 1);
      double[] y = Samples.gaussian(m, 2);
      double[] image = new double[m];
      double[] back = new double[n];
      products.apply(x, image);
      assertArrayEquals(local.apply(x), image, 1e-10);
      products.adjoint(y, back);
      assertArrayEquals(local.applyAdjoint(y), back, 1e-10);
      products.apply(unit(n, 3), image);
      assertArrayEquals(local.apply(unit(n, 3)), image, 0);

      double[][] images = new double[3][m];
      double[][] backs = new double[3][n];
      long before = a.passes();
      products.applyAll(new double[][] {x, unit(n, 3), x}, images);
      products.adjointAll(new double[][] {y, y, unit(m, 1)}, backs);
      assertEquals(before + 2, a.passes());
      assertArrayEquals(local.apply(x), images[2], 1e-10);
      assertArrayEquals(local.applyAdjoint(unit(m, 1)), backs[2], 0);

      double[] weights = Arrays.stream(y).map(value -> Math.max(0, value)).toArray();
      double[] weighted = Column.dense(local.apply(unit(n, 2))).times(weights).values();
      double[] sums = local.applyAdjoint(weighted);
      assertArrayEquals(
          new double[] {sums[5], sums[2]},
          products.columns().gram(new int[] {5, 2}, weights)[1],
          1e-12 * m);

      int[] indices = {n - 1, 0, 4, 0};
      List<Column> columns = products.columns().fetch(indices);
      for (int k = 0; k < indices.length; k++) {
        assertArrayEquals(local.apply(unit(n, indices[k])), columns.get(k).asDense(m), 0);
      }
      for (int[] set : new int[][] {{5, 1, 3}, {5, 1, 3, 2}, {5, 1}, {6, 3, 0, 5, 3}, {0, 6}}) {
        double[][] gram = products.columns().gram(set);
        for (int i = 0; i < set.length; i++) {
          double[] row = local.applyAdjoint(local.apply(unit(n, set[i])));
          double[] expected = IntStream.of(set).limit(i + 1).mapToDouble(j -> row[j]).toArray();
          assertArrayEquals(expected, gram[i], 1e-12 * m);
        }
      }
    }
  }

  private static double[] unit(int n, int j) {
    double[] unit = new double[n];
    unit[j] = 1;
    return unit;
  }

  /** Only the order first, second, third, fourth gives 1; the long case is added by executors. */
  @ParameterizedTest
  @ValueSource(ints = {3, 700_001})
  void partitionsAreAddedInOrderThoughTheFirstEndsLast(int length) {
    double[] terms = {1e16, 1, -1e16, 1};
    JavaRDD<double[]> arrays =
        Samples.numbers(Sessions.context(), 4, 4)
            .map(
                i -> {
                  Thread.sleep(i == 0 ? 300 : 0);
                  double[] term = new double[length];
                  Arrays.fill(term, terms[i]);
                  term[length - 2] = i;
                  return term;
                });
    double[] expected = new double[length];
    Arrays.fill(expected, 1);
    expected[length - 2] = 6;
    assertArrayEquals(expected, OrderedSum.of(arrays, length, Execution.serial()), 0);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "3000, 600, 1, true",
    "4000, 1000, 0.02, true",
    "4000, 900, 1, false",
    "900, 4000, 1, true"
  })
  void aLassoWithHundredsOfNonzerosIsCertifiedInThirtyPasses(
      int count, int length, double density, boolean asRows) {
    Samples samples = new Samples(count, length, density);
    Problem local = Samples.lasso(samples.local(asRows), 200, 0.05);
    try (SparkMatrix a = samples.distributed(Sessions.context(), asRows)) {
      Solution solution = Solvers.installed().solve(local.withSystem(a, local.data()));
      assertEquals(Status.OPTIMAL, solution.status());
      assertTrue(solution.nonzeros() >= 190, solution.toString());
      assertTrue(a.passes() <= 30, a.passes() + " passes");
      assertTrue(Certificate.of(local, solution.x(), solution.y()).proves(1.01e-8));
    }
  }

  @Test
  void aSolverThatKnowsOnlyProductsWorksUnchanged() {
    Samples samples = new Samples(400, 4, 1);
    Problem local = Samples.lasso(samples.local(true), 2, 0.1);
    Solver fista = Solvers.installed().named("fista");
    Settings settings = Settings.defaults().withMaxIterations(4);
    try (SparkMatrix a = samples.distributed(Sessions.context(), true)) {
      Solution remote = fista.solve(local.withSystem(a, local.data()), settings);
      assertArrayEquals(fista.solve(local, settings).x(), remote.x(), 1e-12);
    }
  }

  @Test
  void aVeryWideSparseMatrixStaysSparse() {
    int n = 2_000_000;
    List<Vector> rows =
        List.of(
            new SparseVector(n, new int[] {7, n - 1}, new double[] {2, 3}),
            new SparseVector(n, new int[] {}, new double[] {}),
            new SparseVector(n, new int[] {7}, new double[] {5}),
            new SparseVector(n, new int[] {0}, new double[] {1}));
    try (SparkMatrix a = SparkMatrix.ofRows(Sessions.context().parallelize(rows, 1))) {
      Column column = a.open(Execution.serial()).columns().fetch(new int[] {n - 1}).get(0);
      assertEquals(1, column.size());
      assertArrayEquals(new double[] {3, 0, 0, 0}, column.asDense(4));
    }
  }

  @Test
  void closingReleasesTheCacheAndRefusesMoreWork() {
    SparkMatrix a = new Samples(5, 2, 1).distributed(Sessions.context(), true);
    assertEquals(1, Sessions.context().getPersistentRDDs().size());
    a.close();
    assertEquals(0, Sessions.context().getPersistentRDDs().size());
    Problem problem = Problem.lasso(a, Samples.gaussian(5, 1), 0.1);
    assertThrows(BadInputException.class, () -> Solvers.installed().solve(problem));
  }
}
