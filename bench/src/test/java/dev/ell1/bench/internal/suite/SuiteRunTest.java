package dev.ell1.bench.internal.suite;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.ImmutableMap;
import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Runner;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.time.SolveTimer;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuiteRunTest {
  @TempDir Path folder;

  private static Sample run(String problem, String solver, String outcome, double products) {
    return Sample.of(Labels.of(Profile.PROBLEM, problem).and(Labels.SOLVER, solver), outcome)
        .with(Metric.PRODUCTS, products);
  }

  @Test
  void aProfileCountsWhatNoneSolvesAndNotWhatSomeHaveYetToTry() throws Exception {
    Profile profile =
        Profile.of(
            Metric.PRODUCTS,
            List.of(
                run("tie", "a", "optimal", 10),
                run("tie", "<b>", "optimal", 10),
                run("thrice", "a", "optimal", 30),
                run("thrice", "<b>", "optimal", 10),
                run("quits", "a", "optimal", 50),
                run("quits", "<b>", "stalled", 1),
                run("hard", "a", "time_limit", 9),
                run("hard", "<b>", "stopped", 9),
                run("cut off", "a", "optimal", 1)));
    assertArrayEquals(
        new double[][] {{1, 1, 3, 3, 4, 4}, {0, 0.5, 0.5, 0.75, 0.75, 0.75}}, profile.corners("a"));
    assertEquals(0.5, profile.share("<b>", 1e9));
    Path svg = Files.writeString(folder.resolve("p.svg"), ProfileSvg.of(List.of(profile)));
    var picture = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
    assertTrue(picture.getDocumentElement().getTextContent().contains("<b>"));
  }

  /**
   * Runs fista on two problems without ending the suite, and returns the runs that it took over.
   */
  private int attempt(double secondDatum, double tolerance, boolean ends) throws IOException {
    Function<Double, LongFunction<Problem>> lasso =
        datum -> seed -> Problem.lasso(Operators.dct(2), new double[] {1, datum}, 0.1);
    Suite suite =
        new Suite(
            "mine", 0, ImmutableMap.of("one", lasso.apply(2.0), "two", lasso.apply(secondDatum)));
    ConfiguredSolver fista =
        ConfiguredSolver.named(
            Solvers.installed(), "fista", Settings.defaults().withTolerance(tolerance));
    SolveTimer once = SolveTimer.defaults().withWarmUp(Duration.ZERO).withRepeats(1);
    SuiteRun run =
        new SuiteRun(
            suite, List.of(fista.limited()), new SuiteRun.Timers(once, once, ""), 1, folder);
    Runner results = Runner.run(run.experiment(), 1, 1, (trial, samples, soFar) -> {});
    assertEquals(100, results.rows().get(0).mean(Metric.SOLVED));
    if (ends) {
      run.end();
    }
    return run.resumed.get();
  }

  @Test
  void onlyWholeRunsOfTheSameProblemAndSettingsAreTakenOver() throws IOException {
    assertEquals(0, attempt(3, 1e-6, false));
    Path journal = folder.resolve("suite-files.unfinished");
    String text = Files.readString(journal);
    Files.writeString(journal, text.substring(0, text.length() - 6));
    assertEquals(1, attempt(3, 1e-6, false));
    assertEquals(2, attempt(3, 1e-6, false));
    assertEquals(1, attempt(4, 1e-6, false));
    assertEquals(0, attempt(3, 1e-7, true));
    assertEquals(0, attempt(3, 1e-7, true));
  }

  @Test
  @Tag("long")
  void theAutomaticChoiceSolvesEveryGeneratedProblem() {
    for (String name : Suite.GENERATED) {
      Suite suite = Suite.generated(name);
      Settings settings = Settings.defaults().withTolerance(suite.tolerance());
      suite
          .problems()
          .forEach(
              (label, problem) ->
                  assertEquals(
                      Status.OPTIMAL,
                      Solvers.installed().solve(problem.apply(1), settings).status(),
                      label));
    }
  }
}
