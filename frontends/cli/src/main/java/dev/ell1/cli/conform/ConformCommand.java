package dev.ell1.cli.conform;

import com.google.common.collect.Lists;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.term.NamedTerm;
import dev.ell1.term.Terms;
import dev.ell1.testkit.Conformance;
import dev.ell1.testkit.Law;
import dev.ell1.testkit.Outcome;
import dev.ell1.testkit.ProxLaws;
import dev.ell1.testkit.planted.Recipe;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** {@code ell1 conform}: the table of laws against solvers. */
public record ConformCommand(Session session, long seed, int effort, @Nullable String problem) {
  private static final String HELP =
"""
Test solvers against the laws that their capabilities call for, and terms against theirs.

Examples:
  ell1 conform
  ell1 conform --plugin sparsa-plugin.jar --solver sparsa
  ell1 conform --solver fista --law fixed-point --seed 7 --effort 10

It exits with 0 if every law holds, and with 3 if one fails or a solver did not load.
""";

  private static final Flag<String[]> SOLVER =
      Flag.texts("solver", "A,B", "The solvers to test. By default, all.");
  private static final Flag<String[]> TERM =
      Flag.texts(
          "term",
          "NAME[:KEY=VALUE]",
          "A loss or a penalty to test. Repeatable. With no solver, law or term named, all are tested.");
  private static final Flag<String[]> LAW =
      Flag.texts("law", "A,B", "The laws to test. By default, all.");
  private static final Flag<Long> SEED =
      Flag.longInteger(
          "seed", "N", "Decides the problems. Default: " + Conformance.DEFAULT_SEED + ".");
  private static final Flag<Integer> EFFORT =
      Flag.integer("effort", "N", "Try N times as many problems. Default: 1.");
  private static final Flag<String> PROBLEM =
      Flag.text("problem", "RECIPE", "Try only this problem, as a failure printed it.");

  private ConformCommand(Arguments given, Session session) {
    this(
        session,
        given.get(SEED, Conformance.DEFAULT_SEED),
        given.get(EFFORT, 1),
        given.get(PROBLEM));
  }

  public static CommandSpec spec() {
    return Subcommand.of(
        HELP,
        List.of(SOLVER, TERM, LAW, SEED, EFFORT, PROBLEM),
        (given, session) -> new ConformCommand(given, session).run(given));
  }

  private int run(Arguments given) throws InterruptedException, ExecutionException {
    boolean all = !given.any(SOLVER, LAW, PROBLEM, TERM);
    Terms known = session.terms();
    Map<String, String> terms = new LinkedHashMap<>();
    for (NamedTerm term :
        all
            ? known.all()
            : Lists.transform(given.all(TERM), name -> known.named(name, NamedTerm.class))) {
      terms.put(term.kind() + " " + term, finding(term));
    }
    boolean withSolvers = all || given.any(SOLVER, LAW, PROBLEM);
    List<Outcome> outcomes =
        withSolvers ? runAll(checks(given.items(SOLVER), given.items(LAW))) : List.of();
    List<String> unloaded =
        withSolvers && !given.has(SOLVER) ? session.solvers().failures() : List.of();
    LawTable table =
        new LawTable(outcomes, unloaded, terms, all ? known.failures() : List.of(), this::replay);
    session.print(table.values(seed, effort), () -> table.text(seed));
    return table.passes() ? ExitCodes.DONE : ExitCodes.UNPROVED;
  }

  /** Returns the laws that a term breaks, or "". */
  private String finding(NamedTerm term) {
    try {
      IntStream.range(0, effort).forEach(round -> ProxLaws.verify(term, seed + round));
      return "";
    } catch (AssertionError | RuntimeException broken) {
      return Objects.requireNonNullElse(broken.getMessage(), broken.toString());
    }
  }

  private List<Callable<Outcome>> checks(List<String> solverNames, List<String> lawNames) {
    Solvers installed = session.solvers();
    List<Solver> solvers =
        solverNames.isEmpty()
            ? installed.all()
            : solverNames.stream().distinct().map(installed::named).toList();
    List<Law> laws =
        lawNames.isEmpty()
            ? List.of(Law.values())
            : lawNames.stream().map(Law::named).distinct().toList();
    Recipe recipe = problem == null ? null : Recipe.parse(problem, session.terms());
    List<Callable<Outcome>> checks = new ArrayList<>();
    for (Solver solver : solvers) {
      Conformance conformance =
          Conformance.of(solver)
              .withPeers(installed)
              .withTerms(session.terms())
              .withSeed(seed)
              .withEffort(effort);
      for (Law law : laws) {
        checks.add(() -> recipe == null ? conformance.check(law) : conformance.check(law, recipe));
      }
    }
    return checks;
  }

  private List<Outcome> runAll(List<Callable<Outcome>> checks)
      throws InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      List<Future<Outcome>> pending = checks.stream().map(pool::submit).toList();
      List<Outcome> outcomes = new ArrayList<>();
      for (Future<Outcome> next : pending) {
        Outcome outcome = next.get();
        outcomes.add(outcome);
        session.progress(outcome.solver(), outcomes.size(), checks.size());
      }
      return outcomes;
    } finally {
      pool.shutdownNow();
    }
  }

  /** Returns the command that finds a failure again. */
  private String replay(Outcome outcome) {
    StringBuilder line = new StringBuilder("ell1 conform");
    for (String jar : session.jars) {
      line.append(" --plugin ").append(quoted(jar));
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
