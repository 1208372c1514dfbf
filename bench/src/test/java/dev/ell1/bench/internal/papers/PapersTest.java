package dev.ell1.bench.internal.papers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Runner;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.input.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PapersTest {
  private static PaperOptions options(boolean full) {
    return new PaperOptions(
        Solvers.installed(), full, OptionalInt.of(2), List.of(), Settings.defaults());
  }

  private static List<SampleGroup> run(Experiment experiment) throws IOException {
    return Runner.run(experiment, 1, 2, (trial, samples, finished, planned) -> {}).rows();
  }

  @Test
  void aNameSelectsAPaperOrOneExperiment() {
    assertEquals(6, Papers.select(options(true), List.of("adm")).size());
    assertEquals(1, Papers.select(options(true), List.of("proximity-table-1")).size());
    assertThrows(BadInputException.class, () -> Papers.select(options(true), List.of("prox")));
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
    SampleGroup row = TimeScaling.rows(samples).get(0);
    assertEquals(1.7, row.mean(Metric.EXPONENT), 1e-12);
    assertEquals("800", row.labels().get(Labels.SIZE));
  }

  @Test
  @Tag("long")
  void theFirstRowOfYangAndZhangsLassoTableIsReproduced() throws IOException {
    List<SampleGroup> rows = run(Papers.select(options(false), List.of("adm-table-4.1")).get(0));
    assertEquals("delta 0.3, rho 0.1, dadm", rows.get(1).labels().toString());
    assertEquals(55.6, rows.get(1).mean(Metric.ITERATIONS), 7);
    assertEquals("delta 0.3, rho 0.1, fpc-bb", rows.get(2).labels().toString());
    assertEquals(5.88e-3, rows.get(2).mean(Metric.ERROR), 1e-3);
  }

  @Test
  @Tag("long")
  void everyExperimentRunsToItsEnd() throws IOException {
    for (Experiment experiment : Papers.select(options(false), List.of())) {
      for (SampleGroup row : run(experiment)) {
        assertFalse(row.outcome().matches(".*(failed|refused).*"), row.labels() + row.outcome());
      }
    }
  }
}
