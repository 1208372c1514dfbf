package dev.ell1.imaging;

import java.util.Arrays;

/**
 * An orthonormal change from red, green and blue to brightness and two colour differences. The
 * differences are smooth, so they are far sparser than the channels are, and noise stays white. A
 * grey picture passes unchanged.
 */
final class OpponentColours {
  private static final double[][] ROWS = {
    {1 / Math.sqrt(3), 1 / Math.sqrt(3), 1 / Math.sqrt(3)},
    {1 / Math.sqrt(2), 0, -1 / Math.sqrt(2)},
    {1 / Math.sqrt(6), -2 / Math.sqrt(6), 1 / Math.sqrt(6)}
  };

  private OpponentColours() {}

  /** Returns the components of a picture, in new arrays. */
  static double[][] of(Image image) {
    double[][] components = image.channels();
    mix(components, false);
    return components;
  }

  /** Returns one component at some pixels. */
  static double[] component(Image image, int index, int[] pixels) {
    double[][] components = new double[image.channelCount()][];
    Arrays.setAll(components, c -> Window.pick(image.plane(c), pixels));
    mix(components, false);
    return components[index];
  }

  /** Turns components into channels, in place. */
  static void toChannels(double[][] components) {
    mix(components, true);
  }

  /**
   * Returns the picture with the given components, which it takes over, clipped to a pixel's range.
   */
  static Image image(int height, int width, double[][] components) {
    toChannels(components);
    return Image.wrapClipped(height, width, components);
  }

  /**
   * The differences of a grey pixel come out as exactly 0, so a grey picture takes no solve of
   * them.
   */
  private static void mix(double[][] planes, boolean back) {
    for (int p = 0; planes.length > 1 && p < planes[0].length; p++) {
      double a = planes[0][p];
      double b = planes[1][p];
      double c = planes[2][p];
      for (int i = 0; i < planes.length; i++) {
        planes[i][p] =
            back
                ? ROWS[0][i] * a + ROWS[1][i] * b + ROWS[2][i] * c
                : ROWS[i][0] * a + ROWS[i][1] * b + ROWS[i][2] * c;
      }
    }
  }
}
