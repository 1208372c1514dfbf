package dev.ell1.imaging;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Booleans;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.operators.Operators;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Equal patches from all over one colour component, with smoothly filled holes: a sample of it. */
final class Patches {
  /** The side of the blocks whose DCT is taken. */
  static final int BLOCK = 8;

  private static final int SIDE = 64;
  private static final int MOST_PER_SIDE = 8;

  /** It is odd, so that the blocks meet JPEG's grid in every way. */
  private static final int BLOCK_STEP = 3;

  private final Products dct = Operators.dct(BLOCK, BLOCK).open(Execution.serial());

  final int height;
  final int width;
  final List<double[]> patches = new ArrayList<>();

  /** The DCT of blocks that are not all black or white, and if there are enough, have no hole. */
  final List<double[]> blocks = new ArrayList<>();

  /** The deviation of rounding to 8 bits, or to 16 if some pixel lies between those levels. */
  final double rounding;

  /** The deviation of the error that would explain the steps between JPEG's blocks. */
  final double blockiness;

  Patches(Image image, boolean[] lost, int component) {
    List<Double> down = new ArrayList<>(List.of(0.0));
    List<Double> across = new ArrayList<>(down);
    height = Math.max(BLOCK, Math.min(SIDE, image.height()));
    width = Math.max(BLOCK, Math.min(SIDE, image.width()));
    List<double[]> holed = new ArrayList<>();
    double[] first = image.plane(0);
    double brightest = Double.MIN_NORMAL;
    boolean deep = false;
    for (int top : starts(image.height(), height)) {
      for (int left : starts(image.width(), width)) {
        int[] at = new Window(top, left, height, width).pixels(image);
        boolean[] holes = new boolean[at.length];
        for (int p = 0; p < at.length; p++) {
          holes[p] = lost[at[p]];
          double level = holes[p] ? 0 : 255 * first[at[p]];
          brightest = Math.max(brightest, level / 255);
          deep |= Math.abs(level - Math.rint(level)) > 1e-3 * Math.min(1, level);
        }
        if (Booleans.contains(holes, false)) {
          double[] patch = OpponentColours.component(image, component, at);
          SmoothFill.fill(patch, holes, width);
          patches.add(patch);
          addSeams(patch, top, height, width, down);
          addSeams(patch, left, width, 1, across);
          cut(patch, p -> holes[p], p -> first[at[p]] % 1 == 0, holed);
        }
      }
    }
    blocks.addAll(blocks.size() < holed.size() / 10 ? holed : List.of());
    // The medians ignore the picture's own edges. A step holds the errors of two pixels.
    double excess = Math.min(Quantiles.median().compute(down), Quantiles.median().compute(across));
    blockiness = Math.sqrt(Math.max(0, excess) / 2);
    rounding = (deep ? brightest / 65535 : 1.0 / 255) / Math.sqrt(12);
  }

  /**
   * For each seam of JPEG's grid along one axis, adds by how much the mean squared step across it
   * exceeds those on either side.
   */
  private static void addSeams(
      double[] patch, int start, int lines, int stride, List<Double> excesses) {
    double[] steps = new double[lines - 1];
    for (int p = 0; p < patch.length; p++) {
      if (p / stride % lines < steps.length) {
        steps[p / stride % lines] +=
            Math.pow(patch[p + stride] - patch[p], 2) * lines / patch.length;
      }
    }
    for (int line = 1; line + 1 < steps.length; line++) {
      if ((start + line + 1) % BLOCK == 0) {
        excesses.add(steps[line] - (steps[line - 1] + steps[line + 1]) / 2);
      }
    }
  }

  private static int[] starts(int length, int side) {
    int room = Math.max(0, length - side);
    int gaps = Math.min(MOST_PER_SIDE - 1, (2 * room + side - 1) / side);
    return IntStream.rangeClosed(0, gaps)
        .map(k -> (int) ((long) room * k / Math.max(1, gaps)))
        .toArray();
  }

  private void cut(
      double[] patch, IntPredicate isHole, IntPredicate isClipped, List<double[]> holed) {
    for (int top = 0; top + BLOCK <= height; top += BLOCK_STEP) {
      for (int left = 0; left + BLOCK <= width; left += BLOCK_STEP) {
        double[] block = new double[BLOCK * BLOCK];
        boolean hasHole = false;
        int clipped = 0;
        int count = 0;
        // A block closes up over holes, since filled pixels would hide the noise.
        for (int row = top; row < height && count < block.length; row++) {
          int first = count;
          for (int p = row * width + left; p < (row + 1) * width && count < first + BLOCK; p++) {
            hasHole |= isHole.test(p);
            if (!isHole.test(p)) {
              block[count++] = patch[p];
              clipped += isClipped.test(p) ? 1 : 0;
            }
          }
          count -= count % BLOCK;
        }
        if (count == block.length && 4 * clipped <= 3 * block.length) {
          double[] coefficients = new double[block.length];
          dct.apply(block, coefficients);
          (hasHole ? holed : blocks).add(coefficients);
        }
      }
    }
  }
}
