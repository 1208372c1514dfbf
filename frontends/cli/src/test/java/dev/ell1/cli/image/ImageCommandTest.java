package dev.ell1.cli.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.cli.Run;
import dev.ell1.imaging.Image;
import dev.ell1.imaging.Phantom;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.Picture;
import dev.ell1.io.Pictures;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageCommandTest {
  private static final int SIDE = 32;

  @TempDir Path folder;
  private final double[] pixels = Phantom.sheppLogan(SIDE);

  @BeforeEach
  void writeInputs() {
    Pictures.write(folder.resolve("in.png"), Picture.of(SIDE, SIDE, pixels));
    // A plane wave at frequency (1, 0) beside the mean: the second coil is twice the first.
    double[] first = Vectors.filled(2 * 2 * 6 * 5, 1e-9);
    double[] last = first.clone();
    for (int coil = 0; coil < 2; coil++) {
      for (int place : new int[] {3 * 5 + 2, 4 * 5 + 2}) {
        first[2 * (coil * 30 + place)] = coil + 1;
        last[2 * (place * 2 + coil)] = coil + 1;
      }
    }
    write("first.npy", Field.COMPLEX, first, 2, 6, 5);
    write("last.npy", Field.COMPLEX, last, 6, 5, 2);
    write("lines.npy", Field.REAL, new double[] {0, 1, 1, 1, 1, 0}, 6, 1);
    write("turned.npy", Field.REAL, new double[30], 5, 6);
  }

  private void write(String name, Field field, double[] values, int... shape) {
    ArrayFiles.write(folder.resolve(name), DataArray.of(field, shape, values));
  }

  private Image read(String name) {
    Picture picture = Pictures.read(folder.resolve(name));
    return Image.of(picture.height(), picture.width(), picture.channels());
  }

  @Test
  void theReportedPsnrIsThatOfTheFileAndBeatsZeroFilling() {
    Run run =
        Run.in(
                folder,
                "image @in.png --fraction 0.5 --basis haar --out @out.png --compare @all.png --json")
            .exits(0);
    assertEquals(read("in.png").psnr(read("out.png")), run.number("psnr"), 0.1);
    assertTrue(run.number("psnr") > run.number("baseline_psnr") + 1);
    assertEquals(SIDE * SIDE / 2, run.number("measurements"));
    assertEquals(3 * SIDE + 8, read("all.png").width());
  }

  @Test
  void colourAlphaAndDepthAreKept() {
    Picture given = Picture.of(SIDE, SIDE, pixels, new double[pixels.length], pixels);
    Pictures.write(folder.resolve("rgba.png"), given.withAlpha(pixels).withBitDepth(16));
    Run.in(folder, "image @rgba.png --transform dft --sampling radial --fraction 1 --out @out.png")
        .exits(0);
    Picture out = Pictures.read(folder.resolve("out.png"));
    assertEquals(16, out.bitDepth());
    assertArrayEquals(pixels, out.alpha().orElseThrow(), 1e-4);
    assertArrayEquals(pixels, out.channel(2), 0.01);
  }

  @Test
  void coilsMayComeFirstOrLastAndAMaskMayNameLines() {
    for (String file : List.of("first", "last")) {
      Run run =
          Run.in(
                  folder,
                  "image --kspace @"
                      + file
                      + ".npy --mask @lines.npy --lambda-ratio 1e-4 --out @out.png --json")
              .exits(0);
      assertEquals(2, run.number("coils"));
      assertEquals(20, run.number("measurements"));
      double[] shown = read("out.png").channels()[0];
      assertEquals(30, shown.length);
      assertEquals(1, shown[3 * 5], 0.05);
      assertEquals(0, shown[0], 0.2);
    }
  }

  @Test
  void noSlackIsTheDefaultAndABasisIsOneSolveThatAnySolverTakes() {
    Run plain = Run.in(folder, "image @in.png --out @out.npy --json").exits(0);
    assertArrayEquals(new int[] {SIDE, SIDE}, ArrayFiles.read(folder.resolve("out.npy")).shape());
    assertEquals(
        plain.value("psnr"),
        Run.in(folder, "image @in.png --slack 0 --out @out.npy --json").value("psnr"));
    Run basis =
        Run.in(folder, "image @in.png --basis db4 --solver dadm --out @out.png --json").exits(0);
    assertEquals("dadm", basis.value("solver"));
    assertEquals(1, basis.number("solves"));
  }

  @Test
  void aScratchIsFilledWhicheverWayItsMaskIsDrawn() {
    double[] scratched = new double[SIDE * SIDE];
    Arrays.setAll(scratched, p -> p / SIDE == 9 ? 1 : p % SIDE < 12 ? 0.2 : 0.6);
    Pictures.write(folder.resolve("bad.png"), Picture.of(SIDE, SIDE, scratched));
    for (int lost = 0; lost < 2; lost++) {
      double mark = lost;
      double[] mask = Arrays.stream(scratched).map(v -> v == 1 ? mark : 1 - mark).toArray();
      Pictures.write(folder.resolve("mask.png"), Picture.of(SIDE, SIDE, mask));
      Run.in(folder, "image @bad.png --inpaint @mask.png --prior tv --out @out.png").exits(0);
      double[] shown = read("out.png").channels()[0];
      assertEquals(0.2, shown[9 * SIDE + 3], 0.01);
      assertEquals(0.6, shown[9 * SIDE + 20], 0.01);
    }
  }

  @Test
  void bartsAxesAreKnownAndAnArrayTakesTheComplexPicture() {
    write(
        "k.cfl", Field.COMPLEX, ArrayFiles.read(folder.resolve("last.npy")).flatten(), 1, 6, 5, 2);
    Run run = Run.in(folder, "image --kspace @k.cfl --out @x.cfl --json").exits(0);
    assertEquals(2, run.number("coils"));
    assertTrue(run.err().contains("not fully sampled"), run.err());
    DataArray picture = ArrayFiles.read(folder.resolve("x.cfl"));
    assertArrayEquals(new int[] {1, 6, 5}, picture.shape());
    assertEquals(Field.COMPLEX, picture.field());
  }

  @Test
  @Tag("long")
  void totalVariationRecoversThePhantomFrom22Lines() {
    Run run = Run.in(folder, "demo --lines 22 --out @demo.png --json").exits(0);
    assertTrue(run.number("psnr") > 100 && run.number("baseline_psnr") < 20, run.out());
  }

  @Test
  void aLimitStillWritesThePicture() {
    Run.in(folder, "image @in.png --max-iterations 1 --out @out.png").exits(3);
    assertEquals(SIDE, read("out.png").width());
  }

  @Test
  void theDemoRecoversThePhantomExactly() {
    Run run = Run.in(folder, "demo --out @demo.png --json").exits(0);
    assertEquals("optimal", run.value("status"));
    assertTrue(run.number("psnr") > 100 && run.number("baseline_psnr") < 35, run.out());
    assertEquals(3 * 256 + 8, read("demo.png").width());
  }

  @ParameterizedTest
  @CsvSource({
    "--out @o.png, missing",
    "@in.png, --out",
    "@in.png --out @in.png, overwrite",
    "@in.png --out @o.png --fraction 25, 25",
    "@in.png --out @o.png --basis sym4, sym4",
    "@in.png --out @o.png --sampling spiral, radial",
    "@in.png --out @o.png --mask @lines.npy, --kspace",
    "@in.png --out @o.png --prior sobel, frame-db2",
    "@in.png --out @o.png --prior tv --basis haar, --basis does not go with --prior",
    "@in.png --out @o.png --shifts 2, --shifts",
    "@in.png --out @o.png --lambda 1, --denoise",
    "@in.png --out @o.png --denoise --fraction 0.5, --fraction",
    "@in.png --out @o.png --deblur 0, width",
    "@in.png --out @o.png --inpaint @turned.npy, does not fit",
    "--kspace @first.npy --out @o.png --maps @turned.npy, maps of that size",
    "--kspace @first.npy --out @o.png --slice 1, no slice 1",
    "--kspace @first.npy --out @o.png --fraction 0.5, --fraction",
    "--kspace @first.npy --out @o.png --mask @turned.npy, transposed",
    "--kspace @turned.npy --out @o.png, complex"
  })
  void badInputIsRefused(String arguments, String word) {
    Run.in(folder, "image " + arguments).isRefused(word);
    assertFalse(Files.exists(folder.resolve("o.png")));
  }
}
