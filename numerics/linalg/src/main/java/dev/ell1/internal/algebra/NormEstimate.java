package dev.ell1.internal.algebra;

import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** Estimates of an operator's size from seeded random vectors, so that they repeat exactly. */
public final class NormEstimate {
  /** The probes that put most column norms within a factor of two. */
  public static final int ROUGH_PROBES = 6;

  /** Lanczos approaches the norm from below, and a step that is too long diverges. */
  private static final double MARGIN = 1.01;

  /** The norm has settled when three steps in a row each raise it by less than this share. */
  private static final double SETTLED = 5e-5;

  private static final int MOST_STEPS = 100;

  /** A direction with a gain below this share of the first is rounding. */
  private static final double BREAKDOWN = 1e-10;

  /** The least singular value converges slowly, so it is compared every ten steps, more loosely. */
  private static final int STEPS_PER_LOOK = 10;

  private static final double LEAST_SETTLED = 1e-3;

  /** A singular value below this share of the largest is taken for 0. */
  private static final double NEGLIGIBLE = 1e-6;

  private static final long SEED = 0x656c6c31;

  private NormEstimate() {}

  /** Returns the spectral norm by Lanczos, raised by 1% for safety. A step takes two products. */
  public static double of(Products products, int domainLength, int rangeLength) {
    double[] start = gaussian(Math.min(domainLength, rangeLength));
    Lanczos lanczos =
        rangeLength <= domainLength
            ? new Lanczos(products::adjoint, products::apply, start, domainLength, MOST_STEPS)
            : new Lanczos(products::apply, products::adjoint, start, rangeLength, MOST_STEPS);
    double estimate = 0;
    boolean more = true;
    for (int settled = 0; more && settled < 3; ) {
      more = lanczos.step(BREAKDOWN);
      double before = estimate;
      estimate = lanczos.largest();
      settled = estimate - before <= SETTLED * estimate ? settled + 1 : 0;
    }
    return MARGIN * estimate;
  }

  /** Returns the least singular value that is not 0, from above, in under 400 products. */
  public static double leastSingularValue(Products products, int domainLength, int rangeLength) {
    double[] start = new double[domainLength];
    products.adjoint(
        gaussian(rangeLength), start); // Starting in the range of Aᴴ keeps the null space of A out.
    Lanczos lanczos =
        new Lanczos(products::apply, products::adjoint, start, rangeLength, 2 * MOST_STEPS - 1);
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; ; k++) {
      boolean last = !lanczos.step(NEGLIGIBLE);
      if (last || k % STEPS_PER_LOOK == 0) {
        double before = least;
        least = lanczos.leastAbove(NEGLIGIBLE);
        if (last || least >= (1 - LEAST_SETTLED) * before) {
          return Math.min(least, before);
        }
      }
    }
  }

  /** Returns rough column norms, from six probes. */
  public static double[] ofColumns(Products products, int domainLength, int rangeLength) {
    return ofLines(products::adjoint, rangeLength, domainLength, ROUGH_PROBES);
  }

  /**
   * Returns the norm of the row behind each value of a product's output. A probe is one product. If
   * there are enough of them to take every unit vector, the norms are exact.
   */
  public static double[] ofLines(
      BiConsumer<double[], double[]> product, int inputLength, int outputLength, int probes) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[] probe = new double[inputLength];
    double[] back = new double[outputLength];
    double[] norms = new double[outputLength];
    if (inputLength <= probes) {
      for (int k = 0; k < inputLength; k++) {
        probe[k] = 1;
        product.accept(probe, back);
        probe[k] = 0;
        Arrays.setAll(norms, j -> Math.hypot(norms[j], back[j]));
      }
      return norms;
    }
    for (int k = 0; k < probes; k++) {
      Arrays.setAll(probe, i -> random.nextGaussian());
      product.accept(probe, back);
      for (int j = 0; j < outputLength; j++) {
        norms[j] += Math.abs(back[j]);
      }
    }
    // The mean modulus of a normal variable is √(2/π) times its deviation.
    Vectors.scale(Math.sqrt(Math.PI / 2) / probes, norms, norms);
    return norms;
  }

  private static double[] gaussian(int length) {
    SplittableRandom random = new SplittableRandom(SEED);
    return Vectors.of(length, i -> random.nextGaussian());
  }
}
