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
import dev.ell1.jobs.internal.problem.ProblemReport;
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
import java.util.stream.IntStream;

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

  private static final Flag<Object> START = Flag.input("start", "FILE", "Start at this x.");
  private static final Flag<Object> DUAL_START =
      Flag.input("dual-start", "FILE", "Start at this y, as --dual-out writes it.");

  /** The flags that decide the solve. */
  public static final List<Flag<?>> SOLVING =
      Flag.concat(ProblemLoader.FLAGS, SolverFlags.ALL, List.of(START, DUAL_START));

  /** Every flag of this job. */
  public static final List<Flag<?>> FLAGS =
      Flag.concat(SOLVING, List.of(DEBIAS, OUT, DUAL_OUT, SIGNAL_OUT), TableFlags.ALL);

  private final Arguments given;
  private final Host host;
  private final LoadedProblem loaded;
  private final List<Problem> problems;
  private final Settings settings;
  private final List<double[]> xs;
  private final List<double[]> ys;
  private final ChoiceReport choice;
  private final Solver solver;

  /** Loads the problem and chooses its solver. */
  public SolveJob(Arguments given) {
    this.given = given;
    this.host = given.host();
    settings = SolverFlags.applyTo(Settings.defaults(), given);
    loaded = new ProblemLoader(given).load(settings);
    problems = loaded.problems();
    xs = given.has(START) ? loaded.readX(given.input(START)) : List.of();
    ys = given.has(DUAL_START) ? loaded.readY(given.input(DUAL_START)) : List.of();
    choice = new ChoiceReport(given);
    solver = choice.select(problems.get(0), started(settings, 0));
  }

  private Settings started(Settings plain, int problem) {
    Settings started = xs.isEmpty() ? plain : plain.withStart(xs.get(problem));
    return ys.isEmpty() ? started : started.withDualStart(ys.get(problem));
  }

  /** Returns the name of the solver. */
  public String solverName() {
    return solver.name();
  }

  /** Returns the bound on threads. */
  public int threads() {
    return settings.threads();
  }

  /** Solves each problem from the start, and shows nothing. */
  public List<Solution> solve() {
    return solve(settings);
  }

  private List<Solution> solve(Settings plain) {
    // A start belongs to the settings, so problems with one go in turn.
    return problems.size() > 1 && !given.any(START, DUAL_START)
        ? solver.solveAll(problems, plain)
        : IntStream.range(0, problems.size())
            .mapToObj(k -> solver.solve(problems.get(k), started(plain, k)))
            .toList();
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
    List<Solution> solutions = solve(host.watching(solver.name(), settings));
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
          given.ifGiven(OUT, file -> ArrayFiles.write(file, loaded.arrayOfX(x)));
          given.ifGiven(DUAL_OUT, file -> ArrayFiles.write(file, loaded.arrayOfY(y)));
          given.ifGiven(SIGNAL_OUT, file -> ArrayFiles.write(file, loaded.arrayOfSignal(x)));
        };
    return new JobResult(ExitCodes.of(status), report.values(), text, files, () -> arrays(x, y));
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

  /**
   * Returns a solution that was cancelled or else has the worst status and, among those, the
   * largest gap.
   */
  public static Solution worst(List<Solution> solutions) {
    return Collections.max(
        solutions,
        Comparator.comparing((Solution solution) -> solution.status() == Status.CANCELLED)
            .thenComparing(Solution::status)
            .thenComparingDouble(solution -> solution.certificate().gap()));
  }

  private static boolean hasOptimum(Status status) {
    return status != Status.INFEASIBLE && status != Status.NO_OPTIMUM;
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
    ProblemReport facts = new ProblemReport(report, loaded);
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
              .formatted(host.spell(START));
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
