package dev.ell1.jobs.internal.problem;

import com.google.common.primitives.Doubles;
import dev.ell1.certificate.Certificate;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operators;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupPenalty;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Adds a problem and its certificate to a report. Separate problems give sums and worst cases, and
 * an array beside each.
 */
public final class ProblemReport {
  private final Report report;
  private final List<Problem> stated;
  private final List<Problem> solved;
  private final Problem first;
  private final RightHandSides data;
  private final int rows;
  private final int columns;

  public ProblemReport(Report report, LoadedProblem loaded) {
    this.report = report;
    stated = loaded.posed().stream().map(LoadedProblem.Posed::stated).toList();
    solved = loaded.problems();
    first = stated.get(0);
    data = loaded.data();
    rows = loaded.measurement().operator().rowCount();
    columns = loaded.measurement().operator().columnCount();
  }

  /** Adds the model, its size and its parameters. */
  public void problem() {
    Model model = solved.get(0).model();
    report.put("model", model).put("rows", rows).put("columns", columns);
    report.line("problem", "%s, %s x %s%s", model, rows, columns, traits());
    if (model == Model.COMPOSITE) {
      Object loss =
          first.model() == Model.COMPOSITE ? "the " + first.fidelity().describe() : first.model();
      String terms = isAnalysis() ? loss + " with the penalty on Kx" : first.describeTerms();
      report.put("terms", terms).line("terms", "%s", terms);
    }
    if (!data.classes().isEmpty()) {
      report.put("classes", data.classes());
      report.line("classes", "%s", String.join(", ", data.classes()));
    }
    if (first.hasLambda() && !first.fidelity().isConstraint()) {
      lambda();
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

  /** Adds λ, or the λ of each problem if they differ. */
  private void lambda() {
    double[] each = stated.stream().mapToDouble(Problem::lambda).toArray();
    if (Doubles.min(each) == Doubles.max(each)) {
      report.put("lambda", each[0]).put("alpha", each[0] / rows);
      report.line("lambda", "%.6g (alpha = lambda/m = %.6g)", each[0], each[0] / rows);
    } else {
      report.put("lambda", null).put("lambdas", each).put("alpha", Double.NaN);
      report.line("lambda", "from %.6g to %.6g", Doubles.min(each), Doubles.max(each));
    }
  }

  private String traits() {
    LinearOperator a = first.operator();
    String restriction = a.domain() == a.range() ? "" : ", real x";
    return (a.range() == Field.COMPLEX ? ", complex" : "")
        + (first.norm().isWeighted() ? ", weighted" : "")
        + (first.norm().isNonnegative() ? ", nonnegative x" : restriction)
        + (stated.size() > 1 ? ", " + data.columnCount() + " right-hand sides" : "");
  }

  private boolean isAnalysis() {
    return solved.get(0).yLength() > first.yLength();
  }

  /** Adds what the certificates prove. The text leaves the gap out where there is no optimum. */
  public void certificates(List<Certificate> proofs, List<double[]> x, boolean hasOptimum) {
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
      residual = Math.hypot(residual, residualNorm(stated.get(k), proof, x.get(k)));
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
              .map(k -> Analysis.knots(solved.get(k), x.get(k), proofs.get(k)).orElse(0))
              .sum();
      report.put("knots", knots).line("knots", "%s places where Kx is not 0", knots);
    }
  }

  /** Returns ‖b − Ax‖, or NaN where b holds labels or counts, which are not on the scale of Ax. */
  private double residualNorm(Problem stated, Certificate proof, double[] x) {
    if (isAnalysis() && data.family().isResidual()) {
      double[] residual = Operators.of(stated.operator()).apply(x);
      Vectors.subtract(stated.data(), residual, residual);
      return Vectors.norm(residual);
    }
    return data.family().isResidual() ? proof.residualNorm() : Double.NaN;
  }

  /** Adds the number of entries of x that are not 0. */
  public void nonzeros(long count) {
    report.put("nonzeros", count);
    report.line("nonzeros", "%s of %s", count, (long) columns * data.columnCount());
  }
}
