package dev.ell1.operators;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import java.util.Arrays;

/**
 * Parallel-beam line integrals, by linear interpolation between the two pixels that a ray passes in
 * each row or column (P. M. Joseph, "An improved algorithm for reprojecting rays through pixel
 * images", IEEE Transactions on Medical Imaging 1, 1982). Seen from a pixel, that is a triangle on
 * the detector with the area 1 and the half-width max(|cos θ|, |sin θ|), which meets two cells.
 */
final class Radon extends Derived {
  private final int height;
  private final int width;
  private final int detectors;
  private final double[] cosines;
  private final double[] sines;

  Radon(int height, int width, int detectors, double[] radians) {
    super(detectors * radians.length, height * width, Field.REAL, Field.REAL);
    this.height = height;
    this.width = width;
    this.detectors = detectors;
    cosines = Arrays.stream(radians).map(StrictMath::cos).toArray();
    sines = Arrays.stream(radians).map(StrictMath::sin).toArray();
  }

  @Override
  public Products open(Execution execution) {
    int angles = sines.length;
    // A view has a cell of padding at each end.
    double[][] views = new double[angles][detectors + 2];
    Shares.Product project =
        new Shares.Product(
            execution,
            (x, out, angle, tasks) -> {
              Arrays.fill(views[angle], 0);
              for (int row = 0; row < height; row++) {
                sweep(false, x, row, angle, views[angle]);
              }
            });
    Shares.Product smear =
        new Shares.Product(
            execution,
            (y, out, row, tasks) -> {
              Arrays.fill(out, row * width, (row + 1) * width, 0);
              for (int angle = 0; angle < angles; angle++) {
                sweep(true, out, row, angle, views[angle]);
              }
            });
    return new FunctionProducts(
        (x, out) -> {
          project.run(x, out, angles);
          for (int k = 0; k < out.length; k++) {
            out[k] = views[k % angles][k / angles + 1];
          }
        },
        (y, out) -> {
          for (int angle = 0; angle < angles; angle++) {
            Arrays.fill(views[angle], 0);
            for (int cell = 0; cell < detectors; cell++) {
              views[angle][cell + 1] = y[cell * angles + angle];
            }
          }
          smear.run(y, out, height);
        });
  }

  /** Adds a row of pixels to a view, or the view back to the row. */
  private void sweep(boolean back, double[] pixels, int row, int angle, double[] view) {
    double cos = cosines[angle];
    double peak = 1 / Math.max(Math.abs(cos), Math.abs(sines[angle]));
    double slope = peak * peak;
    int centre = detectors / 2 + 1;
    int up = height / 2 - row;
    int left = width / 2;
    double start = centre + up * sines[angle] - left * cos;
    for (int j = 0, p = row * width; j < width; j++, p++) {
      double at = start + j * cos;
      if (at >= 0 && at < detectors + 1) {
        int cell = (int) at;
        // Twice the positive part of v is v + |v|, which takes no branch.
        double near = peak - slope * (at - cell);
        double far = 2 * peak - slope - near;
        near = (near + Math.abs(near)) / 2;
        far = (far + Math.abs(far)) / 2;
        if (back) {
          pixels[p] += near * view[cell] + far * view[cell + 1];
        } else {
          view[cell] += near * pixels[p];
          view[cell + 1] += far * pixels[p];
        }
      }
    }
  }
}
