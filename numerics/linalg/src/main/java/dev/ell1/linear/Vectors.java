package dev.ell1.linear;

import dev.ell1.internal.kernel.KernelChoice;
import dev.ell1.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Arithmetic on whole vectors, on the fastest kernels that this JVM offers. Only a method that
 * returns a vector allocates. The arrays of one call have one length, and an output may be one of
 * the inputs. A complex vector is treated as its interleaved parts, so {@link #dot} is the real
 * inner product Re⟨a,b⟩.
 */
public final class Vectors {
  private static final Kernels KERNELS = Kernels.active();

  private Vectors() {}

  /** Returns the name of the kernels in use: {@code simd} or {@code scalar}. */
  public static String kernels() {
    return KERNELS.name();
  }

  /** Returns why the kernels are the scalar ones, as a clause; empty if they are not. */
  public static Optional<String> whyScalar() {
    return KernelChoice.OBJECTION;
  }

  /** Returns Σ aᵢbᵢ. */
  public static double dot(double[] a, double[] b) {
    return KERNELS.dot(a, b, 0, length(a, b));
  }

  /** Returns the Euclidean norm, also where the squares would overflow or underflow. */
  public static double norm(double[] a) {
    double square = dot(a, a);
    if (square > 1e-280 && square < 1e280) {
      return Math.sqrt(square);
    }
    double largest = normInf(a, Field.REAL);
    if (!(largest > 0 && largest < Double.POSITIVE_INFINITY)) {
      return Math.sqrt(square);
    }
    double sum = 0;
    for (double value : a) {
      sum += (value / largest) * (value / largest);
    }
    return largest * Math.sqrt(sum);
  }

  /** Returns ‖a − b‖. */
  public static double distance(double[] a, double[] b) {
    return Math.sqrt(KERNELS.squaredDistance(a, b, 0, length(a, b)));
  }

  /** Returns the sum of the moduli of the entries. */
  public static double norm1(double[] a, Field field) {
    if (field == Field.REAL) {
      return KERNELS.sumAbs(a, 0, a.length);
    }
    double sum = 0;
    for (int i = 0; i < a.length / 2; i++) {
      sum += field.modulus(a, i);
    }
    return sum;
  }

  /** Returns the largest modulus of an entry, or 0 for an empty vector. */
  public static double normInf(double[] a, Field field) {
    if (field == Field.REAL) {
      return KERNELS.maxAbs(a, 0, a.length);
    }
    double largest = 0;
    for (int i = 0; i < a.length / 2; i++) {
      largest = Math.max(largest, field.modulus(a, i));
    }
    return largest;
  }

  /** Returns true if no value is NaN or infinite. */
  public static boolean isFinite(double[] a) {
    return Double.isFinite(KERNELS.sumAbs(a, 0, a.length))
        || Arrays.stream(a).allMatch(Double::isFinite);
  }

  /** Computes y ← y + αx. */
  public static void axpy(double alpha, double[] x, double[] y) {
    KERNELS.axpy(alpha, x, y, 0, length(x, y));
  }

  /** Computes out ← αa + βb. */
  public static void combine(double alpha, double[] a, double beta, double[] b, double[] out) {
    KERNELS.combine(alpha, a, beta, b, out, 0, Math.min(length(a, b), length(a, out)));
  }

  /** Computes out ← a − b. */
  public static void subtract(double[] a, double[] b, double[] out) {
    combine(1, a, -1, b, out);
  }

  /** Computes out ← αa. */
  public static void scale(double alpha, double[] a, double[] out) {
    KERNELS.scale(alpha, a, out, 0, length(a, out));
  }

  /** Computes outᵢ ← aᵢbᵢ, value by value. */
  public static void multiply(double[] a, double[] b, double[] out) {
    KERNELS.multiply(a, b, out, 0, Math.min(length(a, b), length(a, out)));
  }

  /** Returns a new vector with one value everywhere. */
  public static double[] filled(int length, double value) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }

  /** Returns a new vector with the values of a function of the index, taken in their order. */
  public static double[] of(int length, IntToDoubleFunction value) {
    double[] vector = new double[length];
    Arrays.setAll(vector, value);
    return vector;
  }

  /** Returns a new vector αa. */
  public static double[] scaled(double alpha, double[] a) {
    double[] out = new double[a.length];
    scale(alpha, a, out);
    return out;
  }

  /** Computes out ← a. */
  public static void copy(double[] a, double[] out) {
    System.arraycopy(a, 0, out, 0, length(a, out));
  }

  private static int length(double[] a, double[] b) {
    if (a.length != b.length) {
      throw new IllegalArgumentException(
          "One vector has " + a.length + " values, and the other " + b.length + ".");
    }
    return a.length;
  }
}
