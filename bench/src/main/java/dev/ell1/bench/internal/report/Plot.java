package dev.ell1.bench.internal.report;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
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

/**
 * Draws the mean of a metric, with a curve for each set of labels that the axes leave over.
 *
 * @param along the label that changes along a curve
 * @param panels the labels whose values each get a chart of their own
 */
public record Plot(
    Metric metric,
    String along,
    String against,
    Axis horizontal,
    ToDoubleFunction<SampleGroup> position,
    List<String> panels)
    implements Function<List<Sample>, List<Chart>> {

  /** Plots a metric against the value of a label. */
  public static Plot over(Metric metric, String label, Axis across, String... panels) {
    return new Plot(
        metric, label, label, across, row -> row.labels().number(label), List.of(panels));
  }

  /** Plots a metric along each solve, against another that grows. */
  public static Plot alongSolves(
      Metric metric, Metric work, Function<String, Axis> scale, String... panels) {
    String name = work.toString();
    return new Plot(
        metric, Labels.ITERATION, name, scale.apply(name), row -> row.mean(work), List.of(panels));
  }

  @Override
  public List<Chart> apply(List<Sample> samples) {
    List<Sample> shown = new ArrayList<>(samples);
    shown.removeIf(sample -> !sample.labels().has(along) || Double.isNaN(sample.value(metric)));
    return Lists.transform(SampleGroup.group(shown, labels -> labels.only(panels)), this::chart);
  }

  private Chart chart(SampleGroup panel) {
    String words = metric.toString();
    String title =
        Ascii.toUpperCase(words.substring(0, 1)) + words.substring(1) + " against " + against;
    title += panels.isEmpty() ? "" : ": " + panel.labels();
    Chart chart = Chart.of(title, horizontal, Axis.logarithmic(words));
    String[] shared = panels.toArray(String[]::new);
    for (SampleGroup curve :
        SampleGroup.group(panel.samples(), labels -> labels.without(along).without(shared))) {
      List<SampleGroup> points = new ArrayList<>(SampleGroup.group(curve.samples(), l -> l));
      points.sort(Comparator.comparingDouble(position));
      double[] x = points.stream().mapToDouble(position).toArray();
      double[] y = points.stream().mapToDouble(point -> point.mean(metric)).toArray();
      String name = curve.labels().toString();
      chart = chart.withLine(name, x, y);
      chart = along.equals(Labels.ITERATION) ? chart : chart.withPoints(name, x, y);
    }
    return chart;
  }
}
