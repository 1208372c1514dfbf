package dev.ell1.imaging;

import com.google.common.primitives.Booleans;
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

  /** The columns of the DCT of a block's side. */
  private static final double[][] COSINES =
      IntStream.range(0, BLOCK)
          .mapToObj(
              j ->
                  IntStream.range(0, BLOCK)
                      .mapToDouble(
                          k ->
                              Math.sqrt((k == 0 ? 1.0 : 2.0) / BLOCK)
                                  * StrictMath.cos(Math.PI * k * (j + 0.5) / BLOCK))
                      .toArray())
          .toArray(double[][]::new);

  final int height;
  final int width;
  final List<double[]> patches = new ArrayList<>();

  /** The DCT of blocks that are not all black or white, and if there are enough, have no hole. */
  final List<double[]> blocks = new ArrayList<>();

  /** The deviation of rounding to 8 bits, or to 16 if some pixel lies between those levels. */
  final double rounding;

  Patches(Image image, boolean[] lost, int component) {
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
          cut(patch, p -> holes[p], p -> first[at[p]] % 1 == 0, holed);
        }
      }
    }
    blocks.addAll(blocks.size() < holed.size() / 10 ? holed : List.of());
    rounding = (deep ? brightest / 65535 : 1.0 / 255) / Math.sqrt(12);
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
          (hasHole ? holed : blocks).add(pass(pass(block)));
        }
      }
    }
  }

  /** Returns the DCT of the rows of a block, transposed. */
  private static double[] pass(double[] block) {
    double[] out = new double[block.length];
    for (int k = 0; k < out.length; k++) {
      for (int j = 0; j < BLOCK; j++) {
        out[k] += COSINES[j][k / BLOCK] * block[k % BLOCK * BLOCK + j];
      }
    }
    return out;
  }
}
