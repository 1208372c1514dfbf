package dev.ell1.io.internal.page;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.input.BadInputException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PageTest {
  private static final double[] X = {1, 10, 100};

  @Test
  void textNeverBecomesMarkup() {
    String text = "\"><script>alert(1)</script>";
    Chart chart = Chart.of(text, Axis.linear(text), Axis.linear(text)).withLine(text, X, X);
    String html =
        Page.titled(text)
            .withHeading(text)
            .withText(text)
            .withTable(List.of(text), List.of(List.of(text)))
            .withChart(chart)
            .toHtml();
    assertFalse(html.contains("<script"));
    assertEquals(7, html.split("&quot;&gt;&lt;script&gt;", -1).length - 1);
  }

  @Test
  void raggedInputIsRefused() {
    assertThrows(BadInputException.class, () -> empty().withLine("a", X, new double[2]));
    assertThrows(BadInputException.class, () -> empty().withErrorBars("a", X, X, new double[2]));
    assertThrows(
        BadInputException.class, () -> Page.titled("").withTable(List.of("a"), List.of(List.of())));
  }

  @Test
  void zeroLiesOneDecadeBelowTheLeastValueOfALogarithmicAxis() {
    Scale scale = new Scale(Axis.logarithmic("gap"), new double[] {0, 2e-5, 1, -3, Double.NaN});
    assertEquals(-6, scale.position(0));
    assertEquals(Double.NaN, scale.position(-3));
    assertEquals("gap (0 is drawn at 1e-6)", scale.title());
    assertEquals("0.01", scale.tick(-2));
  }

  @Test
  void aShortLogarithmicAxisHasRoundEndsOrIsLinear() {
    Scale decades = new Scale(Axis.logarithmic(""), new double[] {3.2, 64});
    assertEquals(
        List.of("1", "100"), List.of(decades.tick(decades.low), decades.tick(decades.high)));
    assertEquals(5, new Scale(Axis.logarithmic(""), new double[] {3.2, 8}).position(5));
  }

  @Test
  void awkwardValuesAreDrawnAndAnEmptyChartShowsNoSeries() throws IOException {
    assertFalse(showsFirstColour(empty().withLine("none", new double[0], new double[0])));
    double[][] awkward = {
      {0, 0, 0}, {5, 5, 5}, {Double.NaN, 1, Double.POSITIVE_INFINITY}, {1e-300, 0, 1e300}
    };
    for (double[] y : awkward) {
      assertTrue(showsFirstColour(empty().withErrorBars("a", X, y, X).withMarker("at", 0)));
    }
  }

  private static Chart empty() {
    return Chart.of("", Axis.logarithmic(""), Axis.logarithmic(""));
  }

  private static boolean showsFirstColour(Chart chart) throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(chart.toPng()));
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width * 3 / 4, image.getHeight(), null, 0, width))
        .anyMatch(pixel -> pixel == 0xFF0072B2);
  }
}
