package dev.ell1.auto.internal.activeset;

import static dev.ell1.auto.internal.activeset.Cases.gaussian;
import static dev.ell1.auto.internal.activeset.Cases.optimum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.auto.internal.composite.CompositeProvider;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.problem.Problem;
import dev.ell1.prox.ElasticNet;
import dev.ell1.prox.Groups;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.Loss;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.prox.SquaredLoss;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class RemoteColumnsTest {
  /** A matrix that says that it is elsewhere, and counts every request. */
  private record Remote(DenseMatrix matrix, Columns.Access access, AtomicInteger passes)
      implements LinearOperator {
    @Override
    public int rowCount() {
      return matrix.rowCount();
    }

    @Override
    public int columnCount() {
      return matrix.columnCount();
    }

    @Override
    public boolean hasColumns() {
      return true;
    }

    @Override
    public Products open(Execution execution) {
      return new Requests(matrix.open(execution), access, passes);
    }
  }

  private record Requests(Products local, Columns.Access access, AtomicInteger passes)
      implements Products, Columns {
    @Override
    public void apply(double[] x, double[] out) {
      passes.incrementAndGet();
      local.apply(x, out);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      passes.incrementAndGet();
      local.adjoint(y, out);
    }

    @Override
    public void applyAll(double[][] xs, double[][] outs) {
      passes.incrementAndGet();
      local.applyAll(xs, outs);
    }

    @Override
    public void adjointAll(double[][] ys, double[][] outs) {
      passes.incrementAndGet();
      local.adjointAll(ys, outs);
    }

    @Override
    public Columns columns() {
      return this;
    }

    @Override
    public List<Column> fetch(int[] indices) {
      assertEquals(Access.REMOTE, access, "tall columns are never fetched");
      passes.incrementAndGet();
      return local.columns().fetch(indices);
    }

    @Override
    public double[][] gram(int[] indices) {
      passes.incrementAndGet();
      return local.columns().gram(indices);
    }

    @Override
    public double[][] gram(int[] indices, double[] weights) {
      passes.incrementAndGet();
      return local.columns().gram(indices, weights);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"REMOTE", "REMOTE_TALL"})
  void aLassoTakesFewPassesAndGivesTheLocalAnswer(Columns.Access access) {
    Random random = new Random(3);
    DenseMatrix matrix = DenseMatrix.ofRows(gaussian(200, 1500, 1, random));
    double[] b = gaussian(200, random);
    AtomicInteger passes = new AtomicInteger();
    Solution remote = optimum(Problem.lasso(new Remote(matrix, access, passes), b, 2));
    assertArrayEquals(optimum(Problem.lasso(matrix, b, 2)).x(), remote.x(), 1e-5);
    assertTrue(remote.nonzeros() > 150);
    assertTrue(passes.get() <= 20, passes + " passes");
  }

  private static final Solvers COMPOSITE = Solvers.of(new CompositeProvider());

  /** Returns a regression on 600 rows and 150 features, of which the first ten give the labels. */
  private static Problem regression(Loss loss, double lambda, double ridge) {
    Random random = new Random(4);
    double[][] rows = gaussian(600, 150, 1, random);
    double[] labels = new double[rows.length];
    Arrays.setAll(
        labels, i -> Arrays.stream(rows[i], 0, 10).sum() > 2 * random.nextGaussian() ? 1 : 0);
    Penalty penalty = new ElasticNet(Groups.singletons(Field.REAL, 150), lambda, ridge);
    return Problem.composite(DenseMatrix.ofRows(rows), labels, loss, penalty);
  }

  private static Problem moved(Problem local, Columns.Access access, AtomicInteger passes) {
    return local.withSystem(
        new Remote((DenseMatrix) local.operator(), access, passes), local.response());
  }

  static Stream<Loss> losses() {
    return Stream.of(new LogisticLoss(), new PoissonLoss(), new SquaredLoss());
  }

  @ParameterizedTest
  @MethodSource("losses")
  void aSmoothLossOnTallDataTakesFarFewerPassesThanItHasNonzeros(Loss loss) {
    for (Problem local : List.of(regression(loss, 2, 0), regression(loss, 0, 3))) {
      AtomicInteger passes = new AtomicInteger();
      Solution remote = COMPOSITE.solve(moved(local, Columns.Access.REMOTE_TALL, passes));
      assertEquals(Status.OPTIMAL, remote.status());
      assertTrue(Certificate.of(local, remote.x(), remote.y()).proves(1.01e-8));
      assertTrue(remote.nonzeros() > 100 && passes.get() <= 30, passes + " passes, " + remote);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"REMOTE", "REMOTE_TALL"})
  void theFitsOfAQuadraticPathShareTheirPasses(Columns.Access access) {
    Problem local = regression(new SquaredLoss(), 1, 0);
    AtomicInteger passes = new AtomicInteger();
    Problem remote = moved(local, access, passes);
    List<Problem> problems =
        IntStream.range(0, 100).mapToObj(k -> remote.withLambda(90 * Math.pow(0.92, k))).toList();
    try (Series series = COMPOSITE.named("composite").series(Settings.defaults())) {
      Iterator<Solution> solutions = series.path(problems);
      for (Problem problem : problems) {
        Solution fit = solutions.next();
        assertTrue(
            Certificate.of(local.withLambda(problem.lambda()), fit.x(), fit.y()).proves(1.01e-8));
      }
    }
    assertTrue(passes.get() <= 60, passes + " passes");
  }
}
