package dev.ell1.bench.internal.report;

import com.google.common.base.Ascii;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.io.internal.page.Axis;
import dev.ell1.io.internal.page.Chart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Draws the mean of a metric, with a curve for each set of labels that the axes leave over. */
public final class Plot implements Function<List<Sample>, List<Chart>> {
  private final String along;
  private final String against;
  private final Axis horizontal;
  private final ToDoubleFunction<SampleGroup> position;
  private final Metric metric;
  private String[] panels = {};
  private UnaryOperator<Chart> finish = chart -> chart;

  private Plot(
      Metric metric,
      String along,
      String against,
      Axis horizontal,
      ToDoubleFunction<SampleGroup> position) {
    this.metric = metric;
    this.along = along;
    this.against = against;
    this.horizontal = horizontal;
    this.position = position;
  }

  /** Plots a metric against the value of a label. */
  public static Plot over(Metric metric, String label, Axis horizontal) {
    return new Plot(metric, label, label, horizontal, row -> row.labels().number(label));
  }

  /** Plots a metric along each solve, against another that grows. */
  public static Plot alongSolves(Metric metric, Metric work, Function<String, Axis> scale) {
    return new Plot(
        metric,
        Labels.ITERATION,
        work.toString(),
        scale.apply(work.toString()),
        row -> row.mean(work));
  }

  /** Makes a chart of its own for each value of these labels. */
  public Plot perChart(String... labels) {
    panels = labels;
    return this;
  }

  public Plot marking(String name, double x) {
    finish = chart -> chart.withMarker(name, x);
    return this;
  }

  @Override
  public List<Chart> apply(List<Sample> samples) {
    List<Sample> shown =
        samples.stream()
            .filter(sample -> sample.labels().has(along) && !Double.isNaN(sample.value(metric)))
            .toList();
    return SampleGroup.group(shown, labels -> labels.only(List.of(panels))).stream()
        .map(this::chart)
        .toList();
  }

  private Chart chart(SampleGroup panel) {
    String words = metric.toString();
    String title =
        Ascii.toUpperCase(words.substring(0, 1)) + words.substring(1) + " against " + against;
    Chart chart =
        Chart.of(
            panels.length == 0 ? title : title + ": " + panel.labels(),
            horizontal,
            Axis.logarithmic(words));
    for (SampleGroup curve :
        SampleGroup.group(panel.samples(), labels -> labels.without(along).without(panels))) {
      List<SampleGroup> points =
          new ArrayList<>(SampleGroup.group(curve.samples(), labels -> labels));
      points.sort(Comparator.comparingDouble(position));
      double[] x = points.stream().mapToDouble(position).toArray();
      double[] y = points.stream().mapToDouble(point -> point.mean(metric)).toArray();
      String name = curve.labels().toString();
      chart = chart.withLine(name, x, y);
      if (!along.equals(Labels.ITERATION)) {
        chart = chart.withPoints(name, x, y);
      }
    }
    return finish.apply(chart);
  }
}
