package dev.ell1.cli.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.cli.Run;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.Picture;
import dev.ell1.io.Pictures;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operators;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the axes and the units of files mean. */
class ScanAxesTest {
  @TempDir Path folder;

  private void write(String name, Field field, double[] values, int... shape) {
    ArrayFiles.write(folder.resolve(name), DataArray.of(field, shape, values));
  }

  private DataArray read(String name) {
    return ArrayFiles.read(folder.resolve(name));
  }

  /** Returns k-space that falls from the centre along each of three axes. */
  private static double[] peak(int height, int width, int depth) {
    double[] k = new double[height * width * depth];
    for (int p = 0; p < k.length; p++) {
      int u = p / depth / width - height / 2;
      int v = p / depth % width - width / 2;
      int w = p % depth - depth / 2;
      k[p] = 1.0 / (1 + u * u + v * v + w * w) / (1 + u * u + v * v + w * w);
    }
    return Field.COMPLEX.fromReal(k);
  }

  @ParameterizedTest
  @ValueSource(strings = {"k.cfl", "k.npy"})
  void aVolumeOfOneCoilIsNoSliceOfMany(String name) {
    write(name, Field.COMPLEX, peak(10, 12, 8), 10, 12, 8);
    Run run =
        Run.in(folder, "image --kspace @" + name + " --out @x.cfl --compare @x.png --json")
            .exits(0);
    assertEquals(1, run.number("coils"));
    assertArrayEquals(new int[] {10, 12, 8}, read("x.cfl").shape());
  }

  @Test
  void aColumnMaskKeepsRowsAndPaddingIsNotMeasured() {
    double[] k = peak(8, 8, 1);
    Arrays.setAll(k, p -> p / 2 % 8 == 0 ? 0 : k[p]);
    write("k.cfl", Field.COMPLEX, k, 8, 8);
    write("rows.cfl", Field.REAL, new double[] {0, 0, 1, 1, 1, 1, 1, 0}, 8, 1);
    Run run = Run.in(folder, "image --kspace @k.cfl --mask @rows.cfl --out @x.npy --json").exits(0);
    assertEquals(5 * 7, run.number("measurements"));
  }

  @Test
  void slicesStayOnTheirAxisAndEachIsAsItIsAlone() {
    double[] one = peak(8, 6, 1);
    double[] three = new double[3 * one.length];
    Arrays.setAll(three, p -> one[p / 6 * 2 + p % 2] * (1 + p / 2 % 3));
    int[] shape = {8, 6, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 3};
    write("k.cfl", Field.COMPLEX, three, shape);
    Run.in(folder, "image --kspace @k.cfl --out @all.cfl --compare @all.png").exits(0);
    Run.in(folder, "image --kspace @k.cfl --slice 2 --out @last.npy").exits(0);
    assertArrayEquals(shape, read("all.cfl").shape());
    double[] all = read("all.cfl").flatten();
    double[] last = new double[one.length];
    Arrays.setAll(last, p -> all[p / 2 * 6 + 4 + p % 2]);
    assertArrayEquals(read("last.npy").flatten(), last, 1e-5);
    assertEquals(3 * all[0], last[0], 1e-4);
  }

  @Test
  void spokesNeedTheirTrajectory() {
    double[] k = new double[2 * 24 * 9];
    double[] trajectory = new double[3 * 24 * 9];
    for (int p = 0; p < 24 * 9; p++) {
      double radius = (Math.floorDiv(p, 9) - 11.5) / 2;
      k[2 * p] = Math.exp(-radius * radius);
      trajectory[p] = radius * Math.cos(Math.PI * (p % 9) / 9);
      trajectory[24 * 9 + p] = radius * Math.sin(Math.PI * (p % 9) / 9);
    }
    write("k.cfl", Field.COMPLEX, k, 1, 24, 9);
    write("t.cfl", Field.REAL, trajectory, 3, 24, 9);
    Run.in(folder, "image --kspace @k.cfl --out @x.cfl").isRefused("--trajectory");
    Run.in(folder, "image --kspace @k.cfl --trajectory @t.cfl --lambda-ratio 0.01 --out @x.cfl")
        .exits(0);
    assertArrayEquals(new int[] {12, 12}, read("x.cfl").shape());
  }

  @Test
  void aFloatTiffKeepsItsUnits() {
    SplittableRandom random = new SplittableRandom(1);
    double[] clean = new double[32 * 32];
    Arrays.setAll(clean, p -> p % 32 < 16 ? -1000 : 3000);
    double[] noisy = Arrays.stream(clean).map(v -> v + 100 * random.nextGaussian()).toArray();
    Pictures.write(folder.resolve("in.tif"), Picture.of(32, 32, noisy).withBitDepth(32));
    Run run = Run.in(folder, "image @in.tif --denoise --out @out.tif --json").exits(0);
    assertEquals(100, run.number("noise"), 20);
    assertEquals(100, run.number("residual"), 20);
    assertEquals(0, Vectors.distance(clean, read("out.tif").flatten()) / 32, 40);
  }

  @Test
  void aSinogramGivesItsPicture() {
    double[] square = new double[12 * 12];
    Arrays.setAll(square, p -> p / 12 > 2 && p / 12 < 6 && p % 12 > 4 && p % 12 < 10 ? 1 : 0);
    double[] degrees = {0, 30, 70, 90, 120, 160};
    double[] radians = Arrays.stream(degrees).map(Math::toRadians).toArray();
    write("b.npy", Field.REAL, Operators.radon(12, 12, 12, radians).apply(square), 12, 6);
    write("degrees.npy", Field.REAL, degrees, 6);
    write("radians.npy", Field.REAL, radians, 6);
    String solve =
        "solve --operator radon --rhs @b.npy --analysis tv --lambda 1e-3 --tol 1e-3 --out @x.npy --angles @";
    Run.in(folder, solve + "radians.npy").isRefused("degrees");
    Run.in(folder, solve + "degrees.npy").exits(0);
    assertArrayEquals(square, read("x.npy").flatten(), 0.02);
  }
}
