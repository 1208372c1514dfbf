package dev.ell1.imaging;

import dev.ell1.linear.Vectors;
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
    double[][] channels = image.channels();
    double[][] components = mix(channels, false);
    if (channels.length > 1
        && Arrays.equals(channels[0], channels[1])
        && Arrays.equals(channels[1], channels[2])) {
      // A grey picture that is stored in colour has only rounding here, which is not worth a solve.
      Arrays.fill(components[1], 0);
      Arrays.fill(components[2], 0);
    }
    return components;
  }

  /** Returns the picture with the given components, clipped to the range of a pixel. */
  static Image image(int height, int width, double[][] components) {
    return Image.clipped(height, width, mix(components, true));
  }

  private static double[][] mix(double[][] channels, boolean back) {
    if (channels.length == 1) {
      return channels;
    }
    double[][] mixed = new double[channels.length][channels[0].length];
    for (int i = 0; i < mixed.length; i++) {
      for (int j = 0; j < mixed.length; j++) {
        Vectors.axpy(back ? ROWS[j][i] : ROWS[i][j], channels[j], mixed[i]);
      }
    }
    return mixed;
  }
}
