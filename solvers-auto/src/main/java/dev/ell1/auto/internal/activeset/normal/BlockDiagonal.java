package dev.ell1.auto.internal.activeset.normal;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;

/**
 * A symmetric matrix with one block for each entry of a vector, less a term of rank one. The block
 * of a real entry is one gain. That of a complex entry has one gain along a phase and one across
 * it.
 */
public final class BlockDiagonal {
  /** The gain of each entry along its phase and, if it is complex, then the gain across it. */
  public final double[] gains;

  /** The unit phase of each complex entry, or empty if the entries are real. */
  public final double[] phases;

  /** The vector v of the term −vvᵀ, or empty if there is none. */
  public double[] rankOne = {};

  /** Makes the zero matrix for a vector of the given length. */
  public BlockDiagonal(Field field, int length) {
    this.gains = new double[length];
    this.phases = new double[field == Field.COMPLEX ? length : 0];
    for (int i = 0; i < phases.length; i += 2) {
      phases[i] = 1;
    }
  }

  /** Returns true if the entries are complex. */
  public boolean hasPhases() {
    return phases.length > 0;
  }

  /** Computes out ← this·v, for distinct arrays. */
  public void apply(double[] v, double[] out) {
    Vectors.copy(v, out);
    rotate(out, -1);
    Vectors.multiply(gains, out, out);
    rotate(out, 1);
    if (rankOne.length > 0) {
      Vectors.axpy(-Vectors.dot(rankOne, v), rankOne, out);
    }
  }

  /** Multiplies each complex entry by its phase (direction 1), or by the conjugate (−1). */
  public void rotate(double[] v, int direction) {
    for (int i = 0; i < phases.length; i += 2) {
      rotate(v, i, i, direction);
    }
  }

  /** Multiplies the complex value at one position of v by the phase at another position. */
  void rotate(double[] v, int at, int phase, int direction) {
    double cos = phases[phase];
    double sin = direction * phases[phase + 1];
    double re = v[at];
    v[at] = cos * re - sin * v[at + 1];
    v[at + 1] = sin * re + cos * v[at + 1];
  }
}
