package dev.ell1.jobs.internal.solve;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.jobs.internal.problem.ProblemLoader.DEBIAS;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.LoadedProblem;
import dev.ell1.jobs.internal.problem.OperatorFlags;
import dev.ell1.jobs.internal.problem.ProblemLoader;
import dev.ell1.jobs.internal.problem.StartFlags;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.report.JobResult;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.jobs.internal.solver.ChoiceReport;
import dev.ell1.jobs.internal.solver.SolverFlags;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** The job {@code solve}: from named values to a certified answer. */
public final class SolveJob {

  private static final Flag<Path> OUT =
      Flag.output(
          "out",
          "FILE",
          "Write x, whatever the status. The extension picks the format: npy, npz, mat, mtx, csv, tsv or txt.");
  private static final Flag<Path> DUAL_OUT =
      Flag.output("dual-out", "FILE", "Write y, the other half of the proof.");
  private static final Flag<Path> SIGNAL_OUT =
      Flag.output(
          "signal-out",
          "FILE",
          "Write the signal: the --basis applied to x, in the shape of --size.");

  /** The flags that decide the solve. */
  public static final List<Flag<?>> SOLVING =
      Flag.concat(ProblemLoader.FLAGS, SolverFlags.ALL, StartFlags.ALL);

  /** Every flag of this job. */
  public static final List<Flag<?>> FLAGS =
      Flag.concat(SOLVING, List.of(DEBIAS, OUT, DUAL_OUT, SIGNAL_OUT), TableFlags.ALL);

  private final Arguments given;
  private final Host host;
  private final LoadedProblem loaded;
  private final List<Problem> problems;
  private final List<Settings> settings;
  private final ChoiceReport choice;
  private final Solver solver;

  /** Loads the problem and chooses its solver. */
  public SolveJob(Arguments given) {
    this.given = given;
    this.host = given.host();
    Settings plain = SolverFlags.applyTo(Settings.defaults(), given);

    loaded = new ProblemLoader(given).load(plain);
    problems = loaded.problems();
    settings = StartFlags.applyTo(plain, given, loaded);
    choice = new ChoiceReport(given);
    solver = choice.select(problems.get(0), settings.get(0));
  }

  /** Returns the name of the solver. */
  public String solverName() {
    return solver.name();
  }

  /** Returns the bound on threads. */
  public int threads() {
    return settings.get(0).threads();
  }

  /** Solves each problem from the start, and shows nothing. */
  public List<Solution> solve() {
    return solve(settings.get(0));
  }

  private List<Solution> solve(Settings first) {
    if (problems.size() > 1 && given.given(StartFlags.ALL).isEmpty()) {
      return solver.solveAll(problems, first);
    }
    // A start belongs to the settings, so problems with one go in turn.
    List<Solution> solutions = new ArrayList<>();
    for (int k = 0; k < problems.size(); k++) {
      solutions.add(solver.solve(problems.get(k), k == 0 ? first : settings.get(k)));
    }
    return solutions;
  }

  /** Checks the outputs and solves. An interrupt during the solve gives the best point so far. */
  public static JobResult run(Arguments given) {
    check(
        !given.has(SIGNAL_OUT) || ProblemLoader.hasSignal(given),
        "Without %s the signal is x itself. Use %s in place of %s.",
        OperatorFlags.BASIS,
        OUT,
        SIGNAL_OUT);
    given
        .outputs()
        .checkArray(given.get(OUT))
        .checkArray(given.get(DUAL_OUT))
        .checkArray(given.get(SIGNAL_OUT));
    return new SolveJob(given).result();
  }

  private JobResult result() {
    long began = System.nanoTime();
    List<Solution> solutions = solve(host.watching(solver.name(), settings.get(0)));
    Report report = report(solutions, (System.nanoTime() - began) * 1e-9);
    Status status = worst(solutions).status();
    List<double[]> optimum = solutions.stream().map(Solution::x).toList();
    List<double[]> x = given.isOn(DEBIAS) ? debiased(optimum, status, report) : optimum;
    List<double[]> y = solutions.stream().map(Solution::y).toList();
    Supplier<String> text =
        () ->
            (status == Status.INFEASIBLE
                    ? report
                    : new Support(loaded.arrayOfX(x)).describe(report))
                .text();
    Runnable files =
        () -> {
          write(OUT, () -> loaded.arrayOfX(x));
          write(DUAL_OUT, () -> loaded.arrayOfY(y));
          write(SIGNAL_OUT, () -> loaded.arrayOfSignal(x));
        };
    return new JobResult(ExitCodes.of(status), report.values(), text, files, () -> arrays(x, y));
  }

  private void write(Flag<Path> output, Supplier<DataArray> array) {
    if (given.has(output)) {
      ArrayFiles.write(given.require(output), array.get());
    }
  }

