package dev.ell1.auto.internal.activeset;

import static dev.ell1.auto.internal.activeset.Cases.gaussian;
import static dev.ell1.auto.internal.activeset.Cases.optimum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Solution;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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
}
