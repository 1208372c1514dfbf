package dev.ell1.jobs.internal.solve;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.problem.LoadedProblem;
import dev.ell1.jobs.internal.problem.ProblemLoader;
import dev.ell1.jobs.internal.problem.StartFlags;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.jobs.internal.solver.SolverFlags;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The job {@code solve}: from named values to a certified answer. */
public final class SolveJob {
  /** The switch that refits the answer. */
  public static final Flag<Boolean> DEBIAS =
      Flag.toggle(
          "debias",
          "Refit the chosen entries by least squares, and write that x. The certificate is still"
              + " that of the optimum.");

  /** Every flag of this job. */
  public static final List<Flag<?>> FLAGS =
      Flag.concat(ProblemLoader.FLAGS, SolverFlags.ALL, StartFlags.ALL, List.of(DEBIAS));

  private final Arguments given;
  private final Host host;
  private final LoadedProblem loaded;
  private final List<Problem> problems;
  private final List<Settings> settings;
  private final Solver solver;

  /** Loads the problem and chooses its solver. */
  public SolveJob(Arguments given, Host host) {
    this.given = given;
    this.host = host;
    Settings plain = SolverFlags.applyTo(Settings.defaults(), given);
    SolverFlags.checkName(given, host);
    loaded = new ProblemLoader(given, host).load(plain, given.isOn(DEBIAS));
    problems = loaded.problems();
    settings = StartFlags.applyTo(plain, given, loaded);
    solver = SolverFlags.select(given, host, problems.get(0), settings.get(0));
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

  /** Solves, with progress shown. An interrupt during the solve gives the best point so far. */
  public Answer run() {
    long began = System.nanoTime();
    List<Solution> solutions = host.watch(solver.name(), settings.get(0), this::solve);
    Report report = report(solutions, (System.nanoTime() - began) * 1e-9);
    List<double[]> x = solutions.stream().map(Solution::x).toList();
    Status status = worst(solutions).status();
    List<double[]> y = solutions.stream().map(Solution::y).toList();
    return new Answer(
        status, report, loaded, given.isOn(DEBIAS) ? debiased(x, status, report) : x, y);
  }

  /** Returns the solution with the worst status and, among those, with the largest gap. */
  public static Solution worst(List<Solution> solutions) {
    return Collections.max(
        solutions,
        Comparator.comparingInt((Solution solution) -> severity(solution.status()))
            .thenComparingDouble(solution -> solution.certificate().gap()));
  }

  static boolean hasOptimum(Status status) {
    return status != Status.INFEASIBLE && status != Status.NO_OPTIMUM;
  }

  private static int severity(Status status) {
    return switch (status) {
      case OPTIMAL -> 0;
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
    String message = worst.message();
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
    return report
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
  }

  /** The solution's message explains the other statuses. */
  private static String meaning(Status status) {
    return switch (status) {
      case OPTIMAL -> ": the gap below proves it";
      case STOPPED -> ": the stopping rule was met; the gap below says how near the optimum is";
      case ITERATION_LIMIT, TIME_LIMIT, STALLED -> ": this is the best point so far";
      case CANCELLED -> ": this is the best point so far; --start goes on from a saved one";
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
      host.warn("x is not debiased: " + excuse + ".");
      return x;
    }
    int count = new Support(loaded.arrayOfX(refits)).count();
    report.put("debiased_nonzeros", count);
    report.line("debiased", "%s entries refitted; the lines above are of the optimum", count);
    return refits;
  }
}
