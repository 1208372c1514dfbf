package dev.ell1.bench.internal.report;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.bench.internal.run.Statistic;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of an experiment, each figure beside the published one where there is one. */
record ResultTable(Experiment experiment, List<SampleGroup> rows, PublishedFigures published) {
  /** Papers print two or three digits, so a smaller difference means nothing. */
  private static final double ROUNDING = 0.05;

  static final List<String> KEYS =
      Splitter.on(' ')
          .splitToList(
              "experiment case metric value spread trials outcome published published_n source");

  private List<Metric> metrics() {
    return experiment.metrics.stream()
        .filter(metric -> rows.stream().anyMatch(row -> !Double.isNaN(row.mean(metric))))
        .toList();
  }

  /** Returns true if ours is further from the paper than the trials' spread explains. */
  static boolean differs(Statistic ours, double paper) {
    double distance = Math.abs(ours.value() - paper);
    return distance > 2 * ours.spread() && distance > ROUNDING * Math.abs(paper);
  }

  /** Returns the header, and then the cells of each row. */
  List<List<String>> cells() {
    List<String> header = new ArrayList<>();
    List<Function<SampleGroup, String>> columns = new ArrayList<>();
    for (String label : experiment.labels) {
      if (rows.stream().anyMatch(row -> row.labels().has(label))) {
        header.add(label);
        columns.add(row -> row.labels().get(label));
      }
    }
    for (Metric metric : metrics()) {
      header.add(metric.toString());
      columns.add(row -> ours(row, metric));
      if (rows.stream().anyMatch(row -> !theirs(row, metric).isEmpty())) {
        header.add("paper");
        columns.add(row -> theirs(row, metric));
      }
    }
    header.add("outcome");
    columns.add(SampleGroup::outcome);
    List<List<String>> lines = new ArrayList<>(List.of(header));
    rows.forEach(row -> lines.add(columns.stream().map(c -> c.apply(row)).toList()));
    return lines;
  }

  /** Returns lines of cells in aligned columns, for a terminal. */
  static String aligned(List<List<String>> lines) {
    StringBuilder format = new StringBuilder();
    for (int j : IntStream.range(0, lines.get(0).size()).toArray()) {
      int width = lines.stream().mapToInt(line -> line.get(j).length()).max().orElseThrow();
      format.append("%-").append(width + 2).append('s');
    }
    return lines.stream()
        .map(line -> format.toString().formatted(line.toArray()).stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  /** Returns each figure under the {@link #KEYS}. What is missing is NaN, or the empty text. */
  List<Map<String, Object>> figures() {
    List<Map<String, Object>> lines = new ArrayList<>();
    List<Metric> metrics = metrics();
    for (SampleGroup row : rows) {
      for (Metric metric : metrics) {
        PublishedFigures.Figure figure = published.find(row.labels(), metric);
        List<Object> cells =
            Lists.newArrayList(experiment.name, row.labels().toString(), metric.key());
        Collections.addAll(cells, row.mean(metric), row.get(metric).spread(), row.samples().size());
        Collections.addAll(cells, row.outcome(), figure.value(), figure.otherSize());
        cells.add(Double.isNaN(figure.value()) ? "" : published.source());
        Map<String, Object> line = new LinkedHashMap<>();
        IntStream.range(0, KEYS.size()).forEach(j -> line.put(KEYS.get(j), cells.get(j)));
        lines.add(line);
      }
    }
    return lines;
  }

  private String ours(SampleGroup row, Metric metric) {
    Statistic estimate = row.get(metric);

    PublishedFigures.Figure figure = published.find(row.labels(), metric);
    boolean marked =
        !metric.isTime() && figure.otherSize().isEmpty() && differs(estimate, figure.value());
    return format(estimate.value(), metric) + spread(estimate, metric) + (marked ? " *" : "");
  }

  private static String spread(Statistic estimate, Metric metric) {
    double percent = 100 * estimate.spread() / Math.abs(estimate.value());
    if (!Double.isFinite(percent) || metric == Metric.GAP) {
      return "";
    }
    return metric.isFitted()
        ? String.format(Locale.ROOT, metric.isTime() ? " ±%.2f" : " ±%.3f", estimate.spread())
        : " ±" + Math.round(percent) + "%";
  }

  private String theirs(SampleGroup row, Metric metric) {
    PublishedFigures.Figure figure = published.find(row.labels(), metric);
    boolean alike = figure.otherSize().isEmpty() || metric.isFitted();
    return format(figure.value(), metric) + (alike ? "" : " (n " + figure.otherSize() + ")");
  }

  static String format(double value, Metric metric) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : "inf";
    }
    int digits = metric == Metric.OBJECTIVE ? 10 : metric == Metric.GAP ? 1 : 3;
    double size = Math.abs(value);
    if (metric == Metric.GAP || (size != 0 && (size < 0.01 || size >= 1e9))) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value).replace("e-0", "e-");
    }
    return size >= 100 && digits <= 3
        ? Long.toString(Math.round(value))
        : new BigDecimal(value, new MathContext(digits)).toPlainString();
  }
}
