package dev.ell1.bench.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/**
 * A paper's figures for one experiment, from the resource of its name: a comment line with the
 * source, then CSV whose columns are labels or metrics.
 *
 * @param source the empty text if there are no figures
 */
public record PublishedFigures(String source, List<Labels> lines, List<String> labels) {
  /**
   * One printed figure.
   *
   * @param value NaN if there is none
   * @param otherSize the paper's n, if our run did not reach it; else empty
   */
  public record Figure(double value, String otherSize) {}

  public static PublishedFigures of(Experiment experiment) throws IOException {
    URL file =
        Experiment.class.getResource("/dev/ell1/bench/published/" + experiment.name + ".csv");
    List<String> text = file == null ? List.of("#") : Resources.readLines(file, UTF_8);
    List<Labels> lines = new ArrayList<>();
    for (int i = 2; i < text.size(); i++) {
      Iterator<String> names = Splitter.on(',').split(text.get(1)).iterator();
      Labels line = Labels.NONE;
      for (String cell : Splitter.on(',').split(text.get(i))) {
        line = line.and(names.next(), cell);
      }
      lines.add(line);
    }
    return new PublishedFigures(text.get(0).substring(1).strip(), lines, experiment.labels);
  }

  /** Returns the figure for a row, preferring the one at the row's own size. */
  public Figure find(Labels row, Metric metric) {
    Labels best =
        lines.stream()
            .filter(line -> !line.get(metric.key()).isEmpty())
            .filter(line -> row.includes(line.only(labels).without(Labels.SIZE)))
            .min(Comparator.comparing(line -> !line.get(Labels.SIZE).equals(row.get(Labels.SIZE))))
            .orElse(Labels.NONE);
    String size = best.get(Labels.SIZE);
    return new Figure(best.number(metric.key()), size.equals(row.get(Labels.SIZE)) ? "" : size);
  }
}
