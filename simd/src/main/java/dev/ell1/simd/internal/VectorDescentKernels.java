package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Lanes.BIT_1;
import static dev.ell1.simd.internal.Lanes.LANES;
import static dev.ell1.simd.internal.Lanes.SPECIES;
import static dev.ell1.simd.internal.Lanes.SWAP_1;
import static dev.ell1.simd.internal.Lanes.SWAP_2;
import static dev.ell1.simd.internal.Lanes.SWAP_4;

import dev.ell1.internal.descent.DescentKernels;
import dev.ell1.internal.descent.ScalarDescentKernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The vector twin of {@link ScalarDescentKernels}, which also does the tails. */
public final class VectorDescentKernels implements DescentKernels {
  private static final ScalarDescentKernels SCALAR = new ScalarDescentKernels();

  @Override
  public void step(
      double[] x,
      double length,
      double[] z,
      double low,
      double high,
      double[] out,
      double[] sums,
      int from,
      int to) {
    DoubleVector lows = DoubleVector.broadcast(SPECIES, low);
    DoubleVector highs = DoubleVector.broadcast(SPECIES, high);
    DoubleVector lengths = DoubleVector.broadcast(SPECIES, length);
    DoubleVector norm = DoubleVector.zero(SPECIES);
    DoubleVector move = DoubleVector.zero(SPECIES);
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += LANES) {
      DoubleVector before = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector moved = DoubleVector.fromArray(SPECIES, z, i).mul(lengths).add(before);
      DoubleVector shrunk =
          moved.sub(moved.blend(highs, highs.lt(moved)).blend(lows, moved.lt(lows)));
      DoubleVector change = shrunk.sub(before);
      norm = norm.add(shrunk.abs());
      move = change.fma(change, move);
      shrunk.intoArray(out, i);
    }
    // The even lanes sum the norm, and the odd lanes the move.
    DoubleVector both = norm.blend(move, BIT_1).add(move.blend(norm, BIT_1).rearrange(SWAP_1));
    both = both.add(both.rearrange(SWAP_2));
    if (LANES == 8) {
      both = both.add(both.rearrange(SWAP_4));
    }
    sums[0] += both.lane(0);
    sums[1] += both.lane(1);
    SCALAR.step(x, length, z, low, high, out, sums, end, to);
  }

  @Override
  public double violation(double[] x, double[] z, double low, double high, int from, int to) {
    DoubleVector lows = DoubleVector.broadcast(SPECIES, low);
    DoubleVector highs = DoubleVector.broadcast(SPECIES, high);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector worstAbove = zero;
    DoubleVector worstBelow = zero;
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += LANES) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector slope = DoubleVector.fromArray(SPECIES, z, i);
      DoubleVector above = slope.sub(highs.blend(lows, value.lt(zero)));
      DoubleVector below = lows.blend(highs, zero.lt(value)).sub(slope);
      worstAbove = worstAbove.blend(above, worstAbove.lt(above));
      worstBelow = worstBelow.blend(below, worstBelow.lt(below));
    }
    double worst = worstAbove.max(worstBelow).reduceLanes(VectorOperators.MAX);
    return Math.max(worst, SCALAR.violation(x, z, low, high, end, to));
  }

  @Override
  public void reflect(
      double share, double[] stepped, double[] anchor, double[] v, int from, int to) {
    DoubleVector shares = DoubleVector.broadcast(SPECIES, share);
    DoubleVector rests = DoubleVector.broadcast(SPECIES, 1 - share);
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += LANES) {
      DoubleVector next = DoubleVector.fromArray(SPECIES, stepped, i);
      DoubleVector mirrored = next.add(next).sub(DoubleVector.fromArray(SPECIES, v, i));
      DoubleVector held = DoubleVector.fromArray(SPECIES, anchor, i).mul(rests);
      mirrored.mul(shares).add(held).intoArray(v, i);
    }
    SCALAR.reflect(share, stepped, anchor, v, end, to);
  }
}
