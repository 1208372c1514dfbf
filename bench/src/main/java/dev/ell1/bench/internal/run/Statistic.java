package dev.ell1.bench.internal.run;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** A mean with the standard deviation of its trials, or a fitted value with its standard error. */
public record Statistic(double value, double spread) {
  public static final Statistic MISSING = exactly(Double.NaN);

  /** Returns a value whose spread is not known. */
  public static Statistic exactly(double value) {
    return new Statistic(value, Double.NaN);
  }

  static Statistic of(List<Sample> samples, Metric metric) {
    SummaryStatistics statistics = new SummaryStatistics();
    samples.stream()
        .mapToDouble(sample -> sample.value(metric))
        .filter(value -> !Double.isNaN(value))
        .forEach(statistics::addValue);
    return new Statistic(
        statistics.getMean(),
        statistics.getN() > 1 ? statistics.getStandardDeviation() : Double.NaN);
  }
}
