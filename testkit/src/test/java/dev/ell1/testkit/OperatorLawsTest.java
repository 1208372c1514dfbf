package dev.ell1.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operators;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.planted.Recipe;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class OperatorLawsTest {
  private static final DenseMatrix A = DenseMatrix.ofRows(new double[][] {{1, 2, 0}, {0, -1, 3}});

  @Test
  void trueOperatorsPass() {
    OperatorLaws.verify(A);
    OperatorLaws.verify(A.scaled(0));
    OperatorLaws.verify(Operators.radon(9, 12, 11, new double[] {0, 0.7, 2, -4}));
    OperatorLaws.verify(Operators.nufft(new int[] {6, 5}, new double[][] {{0.3, -3}, {2.5, 1.1}}));
    OperatorLaws.verify(Operators.gradient(3, 4, 5));
    OperatorLaws.verify(Operators.dct(6, 10).rows(new int[] {0, 7, 31}));
    OperatorLaws.verify(Operators.dft(15).onRealVectors());
    OperatorLaws.verify(Operators.walshHadamard(16).stack(Operators.dft(16)));
    for (int seed = 0; seed < 30; seed++) {
      OperatorLaws.verify(Recipe.random(seed).plant().problem().operator());
    }
  }

  @Test
  void aTransposeWithoutTheConjugateIsNotTheAdjoint() {
    BiConsumer<double[], double[]> timesI = (in, out) -> PlainVectors.addTimes(0, 1, in, out);
    assertBreaks("adjoint", Operators.of(4, 4, Field.COMPLEX, timesI, timesI));
  }

  @Test
  void anOffsetIsNotLinear() {
    BiConsumer<double[], double[]> shift = (in, out) -> Arrays.setAll(out, p -> in[p] + 1e-6);
    assertBreaks("linear", Operators.of(4, 4, Field.REAL, shift, shift));
  }

  @Test
  void conjugationIsNotLinearOverTheComplexNumbers() {
    BiConsumer<double[], double[]> bar =
        (in, out) -> Arrays.setAll(out, p -> p % 2 == 0 ? in[p] : -in[p]);
    assertBreaks("linear", Operators.of(4, 4, Field.COMPLEX, bar, bar));
  }

  @Test
  void falseDeclarationsAreCaught() {
    assertBreaks("orthonormal-rows", Operators.dct(8).scaled(0.999).withOrthonormalRows());
    assertBreaks("norm-bound", A.withNormBound(3.2));
  }

  @Test
  void aProductThatAddsToItsOutputOrOffersOtherColumnsIsCaught() {
    LinearOperator wrong =
        new LinearOperator() {
          @Override
          public int rowCount() {
            return A.rowCount();
          }

          @Override
          public int columnCount() {
            return A.columnCount();
          }

          @Override
          public boolean hasColumns() {
            return true;
          }

          @Override
          public Products open(Execution execution) {
            return new Products() {
              @Override
              public void apply(double[] x, double[] out) {
                Vectors.axpy(1, A.apply(x), out);
              }

              @Override
              public void adjoint(double[] y, double[] out) {
                Vectors.copy(A.applyAdjoint(y), out);
              }

              @Override
              public Columns columns() {
                return A.rows(new int[] {1, 0}).open(execution).columns();
              }
            };
          }
        };
    assertBreaks("products", wrong);
    assertBreaks("columns", wrong);
  }

  @Test
  void scratchThatAllProductsShareIsCaught() {
    double[] shared = new double[4];
    BiConsumer<double[], double[]> throughShared =
        (in, out) -> {
          Vectors.copy(in, shared);
          LockSupport.parkNanos(2_000_000);
          Vectors.copy(shared, out);
        };
    assertBreaks("threads", Operators.of(4, 4, Field.REAL, throughShared, throughShared));
  }

  private static void assertBreaks(String law, LinearOperator operator) {
    String message =
        assertThrows(AssertionError.class, () -> OperatorLaws.verify(operator)).getMessage();
    assertTrue(message.contains("  " + law + ": "), message);
  }
}
