package dev.ell1.frontend.internal.report;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a command found, twice over: keys and values for JSON, and labelled lines for a person. */
public final class Report {
  private static final int LABEL_WIDTH = 15;

  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
  private final List<Supplier<String>> lines = new ArrayList<>();

  /** Returns the standard report of a solve, to which a command may add. */
  public static Report of(Problem problem, Solution solution) {
    Report report = new Report();
    report.put("status", solution.status()).put("solver", solution.solver());
    report.line("status", "%s: %s", solution.status(), meaning(solution.status()));
    report.problem(problem);
    report.certificate(problem, solution.certificate(), solution.status() != Status.INFEASIBLE);
    report.nonzeros(problem, solution.nonzeros());
    return report
        .put("iterations", solution.iterations())
        .put("products", solution.products())
        .put("seconds", solution.seconds())
        .put("kernels", Vectors.kernels())
        .line(
            "solver",
            "%s: %,d iterations, %,d products, %.3f s on %s kernels",
            solution.solver(),
            solution.iterations(),
            solution.products(),
            solution.seconds(),
            Vectors.kernels());
  }

  private static String meaning(Status status) {
    return switch (status) {
      case OPTIMAL -> "the gap below proves it";
      case STOPPED -> "the stopping rule was met; the gap below says how near the optimum is";
      case ITERATION_LIMIT -> "this is the best point so far; raise --max-iterations to go on";
      case TIME_LIMIT -> "this is the best point so far; raise --time-limit to go on";
      case CANCELLED -> "this is the best point so far; --start goes on from a saved one";
      case STALLED -> "the solver can get no closer; loosen --tol, or try another --solver";
      case NUMERICAL_FAILURE -> "a step overflowed; rescale the data, or try another --solver";
      case INFEASIBLE -> "no x fits, and y is the proof; allow more misfit with --epsilon";
    };
  }

  /** Adds a key of the JSON object. */
  public Report put(String key, @Nullable Object value) {
    values.put(key, value);
    return this;
  }

  /** Adds a line of the text, from a format as in {@link String#format}. */
  @FormatMethod
  public Report line(String label, @FormatString String format, Object... arguments) {
    String padded = label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length()));
    lines.add(() -> padded + String.format(Locale.ROOT, format, arguments));
    return this;
  }

  /** Adds the model, its parameters and the size. */
  public Report problem(Problem problem) {
    LinearOperator a = problem.operator();
    Model model = problem.model();
    put("model", model).put("rows", a.rowCount()).put("columns", a.columnCount());
    line(
        "problem",
        "%s, %s x %s%s%s%s",
        model,
        a.rowCount(),
        a.columnCount(),
        a.range() == Field.COMPLEX ? ", complex" : "",
        problem.norm().isWeighted() ? ", weighted" : "",
        restriction(problem));
    if (model.hasLambda()) {
      double alpha = problem.lambda() / a.rowCount();
      put("lambda", problem.lambda()).put("alpha", alpha);
      line("lambda", "%.6g (alpha = lambda/m = %.6g)", problem.lambda(), alpha);
    }
    if (model.hasEpsilon()) {
      put("epsilon", problem.epsilon()).line("epsilon", "%.6g", problem.epsilon());
    }
    if (model.hasTau()) {
      put("tau", problem.tau()).line("tau", "%.6g", problem.tau());
    }
    return this;
  }

  private static String restriction(Problem problem) {
    if (problem.norm().isNonnegative()) {
      return ", nonnegative x";
    }
    return problem.operator().domain() == problem.operator().range() ? "" : ", real x";
  }

  /** Adds what a certificate proves. The text leaves the gap out where there is no optimum. */
  public Report certificate(Problem problem, Certificate proof, boolean hasOptimum) {
    put("objective", proof.objective()).put("dual_value", proof.dualValue());
    put("gap", proof.gap()).put("infeasibility", proof.infeasibility());
    put("residual_norm", proof.residualNorm());
    if (hasOptimum) {
      line("objective", "%.10g", proof.objective());
      line("gap", "%.1e (the optimum is at least %.10g)", proof.gap(), proof.dualValue());
    }
    if (!problem.model().hasLambda()) {
      line("infeasibility", "%.1e", proof.infeasibility());
    }
    return line("|b - Ax|", "%.6g", proof.residualNorm());
  }

  /** Adds the number of entries of x that are not 0. */
  public Report nonzeros(Problem problem, int count) {
    put("nonzeros", count);
    return line("nonzeros", "%s of %s", count, problem.operator().columnCount());
  }

  /** Returns the keys and values, in order. A caller may add to them. */
  public Map<String, @Nullable Object> values() {
    return values;
  }

  /** Returns the lines. */
  public String text() {
    return lines.stream().map(Supplier::get).collect(Collectors.joining(System.lineSeparator()));
  }
}
