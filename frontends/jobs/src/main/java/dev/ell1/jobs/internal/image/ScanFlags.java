package dev.ell1.jobs.internal.image;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.imaging.Image;
import dev.ell1.imaging.KSpace;
import dev.ell1.io.DataArray;
import dev.ell1.io.FastMriFile;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.linear.Field;
import java.util.Arrays;
import java.util.List;

/** The flags for MRI data, and the way from its files to a {@link KSpace}. */
final class ScanFlags {
  static final Flag<Object> KSPACE =
      Flag.input(
          "kspace",
          "FILE[:NAME]",
          "In place of a picture, centred complex k-space: HxW, or with the coils along a first or last axis, whichever is shorter; or BART's .cfl, or fastMRI's .h5.");
  private static final Flag<Object> MASK =
      Flag.input(
          "mask",
          "FILE",
          "Nonzero where k-space was measured: HxW, or Hx1 or 1xW for whole lines (default: where the data are not 0).");
  static final Flag<Double> PENALTY =
      Flag.number(
          "penalty",
          "P",
          "Lambda as a share of the brightest pixel; more is smoother (default 0.0027).");
  static final Flag<Object> MAPS =
      Flag.input(
          "maps",
          "FILE",
          "The coils' sensitivities, shaped as the k-space is (default: from its centre).");
  private static final Flag<Integer> SLICE =
      Flag.integer(
          "slice", "N", "The slice of a fastMRI file, counted from 0 (default: the middle one).");

  static final List<Flag<?>> ALL = List.of(KSPACE, MASK, PENALTY, MAPS, SLICE);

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

  private ScanFlags() {}

  static Loaded load(Arguments given) {
    Input input = given.input(KSPACE);
    Object name = given.require(KSPACE);
    FastMriFile volume =
        name instanceof String file ? FastMriFile.open(file, input.options()).orElse(null) : null;
    if (volume == null) {
      given.refuse(List.of(SLICE), "is for fastMRI's files, and %s is not one.", name);
      DataArray array = input.array();
      KSpace scan = scan(given, array, CoilPictures.of(array, "k-space is"));
      return new Loaded(scan, scan.height(), scan.width());
    }
    int index = given.get(SLICE, volume.sliceCount() / 2);
    if (!given.has(SLICE) && volume.sliceCount() > 1) {
      given
          .host()
          .note(
              "%s has the slices 0 to %s. This is slice %s; choose another with %s.",
              name, volume.sliceCount() - 1, index, SLICE);
    }
    DataArray array = volume.kspace(index);
    KSpace scan = scan(given, array, CoilPictures.withCoilsFirst(array, "k-space is"));
    int[] size = volume.pictureSize().orElse(new int[] {scan.height(), scan.width()});
    return new Loaded(scan, Math.min(size[0], scan.height()), Math.min(size[1], scan.width()));
  }

  private static KSpace scan(Arguments given, DataArray array, CoilPictures data) {
    check(
        array.field() == Field.COMPLEX,
        "%s holds real numbers, but k-space is complex. Save it with its phase, as complex values.",
        array.source());
    int height = data.height;
    int width = data.width;
    KSpace scan =
        given.has(MASK)
            ? KSpace.of(
                height, width, data.coils, measured(given.input(MASK).array(), height, width))
            : KSpace.of(height, width, data.coils);
    if (!scan.looksCentred()) {
      given
          .host()
          .note(
              "Most of the energy of %s lies near its edges. If the zero frequency is in a corner, centre it first with fftshift.",
              array.source());
    }
    return given.has(MAPS) ? withMaps(scan, given.input(MAPS).array()) : scan;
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
