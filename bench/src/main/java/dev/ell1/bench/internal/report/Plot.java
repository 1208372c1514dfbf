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
public record Plot(
    Metric metric,
    String along,
    String against,
    Axis horizontal,
    ToDoubleFunction<SampleGroup> position,
    List<String> panels,
    UnaryOperator<Chart> finish)
    implements Function<List<Sample>, List<Chart>> {

  /** Plots a metric against the value of a label. */
  public static Plot over(Metric metric, String label, Axis horizontal) {
    return new Plot(
        metric, label, label, horizontal, row -> row.labels().number(label), List.of(), c -> c);
  }

  /** Plots a metric along each solve, against another that grows. */
  public static Plot alongSolves(Metric metric, Metric work, Function<String, Axis> scale) {
    String name = work.toString();
    return new Plot(
        metric,
        Labels.ITERATION,
        name,
        scale.apply(name),
        row -> row.mean(work),
        List.of(),
        c -> c);
  }

  /** Makes a chart of its own for each value of these labels. */
  public Plot perChart(String... labels) {
    return new Plot(metric, along, against, horizontal, position, List.of(labels), finish);
  }

  public Plot marking(String name, double x) {
    return new Plot(
        metric, along, against, horizontal, position, panels, chart -> chart.withMarker(name, x));
  }

  @Override
  public List<Chart> apply(List<Sample> samples) {
    List<Sample> shown =
        samples.stream()
            .filter(sample -> sample.labels().has(along) && !Double.isNaN(sample.value(metric)))
            .toList();
    return SampleGroup.group(shown, labels -> labels.only(panels)).stream()
        .map(this::chart)
        .toList();
  }

  private Chart chart(SampleGroup panel) {
    String words = metric.toString();
    String title =
        Ascii.toUpperCase(words.substring(0, 1)) + words.substring(1) + " against " + against;
    Chart chart =
        Chart.of(
            panels.isEmpty() ? title : title + ": " + panel.labels(),
            horizontal,
            Axis.logarithmic(words));
    String[] shared = panels.toArray(String[]::new);
    for (SampleGroup curve :
        SampleGroup.group(panel.samples(), labels -> labels.without(along).without(shared))) {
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
