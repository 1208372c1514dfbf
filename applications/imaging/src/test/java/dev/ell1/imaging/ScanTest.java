package dev.ell1.imaging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scans of a known object under smooth coils. */
class ScanTest {
  private static final Recovery BEST = Recovery.defaults();

  private final SplittableRandom random = new SplittableRandom(3);

  /** Returns each coil's picture of two nested balls. The coils' root sum of squares is 1. */
  private static double[][] coils(Voxels grid, int count) {
    double[][] coils = new double[count][2 * grid.size()];
    for (int p = 0; p < grid.size(); p++) {
      double u = 2.0 * grid.centred(p, 1) / grid.height();
      double v = 2.0 * grid.centred(p, 2) / grid.width();
      double w = 2.0 * grid.centred(p, 0) / grid.depth();
      double body =
          (u * u + v * v + w * w < 0.75 ? 0.6 : 0)
              + (Math.hypot(u - 0.2, Math.hypot(v, w)) < 0.3 ? 0.4 : 0);
      double[] seen = new double[2 * count];
      for (int c = 0; c < count; c++) {
        double angle = 2 * Math.PI * c / count + 0.4;
        double size = Math.exp(u * Math.cos(angle) + v * Math.sin(angle));
        seen[2 * c] = size * Math.cos(c + v * Math.cos(angle));
        seen[2 * c + 1] = size * Math.sin(c + v * Math.cos(angle));
      }
      for (int k = 0; k < seen.length; k++) {
        coils[k / 2][2 * p + k % 2] = body * seen[k] / Vectors.norm(seen);
      }
    }
    return coils;
  }

  private double[][] samples(Voxels grid, double[][] coils, double[][] frequencies, double noise) {
    Operator nufft = Operators.nufft(grid.shape(), frequencies);
    return Arrays.stream(coils)
        .map(
            coil ->
                Arrays.stream(nufft.apply(coil))
                    .map(v -> v + noise * Math.sqrt(0.5) * random.nextGaussian())
                    .toArray())
        .toArray(double[][]::new);
  }

  /** Measures every second column and the middle ones, with the echo moved down. */
  private KSpace scan(Voxels grid, double[][] coils, int echo, double noise) {
    double[][] k = new double[Voxels.AXES][];
    Arrays.setAll(
        k,
        axis ->
            IntStream.range(0, grid.size())
                .mapToDouble(p -> grid.centred(p, axis) - (axis == 1 ? echo : 0))
                .toArray());
    boolean[] mask = new boolean[grid.size()];
    for (int p = 0; p < mask.length; p++) {
      mask[p] = grid.centred(p, 2) % 2 == 0 || Math.abs(grid.centred(p, 2)) < grid.width() / 4;
    }
    return KSpace.of(grid.shape(), samples(grid, coils, k, noise), mask);
  }

  private static double error(double[] pixels, double[][] coils) {
    double[] truth = Coils.rootSumOfSquares(coils);
    return Vectors.distance(Coils.rootSumOfSquares(pixels), truth) / Vectors.norm(truth);
  }

  private static void assertWithin(double share, Reconstruction found, double[][] coils) {
    assertEquals(Status.OPTIMAL, found.worst().status());
    assertEquals(0, error(found.complexPixels().orElseThrow(), coils), share);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9})
  void eigenvectorsMeetTheirDefinition(int n) {
    List<double[]> vectors =
        Stream.generate(() -> random.doubles(2L * n, -1, 1).toArray()).limit(6).toList();
    HermitianEigen eigen = new HermitianEigen(HermitianEigen.outerSum(n, vectors));
    for (int k = 0; k < n; k++) {
      double[] v = eigen.vector(k);
      double[] product = new double[v.length];
      vectors.forEach(u -> Coils.add(Coils.overlap(u, v)[0], Coils.overlap(u, v)[1], u, product));
      Vectors.axpy(-eigen.value(k), v, product);
      assertEquals(0, Vectors.norm(product), 1e-12);
      assertEquals(1, Vectors.norm(v), 1e-12);
      assertTrue(eigen.value(k) <= eigen.value(0));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 14})
  void anEchoOffCentreCostsNothingWithAnyNumberOfCoils(int count) {
    Voxels grid = Voxels.of(40, 32);
    double[][] coils = coils(grid, count);
    Reconstruction found = BEST.recover(scan(grid, coils, 11, 0.003));
    assertWithin(0.02, found, coils);
    assertEquals(count == 1 ? 0 : 1, found.mapSets());
  }

  @Test
  void lambdaFollowsTheNoise() {
    Voxels grid = Voxels.of(48, 48);
    double[][] coils = coils(grid, 4);
    KSpace scan = scan(grid, coils, 0, 0.08);
    Reconstruction found = BEST.recover(scan);
    assertEquals(0.08, found.noise(), 0.02);
    assertEquals(0.08, found.residual(), 0.02);
    assertWithin(
        0.6 * error(BEST.recover(scan, 0.0027).complexPixels().orElseThrow(), coils), found, coils);
  }

  @Test
  void anObjectThatFoldsOverGetsASecondSet() {
    double[][] wide = coils(Voxels.of(32, 60), 6);
    double[][] folded = new double[6][2 * 32 * 40];
    for (int c = 0; c < folded.length; c++) {
      for (int k = 0; k < wide[c].length; k++) {
        folded[c][2 * (k / 120 * 40 + (k / 2 % 60 + 30) % 40) + k % 2] += wide[c][k];
      }
    }
    Reconstruction found = BEST.recover(scan(Voxels.of(32, 40), folded, 0, 0.003));
    assertEquals(2, found.mapSets());
    assertWithin(0.06, found, folded);
  }

  @Test
  void aVolumeIsOneSolve() {
    Voxels grid = Voxels.of(10, 12, 16);
    double[][] coils = coils(grid, 1);
    Reconstruction found = BEST.recover(scan(grid, coils, 0, 0.003));
    assertEquals(1, found.solves());
    assertWithin(0.02, found, coils);
    assertEquals(4 * 10, found.image().height());
  }

  @Test
  void spokesGiveThePictureOfTheLeastEvenSize() {
    Voxels grid = Voxels.of(24, 24);
    double[][] coils = coils(grid, 3);
    double[][] k = new double[3][48 * 20];
    Arrays.setAll(k[1], j -> (j % 48 - 23.5) / 2 * Math.cos(Math.PI * Math.floorDiv(j, 48) / 20));
    Arrays.setAll(k[2], j -> (j % 48 - 23.5) / 2 * Math.sin(Math.PI * Math.floorDiv(j, 48) / 20));
    KSpace scan = KSpace.along(new double[][] {k[1], k[2]}, samples(grid, coils, k, 0.003));
    assertArrayEquals(new int[] {24, 24}, scan.shape());
    Reconstruction found = BEST.recover(scan, 0.002);
    assertEquals(1, found.mapSets());
    assertWithin(0.05, found, coils);
    Arrays.stream(k).forEach(axis -> Vectors.scale(1.0 / 24, axis, axis));
    assertThrows(BadInputException.class, () -> KSpace.along(k, samples(grid, coils, k, 0)));
  }
}
