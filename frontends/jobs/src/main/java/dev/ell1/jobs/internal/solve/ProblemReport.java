package dev.ell1.jobs.internal.solve;

import dev.ell1.certificate.Certificate;
import dev.ell1.jobs.internal.problem.Outline;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operators;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupPenalty;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Adds a problem and its certificate to a report. Separate problems give sums and worst cases, and
 * an array beside each.
 */
final class ProblemReport {
  private final Report report;
  private final Outline outline;
  private final Problem first;

  ProblemReport(Report report, Outline outline) {
    this.report = report;
    this.outline = outline;
    this.first = outline.stated().get(0);
  }

  /** Adds the model, its size and its parameters. */
  void problem() {
    Model model = outline.solved().get(0).model();
    report.put("model", model).put("rows", outline.rows()).put("columns", outline.columns());
    report.line("problem", "%s, %s x %s%s", model, outline.rows(), outline.columns(), traits());
    if (model == Model.COMPOSITE) {
      Object loss =
          first.model() == Model.COMPOSITE ? "the " + first.fidelity().describe() : first.model();
      String terms = isAnalysis() ? loss + " with the penalty on Kx" : first.describeTerms();
      report.put("terms", terms).line("terms", "%s", terms);
    }
    if (!outline.classes().isEmpty()) {
      report.put("classes", outline.classes());
      report.line("classes", "%s", String.join(", ", outline.classes()));
    }
    if (first.hasLambda() && !first.fidelity().isConstraint()) {
      double lambda = parameter("lambda", Problem::lambda);
      report.put("alpha", lambda / outline.rows());
      if (!Double.isNaN(lambda)) {
        report.line("lambda", "%.6g (alpha = lambda/m = %.6g)", lambda, lambda / outline.rows());
      }
    }
    double ridge = first.penalty().blocks().map(GroupPenalty::ridge).orElse(0.0);
    if (ridge > 0) {
      report.put("ridge", ridge).line("ridge", "%.6g", ridge);
    }
    if (first.model().hasEpsilon() || first.epsilon() > 0) {
      report.put("epsilon", first.epsilon()).line("epsilon", "%.6g", first.epsilon());
    }
    if (first.penalty().hasRadius()) {
      report.put("tau", first.tau()).line("tau", "%.6g", first.tau());
    }
  }

  /** Adds a parameter, and returns it; that is NaN if the problems differ in it. */
  private double parameter(String key, ToDoubleFunction<Problem> value) {
    double[] each = outline.stated().stream().mapToDouble(value).toArray();
    if (Arrays.stream(each).allMatch(other -> other == each[0])) {
      report.put(key, each[0]);
      return each[0];
    }
    report.put(key, null).put(key + "s", each);
    DoubleSummaryStatistics range = Arrays.stream(each).summaryStatistics();
    report.line(key, "from %.6g to %.6g", range.getMin(), range.getMax());
    return Double.NaN;
  }

  private String traits() {
    LinearOperator a = first.operator();
    String restriction = a.domain() == a.range() ? "" : ", real x";
    return (a.range() == Field.COMPLEX ? ", complex" : "")
        + (first.norm().isWeighted() ? ", weighted" : "")
        + (first.norm().isNonnegative() ? ", nonnegative x" : restriction)
        + (outline.stated().size() > 1 ? ", " + outline.width() + " right-hand sides" : "");
  }

  private boolean isAnalysis() {
    return outline.solved().get(0).yLength() > first.yLength();
  }

  /** Adds what the certificates prove. The text leaves the gap out where there is no optimum. */
  void certificates(List<Certificate> proofs, List<double[]> x, boolean hasOptimum) {
    double objective = 0;
    double dualValue = 0;
    double gap = Double.NEGATIVE_INFINITY;
    double infeasibility = 0;
    double residual = 0;
    for (int k = 0; k < proofs.size(); k++) {
      Certificate proof = proofs.get(k);
      objective += proof.objective();
      dualValue += proof.dualValue();
      gap = Math.max(gap, proof.gap());
      infeasibility = Math.max(infeasibility, proof.infeasibility());
      residual = Math.hypot(residual, residualNorm(outline.stated().get(k), proof, x.get(k)));
    }
    report.put("objective", objective).put("dual_value", dualValue).put("gap", gap);
    report.put("infeasibility", infeasibility).put("residual_norm", residual);
    if (proofs.size() > 1) {
      report.put("objectives", proofs.stream().mapToDouble(Certificate::objective).toArray());
      report.put("gaps", proofs.stream().mapToDouble(Certificate::gap).toArray());
    }
    if (hasOptimum) {
      report.line("objective", "%.10g%s", objective, proofs.size() > 1 ? " in all" : "");
      String meaning =
          first.penalty().isConvex()
              ? String.format(Locale.ROOT, "the optimum is at least %.10g", dualValue)
              : "under the penalty's tangent at x";
      report.line("gap", "%.1e%s (%s)", gap, proofs.size() > 1 ? " at worst" : "", meaning);
    }
    if (first.fidelity().isConstraint() || first.penalty().hasRadius()) {
      report.line("infeasibility", "%.1e", infeasibility);
    }
    if (!Double.isNaN(residual)) {
      report.line("|b - Ax|", "%.6g", residual);
    }
    if (isAnalysis() && hasOptimum) {
      int knots =
          IntStream.range(0, x.size())
              .map(k -> Analysis.knots(outline.solved().get(k), x.get(k), proofs.get(k)).orElse(0))
              .sum();
      report.put("knots", knots).line("knots", "%s places where Kx is not 0", knots);
    }
  }

  /** Returns ‖b − Ax‖, or NaN where b holds labels or counts, which are not on the scale of Ax. */
  private double residualNorm(Problem stated, Certificate proof, double[] x) {
    if (isAnalysis() && outline.hasResidual()) {
      double[] residual = Operators.of(stated.operator()).apply(x);
      Vectors.subtract(stated.data(), residual, residual);
      return Vectors.norm(residual);
    }
    return outline.hasResidual() ? proof.residualNorm() : Double.NaN;
  }

  /** Adds the number of entries of x that are not 0. */
  void nonzeros(long count) {
    report.put("nonzeros", count);
    report.line("nonzeros", "%s of %s", count, (long) outline.columns() * outline.width());
  }
}
