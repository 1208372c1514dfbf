package dev.ell1.bench.internal.papers;

import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.bench.internal.run.Statistic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Fits the model time = C·n^exponent to timings at several sizes. */
final class TimeScaling {
  private TimeScaling() {}

  /** Returns, for each set-up, the row of its largest size with the exponents of all sizes. */
  static List<SampleGroup> rows(List<Sample> samples) {
    List<SampleGroup> rows = new ArrayList<>();
    for (SampleGroup setUp : SampleGroup.group(samples, labels -> labels.without(Labels.SIZE))) {
      SampleGroup largest =
          Collections.max(
              SampleGroup.ofSolves(setUp.samples()),
              Comparator.comparingDouble(row -> row.labels().number(Labels.SIZE)));
      rows.add(
          largest
              .with(Metric.EXPONENT, exponent(setUp.samples(), Metric.SECONDS))
              .with(Metric.SETUP_EXPONENT, exponent(setUp.samples(), Metric.SETUP_SECONDS)));
    }
    return rows;
  }

  /** Returns the least-squares slope of log time against log n, with its standard error. */
  static Statistic exponent(List<Sample> samples, Metric time) {
    SimpleRegression line = new SimpleRegression();
    for (Sample sample : samples) {
      if (sample.value(time) > 0) {
        line.addData(Math.log(sample.labels().number(Labels.SIZE)), Math.log(sample.value(time)));
      }
    }
    return new Statistic(line.getSlope(), line.getSlopeStdErr());
  }
}
