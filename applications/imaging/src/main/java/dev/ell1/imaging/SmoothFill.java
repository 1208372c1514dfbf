package dev.ell1.imaging;

import com.google.common.primitives.Booleans;
import dev.ell1.linear.Vectors;
import dev.ell1.toolbox.ConjugateGradients;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Fills holes with the spline in tension, which minimises ‖Δx‖² + t‖∇x‖² (W. H. F. Smith and P.
 * Wessel, "Gridding with continuous curvature splines in tension", Geophysics 55, 1990). Conjugate
 * gradients start from the fill of the picture at half the size, so large holes take no more steps.
 */
final class SmoothFill {
  /**
   * With less the spline overshoots in wide holes, and with more it blurs edges across thin ones.
   */
  private static final double TENSION = 0.2;

  private static final int MOST_STEPS = 200;
  private static final double TOLERANCE = 1e-4;

  private final int width;
  private final double tension;
  private final int[] holes;

  /** The holes and their neighbours, where Δx depends on the fill. */
  private final int[] near;

  private final double[] curvature;

  private SmoothFill(boolean[] lost, int width, double tension) {
    this.width = width;
    this.tension = tension;
    int n = lost.length;
    holes = IntStream.range(0, n).filter(p -> lost[p]).toArray();
    IntPredicate isHole = p -> p >= 0 && p < n && lost[p];
    near =
        IntStream.range(0, n)
            .filter(
                p ->
                    lost[p]
                        || isHole.test(p - 1)
                        || isHole.test(p + 1)
                        || isHole.test(p - width)
                        || isHole.test(p + width))
            .toArray();
    curvature = new double[n];
  }

  /** Overwrites the lost pixels, of which there must be fewer than all. */
  static void fill(double[] pixels, boolean[] lost, int width) {
    fill(pixels, lost, width, TENSION);
  }

  private static void fill(double[] pixels, boolean[] lost, int width, double tension) {
    if (!Booleans.contains(lost, true)) {
      return;
    }
    int half = (width + 1) / 2;
    IntUnaryOperator parent = p -> p / width / 2 * half + p % width / 2;
    double[] coarse = new double[parent.applyAsInt(pixels.length - 1) + 1];
    byte[] counts = new byte[coarse.length];
    for (int p = 0; p < pixels.length; p++) {
      int q = parent.applyAsInt(p);
      coarse[q] += lost[p] ? 0 : (pixels[p] - coarse[q]) / ++counts[q];
    }
    boolean[] empty = new boolean[coarse.length];
    for (int q = 0; q < empty.length; q++) {
      empty[q] = counts[q] == 0;
    }
    fill(coarse, empty, half, 4 * tension);
    Arrays.setAll(pixels, p -> lost[p] ? coarse[parent.applyAsInt(p)] : pixels[p]);
    new SmoothFill(lost, width, tension).relax(pixels);
  }

  private void relax(double[] pixels) {
    double[] residual = new double[holes.length];
    force(pixels, residual);
    double[] spread = new double[pixels.length];
    ConjugateGradients solver =
        new ConjugateGradients(
            (in, out) -> {
              for (int k = 0; k < holes.length; k++) {
                spread[holes[k]] = in[k];
              }
              force(spread, out);
            },
            Vectors.filled(holes.length, 1));
    double[] excess = new double[holes.length];
    solver.solve(residual, excess, TOLERANCE, Double.POSITIVE_INFINITY, MOST_STEPS);
    for (int k = 0; k < holes.length; k++) {
      pixels[holes[k]] -= excess[k];
    }
  }

  /** Computes (Δ² − tΔ)x in the holes. */
  private void force(double[] x, double[] out) {
    for (int p : near) {
      curvature[p] = laplacian(x, p);
    }
    for (int k = 0; k < holes.length; k++) {
      out[k] = laplacian(curvature, holes[k]) - tension * curvature[holes[k]];
    }
  }

  private double laplacian(double[] x, int p) {
    int column = p % width;
    return x[column > 0 ? p - 1 : p]
        + x[column + 1 < width ? p + 1 : p]
        + x[p >= width ? p - width : p]
        + x[p + width < x.length ? p + width : p]
        - 4 * x[p];
  }
}
