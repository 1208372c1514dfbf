package dev.ell1.imaging;

import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import java.util.Locale;

/** The orthonormal 2-D transform in which a picture is measured. Index 0 is the zero frequency. */
public enum Spectrum {
  /** The DCT-II, whose frequencies rise from the top left corner. */
  DCT,
  /** The DFT, whose frequencies rise from all four corners. */
  DFT;

  /** Returns the transform of arrays that are flattened row by row. */
  public Operator transform(int height, int width) {
    return this == DCT ? Operators.dct(height, width) : Operators.dft(height, width);
  }

  /** Returns the size of the frequency at an index of one side, from 0 to 1 at Nyquist's. */
  double frequency(int index, int length) {
    return this == DCT ? (double) index / length : 2.0 * Math.min(index, length - index) / length;
  }

  /** Returns the coefficient that, for a real picture, says the same as the given one. */
  int twin(int index, int height, int width) {
    return this == DCT
        ? index
        : (height - index / width) % height * width + (width - index % width) % width;
  }

  /** Returns the name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
