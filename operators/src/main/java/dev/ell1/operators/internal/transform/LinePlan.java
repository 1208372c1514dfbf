package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Execution;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A 1-D transform, or some of its rows, on our own FFTs. */
final class LinePlan extends Line {
  /** The parts of a tile share a cache set, which has room for more lines read than written. */
  private static final int PARTS_READ = 8;

  private static final int PARTS_WRITTEN = 4;

  final Reduction reduction;
  private final OutputPermutation outward;
  private final OutputPermutation inward;

  LinePlan(Reduction reduction, int @Nullable [] rows) {
    super(reduction.field, reduction.length);
    this.reduction = reduction;
    inward = new OutputPermutation(reduction, rows, PARTS_WRITTEN);
    // Selected rows fill no cache lines, so a second table would gain nothing.
    outward = rows == null ? new OutputPermutation(reduction, null, PARTS_READ) : inward;
  }

  @Override
  public LineProducts open(Execution execution) {
    return new LineProducts(this, execution);
  }

  /** Finishes the transform of one group, and writes its outputs from out[at] on. */
  void forwardGroup(double[] data, int group, double[] out, int at) {
    transformGroup(data, false, group);
    reduction.finish(data, false, group);
    outward.gather(data, out, at, group);
  }

  /** The adjoint of {@link #forwardGroup}. */
  void adjointGroup(double[] data, int group, double[] y, int at) {
    if (!inward.fillScratch()) {
      clear(data, group);
      if (Fft.partner(group) != group) {
        clear(data, Fft.partner(group));
      }
    }
    inward.scatter(data, y, at, group);
    reduction.finish(data, true, group);
    transformGroup(data, true, group);
  }

  private void transformGroup(double[] data, boolean inverse, int group) {
    reduction.fft.block(data, inverse, group);
    if (Fft.partner(group) != group) {
      reduction.fft.block(data, inverse, Fft.partner(group));
    }
  }

  private void clear(double[] data, int block) {
    Fft fft = reduction.fft;
    int size = fft.length / fft.blocks;
    Arrays.fill(data, fft.re + block * size, fft.re + (block + 1) * size, 0);
    Arrays.fill(data, fft.im + block * size, fft.im + (block + 1) * size, 0);
  }
}
