package dev.ell1.bench.internal.run;

import com.google.common.collect.Multimaps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The samples that share their labels, summed up: one line of a table or one point of a curve. */
public record SampleGroup(Labels labels, List<Sample> samples, Map<Metric, Statistic> fitted) {
  /** Groups samples by a part of their labels, in the order of first appearance. */
  public static List<SampleGroup> group(List<Sample> samples, UnaryOperator<Labels> key) {
    return Multimaps.index(samples, sample -> key.apply(sample.labels()))
        .asMap()
        .entrySet()
        .stream()
        .map(e -> new SampleGroup(e.getKey(), List.copyOf(e.getValue()), Map.of()))
        .toList();
  }

  /** Returns a row for each set of labels, leaving out the points along a solve. */
  public static List<SampleGroup> ofSolves(List<Sample> samples) {
    return group(samples.stream().filter(s -> !s.labels().has(Labels.ITERATION)).toList(), l -> l);
  }

  /** Returns this row with a value that was fitted to samples rather than averaged over them. */
  public SampleGroup with(Metric metric, Statistic estimate) {
    Map<Metric, Statistic> more = new HashMap<>(fitted);
    more.put(metric, estimate);
    return new SampleGroup(labels, samples, more);
  }

  public Statistic get(Metric metric) {
    Statistic known = fitted.get(metric);
    return known == null ? Statistic.of(samples, metric) : known;
  }

  public double mean(Metric metric) {
    return get(metric).value();
  }

  /** Returns the outcome of the samples or, if they differ, each with its count. */
  public String outcome() {
    Map<String, Long> counts =
        samples.stream()
            .collect(Collectors.groupingBy(Sample::outcome, TreeMap::new, Collectors.counting()));
    return counts.entrySet().stream()
        .map(e -> counts.size() == 1 ? e.getKey() : e.getValue() + " " + e.getKey())
        .collect(Collectors.joining(", "));
  }
}
