package dev.ell1.cli.conform;

import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.Json;
import dev.ell1.cli.console.ProgressLine;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.testkit.Conformance;
import dev.ell1.testkit.Law;
import dev.ell1.testkit.Outcome;
import dev.ell1.testkit.planted.Recipe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ell1 conform}: the table of laws against solvers. */
@Command(
    name = "conform",
    description = "Test solvers against the laws that their capabilities call for.",
    footer = {
      "",
      "Examples:",
      "  ell1 conform",
      "  ell1 conform --plugin sparsa-plugin.jar --solver sparsa",
      "  ell1 conform --solver fista --law fixed-point --seed 7 --effort 10",
      "",
      "It exits with 0 if every law holds, and with 3 if one fails or a solver did not load."
    })
public final class ConformCommand implements Callable<Integer> {
  @Spec CommandSpec command = CommandSpec.create();
  @Mixin Session session = new Session();
  @Mixin JsonOption json = new JsonOption();

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      split = ",",
      description = "The solvers to test. By default, all.")
  List<String> solverNames = new ArrayList<>();

  @Option(
      names = "--law",
      paramLabel = "NAME",
      split = ",",
      description = "The laws to test. By default, all.")
  List<String> lawNames = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the problems. Default: ${DEFAULT-VALUE}.")
  long seed = Conformance.DEFAULT_SEED;

  @Option(
      names = "--effort",
      paramLabel = "N",
      description = "Try N times as many problems. Default: ${DEFAULT-VALUE}.")
  int effort = 1;

  @Option(
      names = "--problem",
      paramLabel = "RECIPE",
      description = "Try only this problem, as a failure printed it.")
  @Nullable String problem;

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    Solvers installed = session.solvers();
    List<Solver> solvers =
        solverNames.isEmpty()
            ? installed.all()
            : solverNames.stream().distinct().map(installed::named).toList();
    List<Law> laws =
        lawNames.isEmpty()
            ? List.of(Law.values())
            : lawNames.stream().map(Law::named).distinct().toList();
    Recipe recipe = problem == null ? null : Recipe.parse(problem);
    List<Supplier<Outcome>> checks = new ArrayList<>();
    for (Solver solver : solvers) {
      Conformance conformance =
          Conformance.of(solver).withPeers(installed).withSeed(seed).withEffort(effort);
      for (Law law : laws) {
        checks.add(() -> recipe == null ? conformance.check(law) : conformance.check(law, recipe));
      }
    }
    List<String> unloaded = solverNames.isEmpty() ? installed.failures() : List.of();
    LawTable table = new LawTable(runAll(checks), unloaded, this::replay);
    session.out().println(json.isOn() ? Json.of(table.values(seed, effort)) : table.text(seed));
    return table.passes() ? ExitCodes.DONE : ExitCodes.UNPROVED;
  }

  private List<Outcome> runAll(List<Supplier<Outcome>> checks)
      throws InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try (ProgressLine progress = session.progress()) {
      List<Future<Outcome>> pending =
          checks.stream().map(check -> pool.submit(check::get)).toList();
      List<Outcome> outcomes = new ArrayList<>();
      for (Future<Outcome> next : pending) {
        Outcome outcome = next.get();
        outcomes.add(outcome);
        progress.show(outcome.solver(), outcomes.size(), checks.size());
      }
      return outcomes;
    } catch (InterruptedException cancelled) {
      Thread.currentThread().interrupt();
      throw cancelled;
    } finally {
      pool.shutdownNow();
    }
  }

  /** Returns the command that finds a failure again. */
  private String replay(Outcome outcome) {
    StringBuilder line = new StringBuilder("ell1 conform");
    List<Path> jars = command.findOption("--plugin").getValue();
    for (Path jar : jars) {
      line.append(" --plugin ").append(quoted(jar.toString()));
    }
    line.append(" --solver ").append(outcome.solver()).append(" --law ").append(outcome.law());
    if (problem != null) {
      return line + " --problem " + quoted(problem);
    }
    return line + " --seed " + seed + (effort == 1 ? "" : " --effort " + effort);
  }

  private static String quoted(String word) {
    return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
