package dev.ell1.io.internal.page;

import static dev.ell1.input.BadInputException.check;

import java.awt.AWTError;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * A chart of lines and points. It is immutable, and copies its arrays. A value that is not finite
 * leaves a gap. The legend holds the first 20 series that have a name; series with one name share a
 * colour and an entry, which is how points are laid over their curve.
 */
public record Chart(String title, Axis horizontal, Axis vertical, List<Trace> traces) {
  private static final double[] NONE = {};

  /** Returns a chart with no series yet. */
  public static Chart of(String title, Axis horizontal, Axis vertical) {
    return new Chart(title, horizontal, vertical, List.of());
  }

  /** Returns this chart with one more line. An empty name keeps it out of the legend. */
  public Chart withLine(String name, double[] x, double[] y) {
    return with(name, Trace.Style.LINE, x, y, NONE);
  }

  /** Returns this chart with points that are not joined. */
  public Chart withPoints(String name, double[] x, double[] y) {
    return with(name, Trace.Style.POINTS, x, y, NONE);
  }

  /** Returns this chart with joined points, each with a bar from y − error to y + error. */
  public Chart withErrorBars(String name, double[] x, double[] y, double[] errors) {
    check(errors.length == y.length, "The series '%s' needs one error for each y.", name);
    return with(name, Trace.Style.LINE_AND_POINTS, x, y, errors);
  }

  /** Returns this chart with a dashed vertical line at x. */
  public Chart withMarker(String name, double x) {
    return with(name, Trace.Style.MARKER, new double[] {x}, new double[] {Double.NaN}, NONE);
  }

  /**
   * Returns the chart as a PNG picture. It needs no display.
   *
   * @throws IOException if this Java cannot draw, most often because the system has no fonts
   */
  public byte[] toPng() throws IOException {
    try {
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().drawString("0", 0, 0);
    } catch (RuntimeException | LinkageError | InternalError | AWTError noFonts) {
      throw new IOException(
          "This Java cannot draw text. Install fontconfig and a font such as DejaVu Sans, and run"
              + " with -Djava.awt.headless=true.",
          noFonts);
    }
    return new Drawing(this).toPng();
  }

  private Chart with(String name, Trace.Style style, double[] x, double[] y, double[] errors) {
    check(x.length == y.length, "The series '%s' needs one x for each y.", name);
    Trace trace = new Trace(name, style, x.clone(), y.clone(), errors.clone());
    return new Chart(
        title, horizontal, vertical, Stream.concat(traces.stream(), Stream.of(trace)).toList());
  }
}
