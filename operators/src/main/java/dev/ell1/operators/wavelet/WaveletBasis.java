package dev.ell1.operators.wavelet;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import java.util.Arrays;

/**
 * The orthogonal matrix whose columns are wavelets. It takes coefficients to a signal, and its
 * adjoint takes a signal to coefficients, so {@code a.times(basis)} seeks a signal that is sparse
 * in this basis. A product costs O(n) times the number of taps, and allocates nothing.
 *
 * <p>A level splits each side of the current block into averages aᵢ = Σ hₖx₂ᵢ₊ₖ followed by details
 * dᵢ = Σ (−1)ᵏh₂ₙ₋₁₋ₖx₂ᵢ₊ₖ, with periodic ends; the next level splits the averages. On a side of
 * odd length the last sample joins the averages as it is. So there is one coefficient a sample at
 * every size, with the coarsest first, or at the top left.
 */
public final class WaveletBasis extends Operator {
  private static final long serialVersionUID = 1;

  /** The coefficients must fit one Java array, also when they are complex. */
  private static final int LARGEST = 1 << 29;

  final Wavelet wavelet;
  final int height;
  final int width;
  final int levels;
  private final int down;
  private final int across;

  private WaveletBasis(Wavelet wavelet, int height, int width, int levels, int down, int across) {
    this.wavelet = wavelet;
    this.height = height;
    this.width = width;
    this.levels = levels;
    this.down = down;
    this.across = across;
  }

  static WaveletBasis of(Wavelet wavelet, int height, int width) {
    check(
        height > 0 && width > 0 && (long) height * width <= LARGEST,
        "The wavelet basis has the size %s; it must have from 1 to %s entries.",
        height == 1 ? width : height + "×" + width,
        LARGEST);
    return new WaveletBasis(wavelet, height, width, fullDepth(height, width), 0, 0);
  }

  /** Returns this basis with at most the given number of levels. With 0 it is the identity. */
  public WaveletBasis withLevels(int count) {
    check(count >= 0, "The number of wavelet levels is %s; it must be 0 or more.", count);
    int depth = Math.min(count, fullDepth(height, width));
    return new WaveletBasis(wavelet, height, width, depth, down, across);
  }

  /** Returns this basis with every wavelet moved cyclically. For a 1-D basis, use across. */
  public WaveletBasis shifted(int down, int across) {
    return new WaveletBasis(
        wavelet,
        height,
        width,
        levels,
        Math.floorMod((long) this.down + down, height),
        Math.floorMod((long) this.across + across, width));
  }

  @Override
  public int rowCount() {
    return height * width;
  }

  @Override
  public int columnCount() {
    return height * width;
  }

  @Override
  public boolean hasOrthonormalRows() {
    return true;
  }

  @Override
  public boolean isAdjointTrusted() {
    return true;
  }

  @Override
  public Products open(Execution execution) {
    if (down == 0 && across == 0) {
      return new Pyramid(this, execution);
    }
    int[] sources = new int[height * width];
    Arrays.setAll(
        sources,
        p -> (p / width + height - down) % height * width + (p % width + width - across) % width);
    return Operators.identity(sources.length)
        .rows(sources)
        .times(shifted(-down, -across))
        .open(execution);
  }

  @Override
  public String toString() {
    return wavelet + " basis of size " + (height == 1 ? width : height + "×" + width);
  }

  private static int fullDepth(int height, int width) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(height, width) - 1);
  }
}
