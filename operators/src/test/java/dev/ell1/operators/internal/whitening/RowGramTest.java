package dev.ell1.operators.internal.whitening;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RowGramTest {
  @Test
  void denseAndSparseComplexColumnsInManyBatchesSolveTheShiftedSystem() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[3][];
    Arrays.setAll(rows, i -> random.doubles(600, -1, 1).toArray());
    Operator a = DenseMatrix.ofRows(Field.COMPLEX, rows).beside(Operators.identity(3).scaled(9));
    double[] v = random.doubles(6).toArray();
    double[] solved = v.clone();
    try (Products products = a.open(Execution.serial())) {
      RowGram gram = new RowGram(a, products.columns(), Execution.serial());
      gram.factor(1, 0);
      gram.factor(2, 5);
      gram.solve(solved);
    }
    Vectors.combine(2, a.apply(a.applyAdjoint(solved)), 5, solved, solved);
    assertArrayEquals(v, solved, 1e-9);
  }
}
