package dev.ell1.jobs.internal.image;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Ints;
import dev.ell1.imaging.KSpace;
import dev.ell1.input.BadInputException;
import dev.ell1.io.DataArray;
import dev.ell1.io.FastMriFile;
import dev.ell1.io.FileFormat;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flags for MRI data, and the way from its files to a {@link KSpace} for each slice. */
final class ScanFlags {
  static final Flag<Object> KSPACE =
      Flag.input(
          "kspace",
          "FILE[:NAME]",
          "In place of a picture, centred complex k-space: BART's .cfl, fastMRI's .h5, or a 2-D or 3-D array with any coils along its first or last axis.");
  private static final Flag<Object> MASK =
      Flag.input(
          "mask",
          "FILE",
          "Nonzero where k-space was measured: HxW, or Hx1 or 1xW for whole lines (default: where the data are not 0).");
  private static final Flag<Object> TRAJECTORY =
      Flag.input(
          "trajectory",
          "FILE",
          "For k-space off the grid, its frequencies: 3 x samples x spokes, in cycles per field of view.");
  static final Flag<Double> RATIO =
      Flag.number(
          "lambda-ratio",
          "R",
          "Lambda as a share of the brightest pixel, such as 0.003; more is smoother (default: from the noise).");
  static final Flag<Object> MAPS =
      Flag.input(
          "maps",
          "FILE",
          "The coils' sensitivities, shaped as the k-space is, or BART's sets of them (default: by ESPIRiT).");
  private static final Flag<Integer> SLICE =
      Flag.integer("slice", "N", "Reconstruct only this slice, counted from 0 (default: all).");

  static final List<Flag<?>> ALL = List.of(KSPACE, MASK, TRAJECTORY, RATIO, MAPS, SLICE);

  /** The number of slices to reconstruct. */
  final int count;

  /** The first of them. */
  final KSpace first;

  private final Arguments given;
  private final @Nullable FastMriFile fastMri;
  private final int start;
  private final int slices;

  /** All slices, or of a fastMRI file the first. */
  private final ScanArray kspace;

  private final @Nullable ScanArray trajectory;
  private final @Nullable ScanMask mask;
  private @Nullable ScanArray maps;

  ScanFlags(Arguments given) {
    this.given = given;
    given.refuseTogether(List.of(MASK), List.of(TRAJECTORY));
    Input input = given.input(KSPACE);
    Object name = given.require(KSPACE);
    fastMri =
        name instanceof String file ? FastMriFile.open(file, input.options()).orElse(null) : null;
    start = given.get(SLICE, 0);
    trajectory = given.has(TRAJECTORY) ? trajectory(given.input(TRAJECTORY).array()) : null;
    kspace = kspace(fastMri == null ? input.array() : fastMri.kspace(start));
    slices = fastMri == null ? kspace.side(ScanArray.SLICE) : fastMri.sliceCount();
    check(
        start >= 0 && start < slices,
        "%s has the slices 0 to %s, and no slice %s.",
        kspace.array.source(),
        slices - 1,
        start);
    count = given.has(SLICE) ? 1 : slices;
    check(
        trajectory != null || given.has(MASK) || !kspace.looksLikeSpokes(),
        "%s looks like spokes: every line has the peak that only the middle lines of a grid have. Give %s. If the lines are slices, put them on BART's axis 13; if this is a grid, say so with %s.",
        kspace.array.source(),
        TRAJECTORY,
        MASK);
    mask = given.has(MASK) ? new ScanMask(given.input(MASK).array(), kspace) : null;
    KSpace bare = withoutMaps(start);
    maps = given.has(MAPS) ? maps(given.input(MAPS).array(), bare) : null;
    first = withMaps(bare, start);
    tell();
  }

  private static ScanArray trajectory(DataArray array) {
    int[] shape = array.shape();
    boolean bart = array.isFrom(FileFormat.CFL);
    check(
        shape.length >= 2 && (shape[0] == 2 || shape[0] == 3) && (bart || shape.length <= 3),
        "%s is %s, but a trajectory is 3 x samples x spokes.",
        array.source(),
        array);
    return bart ? ScanArray.ofBart(array) : ScanArray.of(array, 0, 1, 2);
  }

