package dev.ell1.imaging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ell1.input.BadInputException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ImageTest {
  @Test
  void anErrorOfATenthIsTwentyDecibels() {
    Image image = Image.of(1, 2, new double[] {0.5, 0.2});
    assertEquals(20, image.psnr(Image.of(1, 2, new double[] {0.4, 0.3})), 1e-12);
    assertEquals(Double.POSITIVE_INFINITY, image.psnr(image));
  }

  @Test
  void picturesStandSideBySideWithWhiteBetween() {
    Image both =
        Image.of(2, 1, new double[] {0.1, 0.2}).beside(Image.of(2, 1, new double[] {0.3, 0.4}));
    assertArrayEquals(
        new double[] {0.1, 1, 1, 1, 1, 0.3, 0.2, 1, 1, 1, 1, 0.4}, both.channels()[0]);
  }

  @Test
  void badPixelsAndSizesAreRefused() {
    assertThrows(BadInputException.class, () -> Image.of(1, 1, new double[] {255}));
    assertThrows(BadInputException.class, () -> Image.of(1, 1, new double[] {Double.NaN}));
    assertThrows(BadInputException.class, () -> Image.of(2, 2, new double[3]));
  }

  @Test
  void thePhantomHasItsSixLevelsAndTheAreaOfItsEllipses() {
    double[] pixels = Phantom.sheppLogan(256);
    assertArrayEquals(
        new double[] {0, 0.1, 0.2, 0.3, 0.4, 1},
        Arrays.stream(pixels).distinct().sorted().toArray());
    // Σ brightness·πab over the ten ellipses, on a square of area 4.
    assertEquals(0.49526 / 4, Arrays.stream(pixels).average().orElseThrow(), 3e-4);
    assertEquals(0.3, pixels[83 * 256 + 128]);
  }
}
