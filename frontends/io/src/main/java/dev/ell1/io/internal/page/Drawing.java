package dev.ell1.io.internal.page;

import com.google.common.base.Ascii;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Turns one chart into pixels, with XChart. */
final class Drawing {
  static final int WIDTH = 860;
  static final int HEIGHT = 480;

  /** Pixels to a point, so that the picture stays sharp on a dense screen. */
  private static final int DENSITY = 2;

  private static final int LEGEND_ENTRIES = 20;
  private static final int LEGEND_CHARACTERS = 32;

  /**
   * The Okabe-Ito colours without yellow, which colour-blind readers tell apart, then four more.
   */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x882255, 0x999933,
    0x332288, 0x888888
  };

  private static final Color BACKGROUND = new Color(0x90A0A0A0, true);

  /** A line of this many points looks the same when it is smoothed. */
  private static final int DENSE_POINTS = 40;

  private static final float[][] DASHES = {{6, 4}, {2, 3}, {10, 3, 2, 3}};

  private final XYChart chart = new XYChart(WIDTH, HEIGHT);
  private final List<Trace> traces;
  private final Scale across;
  private final Scale up;
  private final Map<String, Integer> pens = new HashMap<>();
  private int penCount;
  private int markerCount;
  private int seriesCount;

  Drawing(Chart of) {
    traces = of.traces();
    across =
        new Scale(
            of.horizontal(), traces.stream().flatMapToDouble(t -> Arrays.stream(t.x())).toArray());
    up = new Scale(of.vertical(), traces.stream().flatMapToDouble(Drawing::heights).toArray());
    chart.setTitle(of.title());
    chart.setXAxisTitle(across.title());
    chart.setYAxisTitle(up.title());
  }

  byte[] toPng() {
    BufferedImage image =
        new BufferedImage(DENSITY * WIDTH, DENSITY * HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    addSeries();
    style(chart.getStyler());
    graphics.scale(DENSITY, DENSITY);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    chart.paint(graphics, WIDTH, HEIGHT);
    graphics.dispose();
    return encode(image);
  }

  static byte[] encode(RenderedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  private static DoubleStream heights(Trace trace) {
    DoubleStream ends =
        IntStream.range(0, trace.errors().length).boxed().flatMapToDouble(trace::bar);
    return DoubleStream.concat(Arrays.stream(trace.y()), ends.filter(end -> end != 0));
  }

  private void addSeries() {
    // An unseen diagonal fixes the ranges, also of a chart with nothing to show.
    double[] ends = {across.low, across.high};
    var unused = series(ends, new double[] {up.low, up.high}, new Color(0, true));
    // Lines without a name that follow a named one are grey, and are drawn first, beneath it.
    List<Trace> background =
        traces.stream()
            .filter(trace -> trace.style() != Trace.Style.MARKER)
            .dropWhile(trace -> trace.name().isEmpty())
            .filter(trace -> trace.name().isEmpty())
            .toList();
    background.forEach(trace -> addCurve(trace, true));
    for (Trace trace : traces) {
      if (trace.style() == Trace.Style.MARKER) {
        addMarker(trace);
      } else if (!background.contains(trace)) {
        addCurve(trace, false);
      }
    }
  }

  private void addMarker(Trace trace) {
    double x = across.position(trace.x()[0]);
    if (!Double.isNaN(x)) {
      XYSeries line = series(new double[] {x, x}, new double[] {up.low, up.high}, Color.DARK_GRAY);
      line.setLineStyle(dashed(1.2f, markerCount++));
      label(line, trace.name());
    }
  }

  private void addCurve(Trace trace, boolean background) {
    double[] x = Arrays.stream(trace.x()).map(across::position).toArray();
    double[] y = Arrays.stream(trace.y()).map(up::position).toArray();
    for (int i = 0; i < x.length; i++) {
      if (Double.isNaN(x[i])) {
        x[i] = across.low;
        y[i] = Double.NaN;
      }
    }
    long shown = Arrays.stream(y).filter(Double::isFinite).count();
    if (shown == 0) {
      return;
    }
    boolean known = pens.containsKey(trace.name());
    int pen = known || background ? pens.getOrDefault(trace.name(), 0) : penCount++;
    Color colour = background ? BACKGROUND : new Color(COLOURS[pen % COLOURS.length]);
    XYSeries series = series(x, y, colour);
    int round = pen / COLOURS.length;
    series.setLineStyle(
        round == 0 || trace.name().isEmpty()
            ? new BasicStroke(1.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND)
            : dashed(1.8f, round - 1));
    // XChart restarts the dashes at each point, unless it draws the line as one curve.
    series.setSmooth(round > 0 && shown >= DENSE_POINTS);
    if (trace.style() != Trace.Style.LINE || shown == 1) {
      series.setMarker(SeriesMarkers.CIRCLE);
    }
    if (trace.style() == Trace.Style.POINTS) {
      series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
    }
    if (!known && !trace.name().isEmpty()) {
      pens.put(trace.name(), pen);
      if (pens.size() <= LEGEND_ENTRIES) {
        label(series, trace.name());
      }
    }
    for (int i = 0; i < trace.errors().length; i++) {
      double[] bar = trace.bar(i).map(up::clipped).toArray();
      if (Double.isFinite(y[i] + bar[0] + bar[1])) {
        series(new double[] {x[i], x[i]}, bar, colour).setLineStyle(new BasicStroke(0.8f));
      }
    }
  }

  private XYSeries series(double[] x, double[] y, Color colour) {
    XYSeries series = chart.addSeries("series " + seriesCount++, x, y);
    series.setMarker(SeriesMarkers.NONE);
    series.setMarkerColor(colour);
    series.setLineColor(colour);
    series.setShowInLegend(false);
    return series;
  }

  private static void label(XYSeries series, String name) {
    String line = name.replaceAll("\\s+", " ").strip();
    if (!line.isEmpty()) {
      series.setLabel(Ascii.truncate(line, LEGEND_CHARACTERS, "…"));
      series.setShowInLegend(true);
    }
  }

  private static BasicStroke dashed(float width, int pattern) {
    float[] dashes = DASHES[pattern % DASHES.length];
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  private void style(XYStyler styler) {
    Font plain = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    styler.setLocale(Locale.ROOT);
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setChartTitleFont(plain.deriveFont(Font.BOLD, 14));
    styler.setAxisTitleFont(plain.deriveFont(13f));
    styler.setAxisTickLabelsFont(plain);
    styler.setLegendFont(plain);
    styler.setLegendPadding(7);
    styler.setLegendBorderColor(Color.WHITE);
    styler.setLegendVisible(traces.stream().anyMatch(trace -> !trace.name().isBlank()));
    styler.setPlotBorderColor(Color.LIGHT_GRAY);
    styler.setPlotGridLinesColor(new Color(0xE8E8E8));
    styler.setPlotGridLinesStroke(new BasicStroke(1));
    styler.setAxisTicksLineVisible(false);
    styler.setMarkerSize(6);
    styler.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
    styler.setXAxisTickMarkSpacingHint(
        across.tickSpacing(styler.getXAxisTickMarkSpacingHint(), WIDTH));
    styler.setYAxisTickMarkSpacingHint(
        up.tickSpacing(styler.getYAxisTickMarkSpacingHint(), HEIGHT));
    styler.setXAxisTickLabelsFormattingFunction(across::tick);
    styler.setYAxisTickLabelsFormattingFunction(up::tick);
  }
}