  private ScanArray kspace(DataArray array) {
    check(
        array.field() == Field.COMPLEX,
        "%s holds real numbers, but k-space is complex. Save it with its phase, as complex values.",
        array.source());
    ScanArray found;
    if (trajectory != null) {
      int[] samples = ScanArray.squeezed(Arrays.copyOfRange(trajectory.space(), 1, 3));
      found =
          array.isFrom(FileFormat.CFL) ? ScanArray.ofBart(array) : ScanArray.around(array, samples);
      check(
          Arrays.equals(samples, ScanArray.squeezed(found.space()))
              && serves(trajectory, found.side(ScanArray.SLICE)),
          "%s is %s, which does not fit the trajectory %s, %s. In BART, k-space is 1 x samples x spokes x coils.",
          array.source(),
          array,
          trajectory.array.source(),
          trajectory.array);
    } else {
      found = fastMri == null ? ScanArray.ofKSpace(array) : ofFastMri(array);
      check(
          ScanArray.squeezed(found.space()).length >= 2,
          "%s is %s, but k-space has two or three axes of space.",
          array.source(),
          array);
    }
    check(
        found.side(ScanArray.SET) == 1,
        "%s is %s, but only maps have BART's axis 4.",
        array.source(),
        array);
    return found;
  }

  private static ScanArray ofFastMri(DataArray array) {
    return ScanArray.squeezed(array.shape()).length == 3
        ? ScanArray.of(array, ScanArray.COIL, 0, 1)
        : ScanArray.of(array, 0, 1);
  }

  /** Returns true if an array has one slice for all, or one for each. */
  private static boolean serves(ScanArray array, int slices) {
    return array.side(ScanArray.SLICE) == 1 || array.side(ScanArray.SLICE) == slices;
  }

  private ScanArray maps(DataArray array, KSpace scan) {
    int[] space = ScanArray.squeezed(scan.shape());
    boolean alike =
        trajectory == null
            && Arrays.equals(
                ScanArray.squeezed(array.shape()), ScanArray.squeezed(kspace.array.shape()));
    ScanArray found =
        array.isFrom(FileFormat.CFL)
            ? ScanArray.ofBart(array)
            : alike ? kspace.like(array) : ScanArray.around(array, space);
    check(
        Arrays.equals(ScanArray.squeezed(found.space()), space) && serves(found, slices),
        "%s is %s, but the picture is %s%s. Give maps of that size.",
        array.source(),
        array,
        Ints.join("x", space),
        slices == 1 ? "" : ", in " + slices + " slices");
    return found;
  }

  private void tell() {
    Host host = given.host();
    if (!first.looksCentred() && trajectory == null) {
      host.note(
          "Most of the energy of %s lies near its edges. If the zero frequency is in a corner, centre it first with fftshift.",
          kspace.array.source());
    }
    if (!first.hasMaps() && first.coilCount() > 1) {
      host.note(
          "The centre of k-space is not fully sampled, so coil maps cannot be estimated. Each coil is reconstructed alone, which"
              + " cannot unfold regular sampling. Give %s, or measure the central 7x7 frequencies or more.",
          MAPS);
    }
  }

  /** Returns one of the slices to reconstruct. Any thread may ask. */
  KSpace slice(int index) {
    return index == 0 ? first : withMaps(withoutMaps(start + index), start + index);
  }

  private synchronized KSpace withoutMaps(int slice) {
    ScanArray source =
        fastMri == null || slice == start ? kspace : kspace.like(fastMri.kspace(slice));
    double[][] coils = source.coils(source.space(), 0, slice);
    int[] shape = ScanArray.squeezed(source.space());
    try {
      if (trajectory != null) {
        double[] points = trajectory.coils(trajectory.space(), 0, slice)[0];
        double[][] frequencies = new double[trajectory.side(0)][coils[0].length / 2];
        for (int k = 0; k < points.length / 2; k++) {
          frequencies[k / frequencies[0].length][k % frequencies[0].length] = points[2 * k];
        }
        return KSpace.along(frequencies, coils);
      }
      return mask == null
          ? KSpace.of(shape, coils)
          : KSpace.of(shape, coils, mask.measured(slice, coils));
    } catch (BadInputException refusal) {
      throw slices == 1 ? refusal : refusal.at("Slice " + slice);
    }
  }

  /** BART leaves a set of maps at 0 if nothing folds over. */
  private KSpace withMaps(KSpace scan, int slice) {
    ScanArray source = maps;
    if (source == null) {
      return scan;
    }
    List<double[][]> sets = new ArrayList<>();
    for (int set = 0; set < source.side(ScanArray.SET); set++) {
      double[][] coils = source.coils(source.space(), set, slice);
      if (set == 0 || Arrays.stream(coils).anyMatch(coil -> Vectors.norm(coil) > 0)) {
        sets.add(coils);
      }
    }
    return scan.withMaps(sets.toArray(double[][][]::new));
  }

  /** Returns how the pictures are laid out in files. */
  ScanOutput output() {
    int[] space =
        trajectory == null
            ? kspace.space()
            : Arrays.copyOf(Ints.concat(first.shape(), new int[] {1}), ScanArray.SPACE);
    int[] shown = fastMri == null ? null : fastMri.pictureSize().orElse(null);
    return new ScanOutput(space, count, kspace.array.isFrom(FileFormat.CFL), shown);
  }
}
