package dev.ell1.jobs.internal.image;

import static dev.ell1.input.BadInputException.check;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.ell1.io.DataArray;
import dev.ell1.io.FileFormat;
import java.util.Objects;
import java.util.stream.IntStream;

/** Says which places of k-space a mask leaves as measured. */
final class ScanMask {
  private final ScanArray mask;
  private final int[] space;

  /**
   * Spreads a mask along its sides of 1. As its program would, it counts a .cfl file's axes from
   * the first, and any other's from the last.
   */
  ScanMask(DataArray array, ScanArray kspace) {
    space = kspace.space();
    int[] shape = array.shape();
    int[] axes = IntStream.range(0, ScanArray.SPACE).filter(axis -> space[axis] > 1).toArray();
    ScanArray found = array.isFrom(FileFormat.CFL) ? ScanArray.ofBart(array) : null;
    int[] sides = shape.length > axes.length ? ScanArray.squeezed(shape) : shape;
    boolean fits = found != null && kspace.array.isFrom(FileFormat.CFL) && fits(found, kspace);
    if (!fits && sides.length <= axes.length) {
      int skipped = found != null && shape.length <= axes.length ? 0 : axes.length - sides.length;
      found =
          ScanArray.of(
              array,
              IntStream.range(0, sides.length)
                  .filter(k -> sides[k] > 1)
                  .map(k -> axes[skipped + k])
                  .toArray());
      fits = fits(found, kspace);
    }
    int[] wanted = ScanArray.squeezed(space);
    check(
        fits,
        "%s is %s, but the k-space is %s.%s",
        array.source(),
        array,
        Ints.join("x", wanted),
        Lists.reverse(Ints.asList(sides)).equals(Ints.asList(wanted))
            ? " Is the mask transposed?"
            : " Give a mask of that size.");
    mask = Objects.requireNonNull(found);
  }

  private static boolean fits(ScanArray mask, ScanArray kspace) {
    return mask.side(ScanArray.COIL) == 1
        && IntStream.rangeClosed(0, ScanArray.SLICE)
            .allMatch(role -> mask.side(role) == 1 || mask.side(role) == kspace.side(role));
  }

  /**
   * A line or a plane that is 0 in every coil is padding or was skipped, whatever the mask says.
   */
  boolean[] measured(int slice, double[][] coils) {
    double[] marks = mask.coils(space, 0, slice)[0];
    boolean[] measured = new boolean[marks.length / 2];
    boolean[][] filled = {new boolean[space[0]], new boolean[space[1]], new boolean[space[2]]};
    for (int p = 0; p < measured.length; p++) {
      for (double[] coil : coils) {
        if (coil[2 * p] != 0 || coil[2 * p + 1] != 0) {
          filled[0][p / space[2] / space[1]] = true;
          filled[1][p / space[2] % space[1]] = true;
          filled[2][p % space[2]] = true;
          break;
        }
      }
    }
    for (int p = 0; p < measured.length; p++) {
      measured[p] =
          (marks[2 * p] != 0 || marks[2 * p + 1] != 0)
              && filled[0][p / space[2] / space[1]]
              && filled[1][p / space[2] % space[1]]
              && filled[2][p % space[2]];
    }
    return measured;
  }
}
