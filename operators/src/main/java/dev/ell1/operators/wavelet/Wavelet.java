package dev.ell1.operators.wavelet;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.operators.internal.spectral.Shapes;
import java.util.Locale;

/**
 * An orthonormal wavelet of Daubechies' minimum-phase family, of which Haar's is the first. The
 * wavelet {@code dbN} has 2N taps and N vanishing moments: away from the ends, a polynomial of
 * degree below N has no detail coefficients.
 */
public enum Wavelet {
  /** Two taps: the best choice for piecewise constant signals. Also named {@code db1}. */
  HAAR,
  /** Four taps. */
  DB2,
  /** Six taps. */
  DB3,
  /** Eight taps: a good choice for photographs. */
  DB4,
  /** Ten taps. */
  DB5,
  /** Twelve taps. */
  DB6,
  /** Fourteen taps. */
  DB7,
  /** Sixteen taps. */
  DB8,
  /** Eighteen taps. */
  DB9,
  /** Twenty taps. */
  DB10;

  private static final int MOST_LEVELS = 20;

  /** The bands must fit one Java array, also when they are complex and stand below the data. */
  private static final int LARGEST_FRAME = 1 << 29;

  /** Returns the wavelet named {@code haar} or {@code db1} to {@code db10}, in either case. */
  public static Wavelet named(String name) {
    for (Wavelet wavelet : values()) {
      if (name.equalsIgnoreCase(wavelet.name())) {
        return wavelet;
      }
    }
    check(
        name.equalsIgnoreCase("db1"),
        "There is no wavelet '%s'. Choose haar, or one of db2 to db%s.",
        name,
        values().length);
    return HAAR;
  }

  /** Returns the number of vanishing moments, which is half the number of taps. */
  int moments() {
    return Integer.parseInt(this == HAAR ? "1" : name().substring("DB".length()));
  }

  /** Returns the basis for signals of length n, with every level. */
  public WaveletBasis basis(int n) {
    return basis(1, n);
  }

  /** Returns the basis for arrays that are flattened row by row, with every level. */
  public WaveletBasis basis(int height, int width) {
    return WaveletBasis.of(this, height, width);
  }

  /**
   * Returns the details of the undecimated transform with periodic ends, from an array that is
   * flattened row by row to bands of the same size. The finest level comes first. A level of a
   * picture has three bands: high-pass across, down, and both. With the height 1 it has one.
   *
   * <p>The bands are those of a tight frame, times 1, ½, ¼ and so on by level, or for a signal the
   * roots of these. Their l1 norm is then proportional to the mean over all shifts of the l1 norm
   * of the details in the {@linkplain #basis(int, int) basis}.
   */
  public Operator frame(int height, int width, int levels) {
    return frame(new int[] {height, width}, levels);
  }

  /**
   * Returns the same for an array with up to three sides above 1. With d of them, a level has 2ᵈ −
   * 1 bands, and the weight falls by √2ᵈ from level to level.
   */
  public Operator frame(int[] shape, int levels) {
    check(
        levels >= 1 && levels <= MOST_LEVELS,
        "The number of levels is %s; it must be from 1 to %s.",
        levels,
        MOST_LEVELS);
    int[] sides = Shapes.squeezed(shape);
    check(sides.length <= 3, "The size is %s, but a frame has at most 3 axes.", Shapes.text(shape));
    int largest = LARGEST_FRAME / Math.max(3, (1 << sides.length) - 1) / levels;
    check(
        Shapes.count(sides) > 1 && Shapes.count(sides) <= largest,
        "The size is %s; a frame of %s levels needs from 2 to %s samples.",
        Shapes.text(shape),
        levels,
        largest);
    return new Frame(this, sides, levels, Field.REAL);
  }

  /** Returns the name in lower case, such as {@code db4}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
