package dev.ell1.bench.internal.run;

import dev.ell1.io.internal.page.Page;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * What one solve of one trial gave.
 *
 * @param outcome the status of the solve, or why there was none
 * @param illustrations pictures for the page, which only a first trial keeps
 */
public record Sample(
    Labels labels,
    String outcome,
    Map<Metric, Double> values,
    List<UnaryOperator<Page>> illustrations) {
  public static Sample of(Labels labels, String outcome) {
    return new Sample(labels, outcome, Map.of(), List.of());
  }

  /** Returns the sample of a solver or a trial that threw. */
  public static Sample failed(Labels labels, Throwable failure) {
    return of(labels, "failed: " + failure.toString().lines().findFirst().orElse(""));
  }

  public Sample with(Metric metric, double value) {
    Map<Metric, Double> more = new EnumMap<>(Metric.class);
    more.putAll(values);
    more.put(metric, value);
    return new Sample(labels, outcome, more, illustrations);
  }

  public Sample showing(UnaryOperator<Page> illustration) {
    return new Sample(labels, outcome, values, List.of(illustration));
  }

  /** Returns this sample with more labels in front of its own. */
  public Sample under(Labels outer) {
    return new Sample(outer.and(labels), outcome, values, illustrations);
  }

  public double value(Metric metric) {
    return values.getOrDefault(metric, Double.NaN);
  }

  Sample withoutIllustrations() {
    return new Sample(labels, outcome, values, List.of());
  }
}
