package dev.ell1.bench.internal.run;

import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.io.internal.page.Page;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What one solve of one trial gave.
 *
 * @param outcome the status of the solve, or why there was none
 * @param illustration adds pictures to the page; only a first trial keeps it
 */
public record Sample(
    Labels labels, String outcome, Map<Metric, Double> values, UnaryOperator<Page> illustration) {
  public static Sample of(Labels labels, String outcome) {
    return new Sample(labels, outcome, Map.of(), UnaryOperator.identity());
  }

  /** Returns a sample with the figures that every solution reports. */
  public static Sample of(Labels labels, Solution solution) {
    return of(labels, solution.status().toString())
        .with(Metric.OBJECTIVE, solution.certificate().objective())
        .with(Metric.GAP, solution.certificate().error())
        .with(Metric.NONZEROS, solution.nonzeros())
        .with(Metric.ITERATIONS, (double) solution.iterations())
        .with(Metric.PRODUCTS, (double) solution.products())
        .with(Metric.SECONDS, solution.seconds());
  }

  /** Returns true if the outcome is a successful status. */
  public boolean isSuccess() {
    return Stream.of(Status.values()).anyMatch(s -> s.isSuccess() && s.toString().equals(outcome));
  }

  public Sample with(Metric metric, double value) {
    Map<Metric, Double> more = new HashMap<>(values);
    more.put(metric, value);
    return new Sample(labels, outcome, more, illustration);
  }

  public Sample showing(UnaryOperator<Page> pictures) {
    return new Sample(labels, outcome, values, pictures);
  }

  /** Returns this sample with more labels in front of its own. */
  public Sample under(Labels outer) {
    return as(outer.and(labels), outcome);
  }

  public Sample as(Labels other, String otherOutcome) {
    return new Sample(other, otherOutcome, values, illustration);
  }

  public double value(Metric metric) {
    return values.getOrDefault(metric, Double.NaN);
  }
}
