package dev.ell1.testkit.internal.linear;

import dev.ell1.linear.Field;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.MathArrays;

/** Arithmetic on the rows and columns of small matrices, always as interleaved complex values. */
public final class PlainVectors {
  private PlainVectors() {}

  /** Returns standard normal entries, with imaginary parts only if the field has them. */
  public static double[] gaussian(Random random, int count, Field field) {
    double[] line = new double[2 * count];
    for (int p = 0; p < line.length; p += 2 / field.width()) {
      line[p] = random.nextGaussian();
    }
    return line;
  }

  /** Returns standard normal values, as a real array. */
  public static double[] gaussian(Random random, int length) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  /** Sets one entry to the given modulus, with a random sign or phase. */
  public static void setModulus(
      double[] line, int entry, double modulus, Random random, Field field) {
    double angle = 2 * Math.PI * random.nextDouble();
    double cosine = StrictMath.cos(angle);
    line[2 * entry] = modulus * (field == Field.REAL ? Math.copySign(1, cosine) : cosine);
    line[2 * entry + 1] = field == Field.REAL ? 0 : modulus * StrictMath.sin(angle);
  }

  /** Copies one entry over another. */
  public static void copyEntry(double[] line, int from, int to) {
    System.arraycopy(line, 2 * from, line, 2 * to, 2);
  }

  /** Multiplies one entry by a complex number. */
  public static void multiplyEntry(double[] line, int entry, double re, double im) {
    double before = line[2 * entry];
    line[2 * entry] = re * before - im * line[2 * entry + 1];
    line[2 * entry + 1] = re * line[2 * entry + 1] + im * before;
  }

  /** Multiplies every entry by a complex number. */
  public static void multiply(double[] line, double re, double im) {
    for (int entry = 0; entry < line.length / 2; entry++) {
      multiplyEntry(line, entry, re, im);
    }
  }

  /** Returns Re(aᴴb), which for real arrays of any length is their inner product. */
  public static double dot(double[] a, double[] b) {
    return new ArrayRealVector(a, false).dotProduct(new ArrayRealVector(b, false));
  }

  /**
   * Returns Σ aᵢbᵢ for real arrays, computed exactly and rounded once. It is NaN if a term is not
   * finite.
   */
  public static double exactDot(double[] a, double[] b) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < a.length; i++) {
      if (!Double.isFinite(a[i] * b[i])) {
        return Double.NaN;
      } else if (a[i] != 0 && b[i] != 0) {
        sum = sum.add(new BigDecimal(a[i]).multiply(new BigDecimal(b[i])));
      }
    }
    return sum.doubleValue();
  }

  /** Returns Im(aᴴb). */
  public static double cross(double[] a, double[] b) {
    double sum = 0;
    for (int p = 0; p < a.length; p += 2) {
      sum += a[p] * b[p + 1] - a[p + 1] * b[p];
    }
    return sum;
  }

  /** Returns the Euclidean norm of any array. */
  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Returns the Frobenius norm of several arrays. */
  public static double norm(double[][] arrays) {
    return Math.sqrt(Arrays.stream(arrays).mapToDouble(a -> dot(a, a)).sum());
  }

  /** Returns the distance between any two arrays. */
  public static double distance(double[] a, double[] b) {
    return norm(plus(a, -1, b));
  }

  /** Returns a + factor·b, for any two arrays. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, p -> a[p] + factor * b[p]);
    return sum;
  }

  /** Returns factor·a, for any array. */
  public static double[] times(double factor, double[] a) {
    return MathArrays.scale(factor, a);
  }

  /** Adds a complex multiple of one line to another. */
  public static void addTimes(double re, double im, double[] line, double[] target) {
    for (int p = 0; p < line.length; p += 2) {
      target[p] += re * line[p] - im * line[p + 1];
      target[p + 1] += re * line[p + 1] + im * line[p];
    }
  }

  /** Removes from a vector its parts along orthonormal ones. The second pass mends the rounding. */
  public static void projectOff(double[][] basis, double[] line) {
    for (int k = 0; k < 2 * basis.length; k++) {
      double[] unit = basis[k % basis.length];
      addTimes(-dot(unit, line), -cross(unit, line), unit, line);
    }
  }

  /** Makes independent vectors orthonormal, by Gram-Schmidt. */
  public static void orthonormalise(double[][] lines) {
    for (int i = 0; i < lines.length; i++) {
      projectOff(Arrays.copyOf(lines, i), lines[i]);
      lines[i] = times(1 / norm(lines[i]), lines[i]);
    }
  }

  /** Returns a copy of a vector over the given field, as a line. */
  public static double[] widen(double[] vector, Field field) {
    return field == Field.REAL ? Field.COMPLEX.fromReal(vector) : vector.clone();
  }

  /** Returns a copy of a line, as a vector over the given field. */
  public static double[] narrow(double[] line, Field field) {
    double[] vector = new double[field.length(line.length / 2)];
    Arrays.setAll(vector, p -> line[p * 2 / field.width()]);
    return vector;
  }

  /** Returns 0, …, count − 1 in a random order. */
  public static int[] permutation(Random random, int count) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }
}
