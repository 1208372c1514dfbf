package dev.ell1.operators;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.wavelet.Wavelet;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Volumes, frequencies off the grid, and line integrals, against their definitions. */
class ScannerTest {
  private final SplittableRandom random = new SplittableRandom(5);

  /** Sums the definition of the DFT, whose origin is the centre or the corner. */
  private static double[] fourierSum(int[] shape, double[][] k, double[] x, boolean centred) {
    double[] sum = new double[2 * k[0].length];
    double scale = Math.sqrt(2.0 / x.length);
    for (int j = 0; j < k[0].length; j++) {
      for (int p = 0; p < x.length / 2; p++) {
        double angle = 0;
        for (int axis = shape.length - 1, rest = p; axis >= 0; rest /= shape[axis--]) {
          int position = rest % shape[axis] - (centred ? shape[axis] / 2 : 0);
          angle -= 2 * Math.PI * k[axis][j] * position / shape[axis];
        }
        sum[2 * j] += scale * (x[2 * p] * Math.cos(angle) - x[2 * p + 1] * Math.sin(angle));
        sum[2 * j + 1] += scale * (x[2 * p] * Math.sin(angle) + x[2 * p + 1] * Math.cos(angle));
      }
    }
    return sum;
  }

  @Test
  void theDftOfAVolumeIsItsDefinition() {
    double[][] k = new double[3][5 * 16 * 7];
    Arrays.setAll(k[0], p -> Math.floorDiv(p, 16 * 7));
    Arrays.setAll(k[1], p -> Math.floorDiv(p, 7) % 16);
    Arrays.setAll(k[2], p -> p % 7);
    double[] x = random.doubles(2L * k[0].length).toArray();
    assertArrayEquals(
        fourierSum(new int[] {5, 16, 7}, k, x, false), Operators.dft(5, 16, 7).apply(x), 1e-11);
  }

  @Test
  void theNufftIsItsDefinitionToFiveDigits() {
    for (int[] shape : new int[][] {{33}, {2, 9}, {20, 15}, {6, 1, 7}, {8, 5, 6}}) {
      double[][] k = new double[shape.length][];
      Arrays.setAll(k, axis -> random.doubles(50, -shape[axis], shape[axis]).toArray());
      Operator nufft = Operators.nufft(shape, k);
      double[] x = random.doubles(2L * nufft.columnCount(), -1, 1).toArray();
      double[] exact = fourierSum(shape, k, x, true);
      assertEquals(0, Vectors.distance(exact, nufft.apply(x)), 3e-5 * Vectors.norm(exact));
      assertTrue(Operators.adjointError(nufft, 1) < 1e-14);
    }
    assertThrows(
        BadInputException.class,
        () -> Operators.nufft(new int[] {4}, new double[][] {{Double.NaN}}));
  }

  @Test
  void theProjectionsOfAGaussianAreGaussians() {
    double[] angles = {0, 0.4, Math.PI / 4, Math.PI / 2, 2.5, -1};
    double[] blob = new double[50 * 61];
    // It stands 4 pixels to the right of the centre, and 3 above.
    Arrays.setAll(
        blob, p -> Math.exp(-Math.pow(Math.hypot(p % 61 - 34, Math.floorDiv(p, 61) - 22), 2) / 50));
    Operator radon = Operators.radon(50, 61, 40, angles);
    double[] sinogram = radon.apply(blob);
    for (int k = 0; k < sinogram.length; k++) {
      double offset =
          Math.floorDiv(k, 6) - 20 - 4 * Math.cos(angles[k % 6]) - 3 * Math.sin(angles[k % 6]);
      assertEquals(Math.sqrt(50 * Math.PI) * Math.exp(-offset * offset / 50), sinogram[k], 0.05);
    }
    assertTrue(Operators.adjointError(radon, 1) < 1e-14);
  }

  @Test
  void aVolumeOfEqualPlanesHasTheDifferencesAndDetailsOfOne() {
    double[] plane = random.doubles(30).toArray();
    double[] volume = new double[4 * plane.length];
    Arrays.setAll(volume, p -> plane[p % plane.length]);
    for (List<Operator> pair :
        List.of(
            List.of(Operators.gradient(5, 6), Operators.gradient(4, 5, 6)),
            List.of(Wavelet.DB2.frame(5, 6, 1), Wavelet.DB2.frame(new int[] {4, 5, 6}, 1)))) {
      assertEquals(
          4 * Vectors.norm1(pair.get(0).apply(plane), Field.REAL),
          Vectors.norm1(pair.get(1).apply(volume), Field.REAL),
          1e-12);
      double[] x = random.doubles(volume.length).toArray();
      assertArrayEquals(pair.get(1).apply(x), DenseMatrix.of(pair.get(1)).apply(x), 1e-12);
    }
  }

  @Test
  void twoSetsOfMapsAreTwoOperatorsSideBySide() {
    double[][][] sets = new double[2][3][];
    for (double[][] set : sets) {
      Arrays.setAll(set, coil -> random.doubles(24, -1, 1).toArray());
    }
    Operator dft = Operators.dft(3, 4);
    Operator both = Operators.coilMaps(sets, dft);
    Operator apart = Operators.coilMaps(sets[0], dft).beside(Operators.coilMaps(sets[1], dft));
    double[] x = random.doubles(48).toArray();
    assertArrayEquals(apart.apply(x), both.apply(x), 1e-14);
    assertTrue(Operators.adjointError(both, 1) < 1e-14);
    assertTrue(both.normBound().orElseThrow() >= Operators.norm(DenseMatrix.of(both)) / 1.01);
  }
}
