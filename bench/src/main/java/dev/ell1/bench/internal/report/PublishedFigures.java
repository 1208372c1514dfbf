package dev.ell1.bench.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * A paper's figures for one experiment, from the resource of its name: a comment line with the
 * source, then CSV whose columns are labels or metrics.
 */
public record PublishedFigures(String source, List<Labels> lines, List<String> labels) {
  /**
   * One printed figure.
   *
   * @param otherSize the paper's n, if our run did not reach it; else empty
   */
  public record Figure(double value, String otherSize) {}

  private static PublishedFigures parse(List<String> text, List<String> labels) {
    String source = text.isEmpty() ? "" : text.get(0).substring(1).strip();
    List<Labels> lines = new ArrayList<>();
    for (int i = 2; i < text.size(); i++) {
      Iterator<String> names = Splitter.on(',').split(text.get(1)).iterator();
      Labels line = Labels.NONE;
      for (String cell : Splitter.on(',').split(text.get(i))) {
        line = line.and(names.next(), cell);
      }
      lines.add(line);
    }
    return new PublishedFigures(source, lines, labels);
  }

  public static PublishedFigures of(Experiment experiment) {
    String resource = "/dev/ell1/bench/published/" + experiment.name() + ".csv";
    try (InputStream in = PublishedFigures.class.getResourceAsStream(resource)) {
      String text = in == null ? "" : new String(in.readAllBytes(), UTF_8);
      return parse(text.lines().toList(), experiment.labels());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns the figure for a row, preferring the one at the row's own size. */
  public Optional<Figure> find(Labels row, Metric metric) {
    String size = row.get(Labels.SIZE);
    return lines.stream()
        .filter(line -> !line.get(metric.key()).isEmpty())
        .filter(line -> row.includes(line.only(labels).without(Labels.SIZE)))
        .min(Comparator.comparing(line -> !line.get(Labels.SIZE).equals(size)))
        .map(
            line ->
                new Figure(
                    line.number(metric.key()),
                    line.get(Labels.SIZE).equals(size) ? "" : line.get(Labels.SIZE)));
  }
}
