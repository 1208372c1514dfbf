package dev.ell1.linear;

import static dev.ell1.Rows.v;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Rows;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FieldChangeTest {
  @Test
  void aRealMatrixActsOnBothPartsOfAComplexVector() {
    LinearOperator a = Rows.real(v(1, 2), v(0, 3)).withColumns(true).onComplexVectors();
    assertArrayEquals(v(7, 10, 9, 12), Rows.apply(a, v(1, 2, 3, 4)));
    assertArrayEquals(v(1, 2, 11, 16), Rows.adjoint(a, v(1, 2, 3, 4)));
    Column column = a.open(Execution.serial()).columns().fetch(new int[] {1}).get(0);
    assertArrayEquals(v(2, 0, 3, 0), column.asDense(4));
    assertArrayEquals(v(0, 2, 0, 3), column.timesI().asDense(4), 0);
  }

  @Test
  void onRealVectorsTheAdjointIsTheRealPart() {
    LinearOperator a = Rows.complex(v(1, 2, 0, -1)).onRealVectors();
    assertArrayEquals(v(3, 2), Rows.apply(a, v(3, 4)));
    assertArrayEquals(v(17, -6), Rows.adjoint(a, v(5, 6)));
  }

  @Test
  void extendingARestrictionGivesTheComplexMatrixBack() {
    Random random = new Random(1);
    Rows a = Rows.random(Field.COMPLEX, 3, 4, random);
    LinearOperator back = new FieldChange(a.onRealVectors());
    double[] x = Rows.gaussian(8, random);
    double[] y = Rows.gaussian(6, random);
    assertArrayEquals(Rows.apply(a, x), Rows.apply(back, x), 1e-14);
    assertArrayEquals(Rows.adjoint(a, y), Rows.adjoint(back, y), 1e-14);
  }

  @Test
  void sparseColumnsMultiplyAsTheirDenseForms() {
    Column p = Column.sparse(new int[] {9, 0, 2, 3}, v(9, 1, 2, 3), 1, 4);
    Column q = Column.sparse(new int[] {1, 3}, v(5, 7), 0, 2);
    assertArrayEquals(v(1, 0, 2, 3), p.asDense(4));
    assertEquals(21, p.dot(q));
    assertEquals(21, Column.dense(q.asDense(4)).dot(p));
    assertArrayEquals(v(0, 0, 5, 0, 0, 0, 7, 0), q.toComplex().asDense(8));
  }

  @Test
  void theNormSurvivesExtremeScales() {
    assertEquals(5e200, Vectors.norm(v(3e200, 4e200)), 1e186);
    assertEquals(5e-200, Vectors.norm(v(3e-200, 4e-200)), 1e-214);
    assertTrue(Vectors.isFinite(v(1e308, 1e308)));
    assertFalse(Vectors.isFinite(v(1, Double.NaN)));
  }
}
