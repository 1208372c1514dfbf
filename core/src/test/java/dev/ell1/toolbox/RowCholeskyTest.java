package dev.ell1.toolbox;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.ell1.Rows;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RowCholeskyTest {
  @Test
  void denseAndSparseColumnsInManyBatchesSolveTheShiftedSystem() {
    // 300 dense columns (1, 1) and 300 sparse ones (0, 2) give AAᴴ = [300 300; 300 1500].
    Columns columns =
        indices ->
            Arrays.stream(indices)
                .mapToObj(
                    j ->
                        j % 2 == 0
                            ? Column.dense(new double[] {1, 1})
                            : Column.sparse(new int[] {1}, new double[] {2}, 0, 1))
                .toList();
    RowCholesky factor =
        new RowCholesky(Rows.real(new double[2][600]), columns, Execution.serial());
    factor.factor(2, 5);
    double[] v = {605 - 600, 600 - 3005};
    factor.solve(v);
    assertArrayEquals(new double[] {1, -1}, v, 1e-9);
  }
}
