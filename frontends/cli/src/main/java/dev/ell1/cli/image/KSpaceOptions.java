package dev.ell1.cli.image;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.TableOptions;
import dev.ell1.imaging.Image;
import dev.ell1.imaging.KSpace;
import dev.ell1.imaging.Recovery;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.FastMriFile;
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
  static final List<String> FLAGS = List.of("--mask", "--penalty", "--maps", "--slice");

  @Option(
      names = "--kspace",
      paramLabel = "FILE[:NAME]",
      order = 200,
      description =
          "In place of a picture, centred complex k-space: HxW, or with the coils along a first"
              + " or last axis, whichever is shorter; or BART's .cfl, or fastMRI's .h5.")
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
              + Recovery.PRIOR_PENALTY
              + "). Without --prior it selects the average over wavelet grids, whose default is "
              + Recovery.DEFAULT_PENALTY
              + ".")
  @Nullable Double penalty;

  @Option(
      names = "--maps",
      paramLabel = "FILE",
      order = 203,
      description =
          "The coils' sensitivities, shaped as the k-space is (default: from its centre).")
  @Nullable String maps;

  @Option(
      names = "--slice",
      paramLabel = "N",
      order = 204,
      description = "The slice of a fastMRI file, counted from 0 (default: the middle one).")
  @Nullable Integer slice;

  @Mixin TableOptions tables = new TableOptions();

  /** A scan, and the size of the middle part of its picture that is worth showing. */
  record Loaded(KSpace scan, int shownHeight, int shownWidth) {
    Image crop(Image image) {
      int top = (image.height() - shownHeight) / 2;
      int left = (image.width() - shownWidth) / 2;
      double[] pixels = image.channels()[0];
      double[] shown = new double[shownHeight * shownWidth];
      Arrays.setAll(
          shown, p -> pixels[(top + p / shownWidth) * image.width() + left + p % shownWidth]);
      return Image.of(shownHeight, shownWidth, shown);
    }
  }

  Loaded load(Session session) {
    String name = Objects.requireNonNull(file);
    ReadOptions reading = session.reading(tables.readOptions());
    if (!FastMriFile.recognises(name)) {
      check(slice == null, "--slice is for fastMRI's files, and %s is not one.", name);
      DataArray array = ArrayFiles.read(name, reading);
      KSpace scan = scan(array, CoilPictures.of(array, "k-space is"), reading, session);
      return new Loaded(scan, scan.height(), scan.width());
    }
    FastMriFile volume = FastMriFile.open(name, reading);
    int index = Objects.requireNonNullElse(slice, volume.sliceCount() / 2);
    if (slice == null && volume.sliceCount() > 1) {
      session.note(
          "%s has the slices 0 to %s. This is slice %s; choose another with --slice."
              .formatted(name, volume.sliceCount() - 1, index));
    }
    DataArray array = volume.kspace(index);
    KSpace scan = scan(array, CoilPictures.withCoilsFirst(array, "k-space is"), reading, session);
    int[] size = volume.pictureSize().orElse(new int[] {scan.height(), scan.width()});
    return new Loaded(scan, Math.min(size[0], scan.height()), Math.min(size[1], scan.width()));
  }

  private KSpace scan(DataArray array, CoilPictures data, ReadOptions reading, Session session) {
    check(
        array.field() == Field.COMPLEX,
        "%s holds real numbers, but k-space is complex. Save it with its phase, as complex values.",
        array.source());
    int height = data.height;
    int width = data.width;
    KSpace scan =
        mask == null
            ? KSpace.of(height, width, data.coils)
            : KSpace.of(
                height, width, data.coils, measured(ArrayFiles.read(mask, reading), height, width));
    if (!scan.looksCentred()) {
      session.note(
          "Most of the energy of "
              + array.source()
              + " lies near its edges. If the zero frequency"
              + " is in a corner, centre it first with fftshift.");
    }
    return maps == null ? scan : withMaps(scan, ArrayFiles.read(maps, reading));
  }

  private static KSpace withMaps(KSpace scan, DataArray array) {
    CoilPictures given = CoilPictures.of(array, "maps are");
    check(
        given.height == scan.height() && given.width == scan.width(),
        "%s is %s, but the k-space is %sx%s. Give maps of that size.",
        array.source(),
        array,
        scan.height(),
        scan.width());
    return scan.withMaps(given.coils);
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
