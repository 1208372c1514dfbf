package dev.ell1.toolbox;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LinearSystemsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void qrMeetsTheNormalEquationsAfterColumnsComeAndGo() {
    UpdatableQr qr = new UpdatableQr();
    List<double[]> columns = new ArrayList<>();
    for (int round = 0; round < 40; round++) {
      if (columns.size() == 9 || round % 3 == 2) {
        int position = random.nextInt(columns.size());
        columns.remove(position);
        qr.remove(position);
      } else {
        double[] column = random.doubles(12, -1, 1).toArray();
        columns.add(column);
        assertTrue(qr.append(column, 1e-12));
      }
      double[] b = random.doubles(12).toArray();
      double[] residual = b.clone();
      double[] u = new double[columns.size()];
      qr.fit(residual, u);
      double[] s = random.doubles(u.length).toArray();
      double[] y = new double[12];
      qr.solveTransposed(s.clone(), y);
      for (int j = 0; j < u.length; j++) {
        Vectors.axpy(-u[j], columns.get(j), b);
        assertEquals(0, Vectors.dot(columns.get(j), residual), 1e-13);
        assertEquals(s[j], Vectors.dot(columns.get(j), y), 1e-12);
      }
      assertArrayEquals(b, residual, 1e-12);
    }
  }

  @Test
  void qrLeavesOutDependentColumnsInAnyUnits() {
    UpdatableQr qr = new UpdatableQr();
    assertFalse(qr.append(new double[] {0, 0, 0}, 0));
    assertTrue(qr.append(new double[] {1e-200, 1e-200, 0}, 1e-12));
    assertTrue(qr.append(new double[] {1, 1 + 1e-9, 0}, 1e-12));
    assertFalse(qr.append(new double[] {3e200, -1e200, 0}, 1e-12));
    assertEquals(2, qr.size());
  }

  @Test
  void conjugateGradientsEndInAsManyStepsAsThereAreUnknownsThatMove() {
    double[][] h = {{4, 1, 7}, {1, 3, 7}, {7, 7, 99}};
    ConjugateGradients solver =
        new ConjugateGradients(
            (v, out) -> {
              for (int i = 0; i < 3; i++) {
                out[i] = Vectors.dot(h[i], v);
              }
            },
            new double[] {1 / 4.0, 1 / 3.0, 0});
    double[] x = new double[3];
    solver.start(new double[] {1, 2, 5});
    assertTrue(solver.step(x));
    assertTrue(solver.step(x));
    assertArrayEquals(new double[] {1 / 11.0, 7 / 11.0, 0}, x, 1e-15);
    assertEquals(0, solver.residualNorm(), 1e-15);

    // One step from 0 is the exact line search along the preconditioned residual (1/4, 2/3).
    double[] c = {1, 2, 5};
    solver.solve(c, x, 0, 0, 1);
    assertArrayEquals(new double[] {19 / 92.0, 38 / 69.0, 0}, x, 1e-15);
    solver.solve(c, c, 0.5, 1e-12, 9);
    assertArrayEquals(new double[] {1 / 11.0, 7 / 11.0, 0}, c, 1e-15);
  }
}
