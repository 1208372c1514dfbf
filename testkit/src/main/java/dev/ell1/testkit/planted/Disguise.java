package dev.ell1.testkit.planted;

import dev.ell1.testkit.internal.linear.PlainVectors;
import java.util.Arrays;
import java.util.Random;

/**
 * Writes a planted problem in an awkward way without moving its optimum: with an offset in b, with
 * a nearly dependent basis of the unpenalised columns, or with rows in different units.
 *
 * <p>The problem is first planted with the unpenalised columns 1, s and s², for small whole numbers
 * s. The basis 1, t, t² with t = T + s is then exact in double precision and spans the same space.
 * Rows are scaled by powers of two. Only the offset rounds, and {@link #addOffset} makes up for it.
 */
final class Disguise extends PlantingStage {
  /** The numbers s lie within ± this, so that t² stays below 2⁵³. */
  private static final int HALF_RANGE = 16;

  private final PlantedEntries entries;

  /** The columns 1, s and s², as far as they are used. */
  private final double[][] powers;

  Disguise(Recipe recipe, Random random, PlantedEntries entries) {
    super(recipe, random);
    this.entries = entries;
    int rows = get(Trait.ROWS);
    powers = new double[entries.polynomial.length][2 * rows];
    int[] order = PlainVectors.permutation(random, powers.length > 0 ? rows : 0);
    int count = Math.min(rows, 2 * HALF_RANGE);
    for (int degree = 0; degree < powers.length; degree++) {
      for (int i = 0; i < rows; i++) {
        int s = order[i] % count - count / 2;
        powers[degree][2 * i] = StrictMath.pow(s, degree);
      }
    }
  }

  /** Makes y orthogonal to the powers. Returns false, and leaves y alone, if there are none. */
  boolean projectOffPowers(double[] y) {
    double[][] basis = Arrays.stream(powers).map(double[]::clone).toArray(double[][]::new);
    PlainVectors.orthonormalise(basis);
    PlainVectors.projectOff(basis, y);
    return powers.length > 0;
  }

  /** Puts the powers in their columns. Each keeps the share of Ax of the column it replaces. */
  void insertPowers(double[][] columns) {
    for (int degree = 0; degree < powers.length; degree++) {
      int j = entries.polynomial[degree];
      double ratio = PlainVectors.norm(columns[j]) / PlainVectors.norm(powers[degree]);
      PlainVectors.multiplyEntry(entries.x, j, ratio, 0);
      columns[j] = powers[degree].clone();
    }
  }

  /**
   * Adds a constant c to b. The sum rounds to b + δ + c, so δ is split into αb and a part that is
   * orthogonal to y. That part moves into a column of the support, which leaves Aᴴy as it was, and
   * the optimum for (1 + α)b is 1 + α times that for b. This updates x.
   *
   * @return 1 + α, as a complex number, by which the caller must multiply the residual
   */
  double[] addOffset(double[][] columns, double[] b, double[] y) {
    double offset =
        powerOfTen(Trait.OFFSET_DECADES)
            * (1 + random.nextDouble())
            * Arrays.stream(b).map(Math::abs).max().orElseThrow();
    double[] delta = new double[b.length];
    for (int p = 0; p < b.length; p += 2) {
      delta[p] = ((b[p] + offset) - offset) - b[p];
    }
    double along = entries.fitsExactly ? Double.POSITIVE_INFINITY : PlainVectors.dot(y, b);
    boolean complex = get(Trait.NUMBERS) == Numbers.COMPLEX;
    double re = PlainVectors.dot(y, delta) / along;
    double im = complex ? PlainVectors.cross(y, delta) / along : 0;
    PlainVectors.addTimes(-re, -im, b, delta);
    double[] x = entries.x;
    PlainVectors.multiply(x, 1 + re, im);
    int j = entries.repeated;
    double square = x[2 * j] * x[2 * j] + x[2 * j + 1] * x[2 * j + 1];
    PlainVectors.addTimes(x[2 * j] / square, -x[2 * j + 1] / square, delta, columns[j]);
    for (int p = 0; p < b.length; p += 2) {
      b[p] += offset;
    }
    x[2 * entries.polynomial[0]] += offset;
    return new double[] {1 + re, im};
  }

  /** Replaces the powers of s by those of t = T + s, and rewrites x in that basis. */
  void shiftPowers(double[][] columns) {
    int top = powers.length - 1;
    if (top < 1) {
      return;
    }
    double spread = Math.min(get(Trait.ROWS), 2 * HALF_RANGE) / 4.0;
    double shift = Math.rint(spread * StrictMath.pow(10, get(Trait.BASIS_DECADES) / (double) top));
    int[] at = entries.polynomial;
    for (int degree = 1; degree <= top; degree++) {
      for (int p = 0; p < powers[1].length; p += 2) {
        columns[at[degree]][p] = columns[at[degree - 1]][p] * (shift + powers[1][p]);
      }
    }
    // Horner's scheme for the coefficients of a polynomial in s = t − T.
    for (int done = 0; done < top; done++) {
      for (int degree = top - 1; degree >= done; degree--) {
        for (int part = 0; part < 2; part++) {
          entries.x[2 * at[degree] + part] -= shift * entries.x[2 * at[degree + 1] + part];
        }
      }
    }
  }

  /** Multiplies each equation by its own unit, and divides its entry of y by the same. */
  void scaleRows(double[][] columns, double[] b, double[] y) {
    double octaves = get(Trait.ROW_DECADES) * StrictMath.log(10) / StrictMath.log(2);
    for (int i = 0; octaves > 0 && i < b.length / 2; i++) {
      double unit = Math.scalb(1.0, (int) Math.rint(octaves * (random.nextDouble() - 0.5)));
      for (double[] column : columns) {
        PlainVectors.multiplyEntry(column, i, unit, 0);
      }
      PlainVectors.multiplyEntry(b, i, unit, 0);
      PlainVectors.multiplyEntry(y, i, 1 / unit, 0);
    }
  }
}