  private Map<String, Object> arrays(List<double[]> x, List<double[]> y) {
    DataArray named = loaded.arrayOfX(x);
    Map<String, Object> arrays = new HashMap<>(Map.of("x", named, "y", loaded.arrayOfY(y)));
    arrays.putAll(Map.of("names", named.rowNames(), "column_names", named.columnNames()));
    if (ProblemLoader.hasSignal(given)) {
      arrays.put("signal", loaded.arrayOfSignal(x));
    }
    return arrays;
  }

  /** Returns the solution with the worst status and, among those, with the largest gap. */
  public static Solution worst(List<Solution> solutions) {
    return Collections.max(
        solutions,
        Comparator.comparingInt((Solution solution) -> severity(solution.status()))
            .thenComparingDouble(solution -> solution.certificate().gap()));
  }

  private static boolean hasOptimum(Status status) {
    return status != Status.INFEASIBLE && status != Status.NO_OPTIMUM;
  }

  private static int severity(Status status) {
    return switch (status) {
      case OPTIMAL, STATIONARY -> 0;
      case STOPPED -> 1;
      case ITERATION_LIMIT, TIME_LIMIT -> 2;
      case STALLED -> 3;
      case NUMERICAL_FAILURE -> 4;
      case INFEASIBLE, NO_OPTIMUM -> 5;
      case CANCELLED -> 6;
    };
  }

  /** Returns the report of the solutions. The time counts for several, which may overlap. */
  public Report report(List<Solution> solutions, double elapsed) {
    Solution worst = worst(solutions);
    Status status = worst.status();
    Report report = new Report().put("status", status).put("solver", worst.solver());
    String message = host.text(worst.advice());
    if (solutions.size() > 1) {
      report.put("statuses", solutions.stream().map(Solution::status).toList());
      if (!message.isEmpty()) {
        message =
            "Column %s of b (counting from 1): %s".formatted(solutions.indexOf(worst) + 1, message);
      }
    }
    report.put("message", message).line("status", "%s%s", status, meaning(status));
    if (!message.isEmpty()) {
      report.line("", "%s", message);
    }
    ProblemReport facts = new ProblemReport(report, loaded.outline());
    facts.problem();
    facts.certificates(
        solutions.stream().map(Solution::certificate).toList(),
        solutions.stream().map(Solution::x).toList(),
        hasOptimum(status));
    facts.nonzeros(solutions.stream().mapToLong(Solution::nonzeros).sum());
    long iterations = solutions.stream().mapToLong(Solution::iterations).sum();
    long products = solutions.stream().mapToLong(Solution::products).sum();
    double seconds = solutions.size() == 1 ? worst.seconds() : elapsed;
    report.put("iterations", iterations).put("products", products).put("seconds", seconds);
    report
        .put("kernels", Vectors.kernels())
        .line(
            "solver",
            "%s: %,d iterations, %,d products, %.3f s on %s kernels%s",
            worst.solver(),
            iterations,
            products,
            seconds,
            Vectors.kernels(),
            Vectors.whyScalar().map(reason -> ", since " + reason).orElse(""));
    return choice.addTo(report);
  }

  /** The solution's message explains the other statuses. */
  private String meaning(Status status) {
    return switch (status) {
      case OPTIMAL -> ": the gap below proves it";
      case STATIONARY -> ": the penalty is not convex, so a better x may lie elsewhere";
      case STOPPED -> ": the stopping rule was met; the gap below says how near the optimum is";
      case ITERATION_LIMIT, TIME_LIMIT, STALLED -> ": this is the best point so far";
      case CANCELLED ->
          ": this is the best point so far; %s goes on from a saved one"
              .formatted(host.spell(StartFlags.PRIMAL));
      default -> "";
    };
  }

  /** Returns every x refitted or, if one cannot be, all as they are. */
  private List<double[]> debiased(List<double[]> x, Status status, Report report) {
    List<double[]> refits = new ArrayList<>();
    String excuse = "the solve ended as " + status;
    if (status != Status.CANCELLED && hasOptimum(status)) {
      try {
        for (int k = 0; k < x.size(); k++) {
          loaded.debias(k, x.get(k)).ifPresent(refits::add);
        }
        excuse = "no entry stands out, or more than b can determine";
      } catch (CancellationException interrupted) {
        excuse = "the refit was cancelled";
      }
    }
    report.put("debiased", refits.size() == x.size());
    if (refits.size() < x.size()) {
      host.warn("x is not debiased: %s.", excuse);
      return x;
    }
    int count = new Support(loaded.arrayOfX(refits)).count();
    report.put("debiased_nonzeros", count);
    report.line("debiased", "%s entries refitted; the lines above are of the optimum", count);
    return refits;
  }
}
