package dev.ell1.cli.image;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.TableOptions;
import dev.ell1.imaging.KSpace;
import dev.ell1.imaging.Recovery;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.ReadOptions;
import dev.ell1.linear.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for MRI data, and the way from its files to a {@link KSpace}. */
final class KSpaceOptions {
  static final List<String> FLAGS = List.of("--mask", "--penalty");

  @Option(
      names = "--kspace",
      paramLabel = "FILE[:NAME]",
      order = 200,
      description =
          "In place of a picture, centred complex k-space: HxW, or with the coils along a first"
              + " or last axis, whichever is shorter.")
  @Nullable String file;

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      order = 201,
      description =
          "Nonzero where k-space was measured: HxW, or Hx1 or 1xW for whole lines (default: where"
              + " the data are not 0).")
  @Nullable String mask;

  @Option(
      names = "--penalty",
      paramLabel = "P",
      order = 202,
      description =
          "Lambda as a share of the brightest pixel; more is smoother (default "
              + Recovery.DEFAULT_PENALTY
              + ").")
  double penalty = Recovery.DEFAULT_PENALTY;

  @Mixin TableOptions tables = new TableOptions();

  KSpace load(Session session) {
    ReadOptions reading = session.reading(tables.readOptions());
    DataArray array = ArrayFiles.read(Objects.requireNonNull(file), reading);
    int[] sides = Arrays.stream(array.shape()).filter(side -> side != 1).toArray();
    check(
        sides.length == 2 || sides.length == 3,
        "%s is %s, but k-space is HxW, or coils x H x W. Save one slice.",
        array.source(),
        array);
    check(
        array.field() == Field.COMPLEX,
        "%s holds real numbers, but k-space is complex. Save it with its phase, as complex values.",
        array.source());
    boolean coilsLast = sides.length == 3 && sides[2] < sides[0];
    int count = sides.length == 2 ? 1 : sides[coilsLast ? 2 : 0];
    int height = sides[coilsLast ? 0 : sides.length - 2];
    int width = sides[coilsLast ? 1 : sides.length - 1];
    double[] values = array.flatten();
    double[][] coils = new double[count][2 * height * width];
    for (int c = 0; c < count; c++) {
      for (int p = 0; p < height * width; p++) {
        int entry = coilsLast ? p * count + c : c * height * width + p;
        System.arraycopy(values, 2 * entry, coils[c], 2 * p, 2);
      }
    }
    KSpace scan =
        mask == null
            ? KSpace.of(height, width, coils)
            : KSpace.of(
                height, width, coils, measured(ArrayFiles.read(mask, reading), height, width));
    if (!scan.looksCentred()) {
      session.note(
          "Most of the energy of "
              + array.source()
              + " lies near its edges. If the zero frequency"
              + " is in a corner, centre it first with fftshift.");
    }
    return scan;
  }

  /** Spreads a mask of one row or one column as NumPy's broadcasting does. */
  private static boolean[] measured(DataArray array, int height, int width) {
    int[] shape = array.shape();
    int[] sides = shape.length > 2 ? Arrays.stream(shape).filter(s -> s != 1).toArray() : shape;
    int rows = sides.length == 2 ? sides[0] : 1;
    int columns = sides.length == 0 ? 1 : sides[sides.length - 1];
    check(
        sides.length <= 2 && (rows == height || rows == 1) && (columns == width || columns == 1),
        "%s is %s, but the k-space is %sx%s.%s",
        array.source(),
        array,
        height,
        width,
        rows == width && columns == height
            ? " Is the mask transposed?"
            : " Give a mask of that size.");
    double[] values = array.flatten();
    boolean[] measured = new boolean[height * width];
    for (int p = 0; p < measured.length; p++) {
      measured[p] = array.field().modulus(values, p / width % rows * columns + p % columns) != 0;
    }
    return measured;
  }
}
