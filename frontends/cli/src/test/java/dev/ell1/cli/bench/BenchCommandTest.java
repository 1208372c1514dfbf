package dev.ell1.cli.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
  @TempDir Path folder;

  private Run bench(String command) {
    return Run.in(folder, "bench " + command);
  }

  @Test
  void timeReportsTheSolveAndItsTimes() throws IOException {
    Files.writeString(folder.resolve("A.csv"), "1,0,0\n0,2,0\n");
    Files.writeString(folder.resolve("b.csv"), "3\n4\n");
    Run run = bench("time --matrix @A.csv --rhs @b.csv --warm-up 0 --repeats 4 --json").exits(0);
    assertEquals(5, run.number("objective"), 1e-6);
    assertEquals(4, run.number("repeats"));
    assertTrue(0 < run.number("min_seconds"));
    assertTrue(run.number("min_seconds") <= run.number("median_seconds"));
  }

  @Test
  void phaseGivesOneFigureForEachDeltaInTheOrderAsked() {
    Run run =
        bench("phase --solver rone-l1 --size 64 --deltas 0.5,0.2 --trials 1 --out @ --json")
            .exits(0);
    assertTrue(run.out().matches("(?s).*\"theory\":\\[0\\.385\\d*,0\\.243\\d*].*"), run.out());
    assertTrue(Files.exists(folder.resolve("phase.html")));
  }

  @Test
  void compareKeepsARowForASolverThatRefuses() {
    Run run =
        bench(
                "compare --unknowns 64 --lambda-ratio 0.1 --solvers rone-l1,fista --warm-up 0 --out @")
            .exits(0);
    assertTrue(run.out().matches("(?s).*fista[^\n]*optimal\nrone-l1 +refused.*"), run.out());
  }

  @Test
  void papersAddsASolverToAnExperiment() throws IOException {
    bench("papers fpc-figure-4.1 --solver fista --trials 2 --out @").exits(0);
    assertEquals(1 + 2 * 2, Files.readAllLines(folder.resolve("fpc-figure-4.1.csv")).size());
  }

  @Test
  void aSolverRacesItselfWithItsOptionsAlsoThroughTheLasso() {
    Run run =
        bench(
                "compare --unknowns 64 --solvers fpc,fpc:eta=2,tau=0.5 --warm-up 0 --repeats 1 --out @")
            .exits(0);
    List<String> products =
        run.out()
            .lines()
            .filter(line -> line.startsWith("fpc"))
            .map(line -> line.split("  +", -1)[2])
            .toList();
    assertTrue(run.out().contains("fpc:eta=2,tau=0.5 via lasso"), run.out());
    assertEquals(2, Set.copyOf(products).size(), run.out());
  }

  @Test
  void aSuiteTakesAFolderOfProblems() throws IOException {
    for (String name : List.of("first", "=second & <third>")) {
      Path problem = Files.createDirectories(folder.resolve("mine").resolve(name));
      Files.writeString(problem.resolve("X.csv"), "1,0,1\n0,2,1\n");
      Files.writeString(problem.resolve("b.csv"), "3\n" + name.length() + "\n");
    }
    Files.writeString(folder.resolve("mine/labels.svm"), "3 1:1 3:1\n4 2:2\n");
    String suite =
        "suite @mine --lambda 0.5 --solvers fista,omp --warm-up 0 --repeats 1 --out @out";
    bench(suite).isRefused("=second & <third>", "A is missing");
    Run run = bench(suite + " --matrix X --json").exits(0);
    assertTrue(run.out().contains("{\"solver\":\"fista\",\"solved\":100.0,"), run.out());
    assertTrue(run.out().contains("{\"solver\":\"omp\",\"solved\":0.0,"), run.out());
    assertEquals(1 + 3 * 2, Files.readAllLines(folder.resolve("out/suite.csv")).size());
    assertTrue(Files.readString(folder.resolve("out/suite.svg")).contains(">fista</text>"));
    assertTrue(
        Files.readString(folder.resolve("out/suite-profile.csv"))
            .contains("\"seconds\",\"fista\",1.0,1.0"));
  }

  @Test
  void badInputIsRefusedBeforeAnyWork() {
    bench("papers table-9 --out @new").isRefused("table-9", "adm-table-4.1");
    bench("papers --solver nope --out @new").isRefused("nope", "fista");
    bench("phase --deltas 1.5 --out @new").isRefused("1.5");
    bench("phase --trials 0 --out @new").isRefused("trials");
    bench("phase --ensemble wht --size 100 --out @new").isRefused("power of two");
    bench("compare --matrix @A.csv --noise 1 --out @new").isRefused("generated");
    bench("time --matrix @A.csv --rhs @b.csv --repeats 0").isRefused("repeats");
    bench("suite sensin --out @new").isRefused("sensin", "ill-conditioned");
    bench("suite sensing --lambda 1 --out @new").isRefused("--lambda", "folder");
    bench("suite @ --out @new").isRefused("holds no problem");
    bench("suite sensing --solvers dadm:gama=1 --out @new").isRefused("gama", "gamma");
    bench("compare --solvers dadm:gamma=9 --out @new").isRefused("1.618");
    bench("compare --solvers dadm:gamma --out @new").isRefused("KEY=VALUE");
    bench("compare --solvers auto:gamma=1 --out @new").isRefused("auto");
    assertFalse(Files.exists(folder.resolve("new")));
  }
}
