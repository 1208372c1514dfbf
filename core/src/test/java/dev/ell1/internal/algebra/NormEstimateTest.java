package dev.ell1.internal.algebra;

import static dev.ell1.Rows.v;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Rows;
import dev.ell1.linear.Execution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormEstimateTest {
  private static double estimate(Rows a) {
    return NormEstimate.of(a.open(Execution.serial()), a.columnCount(), a.rowCount());
  }

  @Test
  void aMatrixOrthogonalToAllOnesIsMeasured() {
    assertEquals(1.01 * Math.sqrt(2), estimate(Rows.real(v(1, -1))), 1e-9);
    assertEquals(0, estimate(Rows.real(v(0, 0))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-150, 1, 1e150})
  void theEstimateBoundsAnOutlierOfACrowdedSpectrum(double unit) {
    double[][] rows = new double[300][300];
    for (int i = 0; i < 300; i++) {
      rows[i][i] = unit * (i == 7 ? 1.05 : i / 300.0);
    }
    double found = estimate(Rows.real(rows)) / unit;
    assertTrue(found >= 1.05 && found <= 1.05 * 1.0101, "estimated " + found);
  }
}
