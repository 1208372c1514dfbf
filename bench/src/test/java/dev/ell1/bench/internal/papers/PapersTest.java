package dev.ell1.bench.internal.papers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.bench.internal.report.PublishedFigures;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Runner;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PapersTest {
  private static Papers papers(boolean full) {
    return new Papers(Solvers.installed(), full, 2, List.of(), Settings.defaults());
  }

  private static List<SampleGroup> run(Experiment experiment) throws IOException {
    return Runner.run(experiment, 1, 2, (trial, samples, soFar) -> {}).rows();
  }

  @Test
  void aNameSelectsAPaperOrOneExperiment() {
    assertEquals(6, papers(true).select(List.of("adm")).size());
    assertEquals(1, papers(true).select(List.of("proximity-table-1")).size());
    assertThrows(BadInputException.class, () -> papers(true).select(List.of("prox")));
  }

  @Test
  void theExponentOfAPowerLawIsFound() {
    List<Sample> samples =
        Stream.of(100, 200, 800)
            .map(
                n ->
                    Sample.of(Labels.of(Labels.SIZE, n), "")
                        .with(Metric.SECONDS, 3 * Math.pow(n, 1.7)))
            .toList();
    SampleGroup row = ContinuationPaper.rows(samples).get(0);
    assertEquals(1.7, row.mean(Metric.EXPONENT), 1e-12);
    assertEquals("800", row.labels().get(Labels.SIZE));
  }

  /** A table, a case and one of its rows. The errors of fpc-table-4.3 barely depend on n. */
  private static final String ROWS =
      """
      proximity-table-1; theta=1 n=8192; solver=proximity
      proximity-table-2; theta=1 n=8192; solver=proximity
      proximity-table-3; theta=3 n=8192; epsilon=0.8 solver=proximity
      proximity-table-4; theta=5 n=8192; epsilon=0.8 solver=proximity
      proximity-table-5; theta=3 delta=0.25 n=4096; solver=proximity
      proximity-table-6; theta=5 delta=0.25 n=4096; solver=proximity
      proximity-figure-2; n=32768; solver=schedule
      adm-table-4.1; delta=0.3 rho=0.1; solver=dadm
      adm-table-4.2; delta=0.3 rho=0.1; solver=dadm
      adm-table-4.3; delta=0.3 rho=0.1; solver=spgl1
      fpc-table-4.1; delta=0.1 rho=0.1 n=8192; solver=fpc-bb
      fpc-table-4.2; delta=0.3 rho=0.1 n=131072; variant=recommended solver=fpc-bb
      fpc-table-4.3; delta=0.3 rho=0.1 n=1024; variant=scalar solver=fpc-bb
      onel1-table-1; rho=0.1; solver=eone-l1
      """;

  static Stream<List<String>> rows() {
    return ROWS.lines().map(Splitter.on("; ")::splitToList);
  }

  static Stream<List<String>> quickRows() {
    return rows().filter(row -> row.get(0).matches("adm-.*|proximity-table-[34]"));
  }

  @Test
  void everyPublishedTableHasItsRow() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/main/resources/dev/ell1/bench/published"))) {
      assertEquals(
          files.map(file -> file.getFileName().toString()).sorted().toList(),
          rows().map(row -> row.get(0) + ".csv").sorted().toList());
    }
  }

  @ParameterizedTest
  @MethodSource("quickRows")
  void aRowOfAQuickTableIsReproduced(List<String> row) throws IOException {
    aRowOfEachTableIsReproduced(row);
  }

  /** The paper's means are of 10 to 50 trials and ours of two, and errors vary more than counts. */
  @ParameterizedTest
  @MethodSource("rows")
  @Tag("long")
  void aRowOfEachTableIsReproduced(List<String> row) throws IOException {
    Experiment table = papers(true).select(List.of(row.get(0))).get(0);
    Labels wanted = labels(row.get(1)).and(labels(row.get(2)));
    table.cases.removeIf(setUp -> !setUp.labels().includes(labels(row.get(1))));
    SampleGroup ours =
        run(table).stream()
            .filter(each -> each.labels().includes(wanted))
            .findFirst()
            .orElseThrow();
    int compared = 0;
    for (Metric metric : List.of(Metric.ITERATIONS, Metric.PRODUCTS, Metric.ERROR)) {
      double paper = PublishedFigures.of(table).find(ours.labels(), metric).value();
      // An error below 1e-12 is rounding.
      if (paper > 1e-12) {
        double allowed = Math.log(metric == Metric.ERROR ? 1.6 : 1.15);
        assertEquals(
            0,
            Math.log(ours.mean(metric) / paper),
            allowed,
            metric + " " + ours.mean(metric) + " for " + paper);
        compared++;
      }
    }
    assertTrue(compared > 0);
  }

  private static Labels labels(String text) {
    return new Labels(Splitter.on(' ').withKeyValueSeparator('=').split(text));
  }

  @Test
  @Tag("long")
  void everyExperimentRunsToItsEnd() throws IOException {
    for (Experiment experiment : papers(false).select(List.of())) {
      for (SampleGroup row : run(experiment)) {
        assertFalse(row.outcome().matches(".*(failed|refused).*"), row.labels() + row.outcome());
      }
    }
  }
}
