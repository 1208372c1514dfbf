package dev.ell1.bench.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Runner;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.Statistic;
import dev.ell1.input.BadInputException;
import dev.ell1.io.Outputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentWriterTest {
  @TempDir Path folder;
  private final StringBuilder printed = new StringBuilder();

  private static Experiment experiment(
      String name, Labels labels, int trials, LongFunction<Sample> trial) {
    return new Experiment(name, "Title")
        .labelled("rho", Labels.SOLVER)
        .measuring(Metric.PRODUCTS)
        .add(labels, trials, seed -> List.of(trial.apply(seed)));
  }

  private static Sample products(double count) {
    return Sample.of(Labels.NONE, "stopped").with(Metric.PRODUCTS, count);
  }

  private List<Runner> run(Experiment experiment, int threads, int interruptAfter, String... inputs)
      throws IOException {
    Consumer<Runner> progress =
        now -> {
          if (now.finished() == interruptAfter) {
            Thread.currentThread().interrupt();
          }
        };
    return new ExperimentWriter(folder, "all", "Title", "", Outputs.protecting(inputs))
        .run(List.of(experiment), 1, threads, progress, printed::append);
  }

  private List<String> lines() throws IOException {
    return Files.readString(folder.resolve("some.csv")).replace("\"", "").lines().toList();
  }

  @Test
  void theSamplesDoNotDependOnTheThreads() throws IOException {
    Experiment experiment = experiment("some", Labels.NONE, 40, seed -> products((double) seed));
    List<Sample> samples = run(experiment, 1, -1).get(0).samples();
    assertEquals(samples, run(experiment, 4, -1).get(0).samples());
    assertEquals(40, new HashSet<>(samples).size());
  }

  @Test
  void anInterruptKeepsTheFinishedTrialsAndDropsTheOneCutShort() throws IOException {
    AtomicInteger started = new AtomicInteger();
    LongFunction<Sample> trial =
        seed -> {
          boolean late = started.incrementAndGet() > 3;
          while (late && !Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
          return products(late ? 0 : 7);
        };
    var unused = run(experiment("some", Labels.NONE, 10, trial), 1, 3);
    assertTrue(Thread.interrupted());
    assertEquals(
        List.of(
            "rho,solver,trial,outcome,products",
            ",,0,stopped,7.0",
            ",,1,stopped,7.0",
            ",,2,stopped,7.0"),
        lines());
    assertTrue(Files.readString(folder.resolve("all.html")).contains("after 3 of 10 trials"));
  }

  @Test
  void aFigureFarFromThePapersIsMarked() throws IOException {
    Labels labels = Labels.of("rho", 0.1).and(Labels.SOLVER, "eone-l1");
    var unused = run(experiment("onel1-table-1", labels, 2, seed -> products(1800)), 1, -1);
    assertTrue(printed.toString().matches("(?s).*1800 ±0% +1819 .*"), printed.toString());
    unused = run(experiment("onel1-table-1", labels, 2, seed -> products(900)), 1, -1);
    assertTrue(printed.toString().matches("(?s).*900 ±0% \\* +1819 .*"), printed.toString());
    assertFalse(ResultTable.differs(new Statistic(900, 500), 1819));
  }

  @Test
  void textIsNeverAFormula() throws IOException {
    var unused =
        run(experiment("some", Labels.of(Labels.SOLVER, "=1+1"), 1, seed -> products(-1)), 1, -1);
    assertEquals(",'=1+1,0,stopped,-1.0", lines().get(1));
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path input = Files.writeString(folder.resolve("some.csv"), "1,2");
    Experiment experiment = experiment("some", Labels.NONE, 1, seed -> products(1));
    assertThrows(BadInputException.class, () -> run(experiment, 1, -1, input.toString()));
    assertEquals("1,2", Files.readString(input));
  }
}
