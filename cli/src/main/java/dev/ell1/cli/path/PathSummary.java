package dev.ell1.cli.path;

import dev.ell1.cli.path.Findings.Choice;
import dev.ell1.frontend.internal.report.Report;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Matrix;
import dev.ell1.regression.CrossValidation;
import dev.ell1.regression.Fit;
import dev.ell1.regression.LassoPath;
import java.util.List;
import java.util.stream.Collectors;

/** The report of {@code ell1 path} on standard output. */
final class PathSummary {
  private static final int ROWS_SHOWN = 10;
  private static final int NAMES_SHOWN = 40;

  private PathSummary() {}

  static Report of(Findings findings, double seconds) {
    Report report = new Report();
    LassoPath path = findings.path();
    Matrix x = findings.data().x;
    report.put("status", findings.status()).put("solver", path.solver()).put("gap", findings.gap());
    report.put("rows", x.rowCount()).put("columns", x.columnCount());
    report.put("lambdas", findings.each(Fit::lambda)).put("alphas", findings.each(Fit::alpha));
    report.put("intercepts", findings.each(Fit::intercept)).put("gaps", findings.each(Fit::gap));
    report
        .put("objectives", findings.each(Fit::objective))
        .put("r2", findings.each(Fit::explained));
    report.put("nonzeros", path.fits().stream().map(fit -> fit.support().length).toList());
    report
        .put("products", path.products())
        .put("seconds", seconds)
        .put("kernels", Vectors.kernels());
    report.line("status", "%s: the largest gap is %.1e", findings.status(), findings.gap());
    report.line("data", "%s rows, %s features", x.rowCount(), x.columnCount());
    report.line(
        "solver",
        "%s: %s values of lambda, %.3f s on %s kernels",
        path.solver(),
        path.fits().size(),
        seconds,
        Vectors.kernels());
    addTable(report, findings);
    CrossValidation validation = findings.validation();
    if (validation == null) {
      return report.line(
          "first to enter", "%s", list(findings.names(findings.entering()), ROWS_SHOWN));
    }
    report.put("cv_mean", validation.meanErrors()).put("cv_se", validation.standardErrors());
    findings.choices().forEach(choice -> addChoice(report, findings, choice));
    return report;
  }

  private static void addTable(Report report, Findings findings) {
    int count = findings.path().fits().size();
    int shown = Math.min(ROWS_SHOWN, count);
    report.line("path", "%s", aligned(findings.header()));
    for (int k = 0; k < shown; k++) {
      int index = k * (count - 1) / Math.max(1, shown - 1);
      report.line("  " + (index + 1), "%s", aligned(findings.row(index)));
    }
  }

  private static void addChoice(Report report, Findings findings, Choice choice) {
    Fit fit = choice.fit();
    List<String> names = findings.names(findings.selected(fit));
    report
        .put("lambda_" + choice.suffix(), fit.lambda())
        .put("alpha_" + choice.suffix(), fit.alpha());
    report.put("features_" + choice.suffix(), names);
    report.line(
        "lambda_" + choice.suffix(),
        "%.6g (alpha %.6g): %s",
        fit.lambda(),
        fit.alpha(),
        choice.meaning());
    report.line("  selects " + names.size(), "%s", list(names, NAMES_SHOWN));
  }

  private static String aligned(List<String> cells) {
    return cells.stream().map("%10s"::formatted).collect(Collectors.joining(" "));
  }

  /** A name comes from a file, so its control characters are kept from the terminal. */
  private static String list(List<String> names, int most) {
    String first = String.join(", ", names.subList(0, Math.min(most, names.size())));
    String rest = names.size() > most ? ", and " + (names.size() - most) + " more" : "";
    return names.isEmpty() ? "no feature" : first.replaceAll("\\p{Cc}", " ") + rest;
  }
}
