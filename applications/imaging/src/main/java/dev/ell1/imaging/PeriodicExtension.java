package dev.ell1.imaging;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.toolbox.ConjugateGradients;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Continues a blurred picture across a margin, so that it looks like the periodic blur of some
 * larger picture. Deblurring would otherwise ring at the borders. The unknown values are those that
 * leave a linear restoration the least cost (S. J. Reeves, "Fast image restoration without boundary
 * artifacts", IEEE Transactions on Image Processing 14, 2005).
 */
final class PeriodicExtension {
  /** The typical difference between neighbouring pixels of a sharp picture. */
  private static final double ROUGHNESS = 0.05;

  /** By then only smooth errors are left, which a deblurring does not amplify. */
  private static final int STEPS = 80;

  /** The pixels beyond the kernel's size over which opposite borders are joined. */
  private static final int MARGIN = 16;

  /** The given window with its margin, below it and to its right. */
  final Window extended;

  final Operator blur;
  private final Operator hartley;

  /** At each frequency, the least of ‖b − Cx‖² + μ‖∇x‖² for b = 1. */
  private final double[] costs;

  PeriodicExtension(Window window, double[][] kernel, double noise) {
    extended = window.padded(kernel.length + MARGIN, kernel[0].length + MARGIN);
    int height = extended.height();
    int width = extended.width();
    blur = Operators.convolution(height, width, kernel);
    hartley = Operators.hartley(height, width);
    costs = new double[height * width];
    double[] response = response(height, width, kernel);
    double mu = Math.pow(noise / ROUGHNESS, 2);
    for (int k = 0; k < costs.length; k++) {
      double smoothing = mu * (laplacian(k / width, height) + laplacian(k % width, width));
      costs[k] = smoothing / (smoothing + Math.pow(Field.COMPLEX.modulus(response, k), 2));
    }
  }

  /** Returns a kernel's complex gain at each frequency of an array, but for a shift. */
  static double[] response(int height, int width, double[][] kernel) {
    double[] wrapped = new double[2 * height * width];
    for (int i = 0; i < kernel.length; i++) {
      for (int j = 0; j < kernel[i].length; j++) {
        wrapped[2 * (i % height * width + j % width)] += Math.sqrt(height * width) * kernel[i][j];
      }
    }
    return Operators.dft(height, width).apply(wrapped);
  }

  private static double laplacian(int index, int length) {
    return 2 - 2 * StrictMath.cos(2 * Math.PI * index / length);
  }

  /** Returns the whole picture that has the given values at the given places. */
  double[] extend(double[] values, int[] places) {
    double[] picture = new double[costs.length];
    double[] unknown = new double[costs.length];
    Arrays.fill(picture, Arrays.stream(values).average().orElse(0));
    Arrays.fill(unknown, 1);
    for (int k = 0; k < places.length; k++) {
      picture[places[k]] = values[k];
      unknown[places[k]] = 0;
    }
    double[] spectrum = new double[costs.length];
    try (Products transform = hartley.open(Execution.serial())) {
      BiConsumer<double[], double[]> cost =
          (in, out) -> {
            transform.apply(in, spectrum);
            Vectors.multiply(costs, spectrum, spectrum);
            transform.adjoint(spectrum, out);
          };
      double[] residual = new double[costs.length];
      cost.accept(picture, residual);
      Vectors.scale(-1, residual, residual);
      ConjugateGradients solver = new ConjugateGradients(cost, unknown);
      solver.start(residual);
      boolean moves = Arrays.stream(values).anyMatch(value -> value != values[0]);
      for (int step = 0; step < STEPS && moves; step++) {
        moves = solver.step(picture);
      }
    }
    return picture;
  }
}
