package dev.ell1.bench.internal.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.input.BadInputException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * The finished runs of a suite that has not ended. A run reaches the file at once, as one line
 * under a key, so that a kill loses at most the line that it tears.
 */
final class Journal {
  static final String ROUTE = "route";

  /** The figures of a run, in the order of a line. */
  static final List<Metric> METRICS =
      List.of(Metric.PRODUCTS, Metric.SECONDS, Metric.ITERATIONS, Metric.GAP, Metric.OBJECTIVE);

  private static final String END = "end";

  private final Path file;
  private final Map<String, Sample> runs = new HashMap<>();

  Journal(Path file) throws IOException {
    this.file = file;
    byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    new String(bytes, UTF_8).lines().map(Splitter.on('\t')::splitToList).forEach(this::read);
  }

  private void read(List<String> cells) {
    if (cells.size() != METRICS.size() + 4 || !cells.get(cells.size() - 1).equals(END)) {
      return;
    }
    Sample run = Sample.of(Labels.of(ROUTE, cells.get(1)), cells.get(2));
    for (int k = 0; k < METRICS.size(); k++) {
      Double value = Doubles.tryParse(cells.get(3 + k));
      if (value == null) {
        return;
      }
      run = run.with(METRICS.get(k), value);
    }
    runs.put(cells.get(0), run);
  }

  Optional<Sample> find(String key) {
    return Optional.ofNullable(runs.get(key));
  }

  void add(String key, Sample run) {
    StringJoiner line = new StringJoiner("\t", "\n", "\t" + END);
    line.add(key).add(run.labels().get(ROUTE)).add(run.outcome().replaceAll("\\s", " "));
    METRICS.forEach(metric -> line.add(Double.toString(run.value(metric))));
    // Unlike a channel, this stream is not closed by the interrupt that cancels a run.
    try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
      out.write(line.toString().getBytes(UTF_8));
    } catch (IOException failure) {
      throw BadInputException.refusal("Cannot write %s: %s", file, failure.getMessage());
    }
  }

  void delete() throws IOException {
    Files.deleteIfExists(file);
  }
}
