package dev.ell1.auto.internal.path;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/**
 * Anderson's extrapolation after every step, from a window of the last few (H. F. Walker and P. Ni,
 * "Anderson acceleration for fixed-point iterations", SIAM J. Numer. Anal. 49, 2011). It combines
 * the points together with their images, so that it needs no product.
 */
final class SlidingAnderson {
  private static final Kernels KERNELS = Kernels.active();
  private static final int DEPTH = 10;
  private static final double PIVOT_TOLERANCE = 1e-12;

  private final double[][] steps;
  private final double[][] points;
  private final double[][] images;
  private final double[][] gram = new double[DEPTH][DEPTH];
  private int added;

  /** Makes room for points and images of at most these lengths. */
  SlidingAnderson(int size, int length) {
    steps = new double[DEPTH][size];
    points = new double[DEPTH][size];
    images = new double[DEPTH][length];
  }

  int capacity() {
    return steps[0].length;
  }

  void clear() {
    added = 0;
  }

  /**
   * Takes a step, in units in which its entries count alike, with the point that it reached. Writes
   * the move from there to the combination whose step is shortest, and the image of that move.
   */
  void extrapolate(
      int size, double[] step, double[] point, double[] image, double[] move, double[] moveImage) {
    int latest = added++ % DEPTH;
    int count = Math.min(added, DEPTH);
    System.arraycopy(step, 0, steps[latest], 0, size);
    System.arraycopy(point, 0, points[latest], 0, size);
    Vectors.copy(image, images[latest]);
    KERNELS.dots(steps, step, size, gram[latest], 0, count);
    for (int k = 0; k < count; k++) {
      gram[k][latest] = gram[latest][k];
    }
    // From the latest step back, so that an old one is dropped if they depend on each other.
    double[][] factor = Cholesky.triangle(count);
    for (int i = 0; i < count; i++) {
      double[] row = gram[(added - 1 - i) % DEPTH];
      Arrays.setAll(factor[i], j -> row[(added - 1 - j) % DEPTH]);
    }
    double[] shares = Vectors.filled(count, 1);
    Cholesky.factor(factor, 0, count, PIVOT_TOLERANCE, Execution.serial());
    Cholesky.solve(factor, count, shares);
    double total = Arrays.stream(shares).sum();
    double[] factors = new double[count];
    for (int i = 1; i < count && total > 0; i++) {
      factors[(added - 1 - i) % DEPTH] = shares[i] / total;
      factors[latest] -= shares[i] / total;
    }
    Arrays.fill(move, 0, size, 0);
    Arrays.fill(moveImage, 0);
    KERNELS.accumulate(points, factors, count, move, 0, size);
    KERNELS.accumulate(images, factors, count, moveImage, 0, image.length);
  }
}
