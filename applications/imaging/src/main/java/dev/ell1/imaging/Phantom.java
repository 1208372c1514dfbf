package dev.ell1.imaging;

import java.util.Arrays;
import java.util.List;

/** The Shepp-Logan head phantom, in Toft's version with raised contrast. */
public final class Phantom {

  /** On the square from −1 to 1, with y upwards. Brightness is in tenths, so sums are exact. */
  private record Ellipse(int tenths, double a, double b, double x, double y, double degrees) {}

  private static final List<Ellipse> ELLIPSES =
      List.of(
          new Ellipse(10, 0.69, 0.92, 0, 0, 0),
          new Ellipse(-8, 0.6624, 0.874, 0, -0.0184, 0),
          new Ellipse(-2, 0.11, 0.31, 0.22, 0, -18),
          new Ellipse(-2, 0.16, 0.41, -0.22, 0, 18),
          new Ellipse(1, 0.21, 0.25, 0, 0.35, 0),
          new Ellipse(1, 0.046, 0.046, 0, 0.1, 0),
          new Ellipse(1, 0.046, 0.046, 0, -0.1, 0),
          new Ellipse(1, 0.046, 0.023, -0.08, -0.605, 0),
          new Ellipse(1, 0.023, 0.023, 0, -0.606, 0),
          new Ellipse(1, 0.023, 0.046, 0.06, -0.605, 0));

  private Phantom() {}

  /** Returns the size×size pixels, row by row from the top, from 0 to 1. */
  public static double[] sheppLogan(int size) {
    Mask.checkSize(size, size);
    double[] pixels = new double[size * size];
    for (Ellipse ellipse : ELLIPSES) {
      double cos = StrictMath.cos(Math.toRadians(ellipse.degrees));
      double sin = StrictMath.sin(Math.toRadians(ellipse.degrees));
      for (int row = 0; row < size; row++) {
        double dy = 1 - (2.0 * row + 1) / size - ellipse.y;
        for (int column = 0; column < size; column++) {
          double dx = (2.0 * column + 1) / size - 1 - ellipse.x;
          double u = (dx * cos + dy * sin) / ellipse.a;
          double v = (dy * cos - dx * sin) / ellipse.b;
          pixels[row * size + column] += u * u + v * v <= 1 ? ellipse.tenths : 0;
        }
      }
    }
    Arrays.setAll(pixels, p -> pixels[p] / 10);
    return pixels;
  }
}
