package dev.ell1.jobs.internal.path;

import dev.ell1.internal.text.Wording;
import dev.ell1.jobs.internal.path.Findings.Choice;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.linear.Vectors;
import dev.ell1.regression.CrossValidation;
import dev.ell1.regression.Fit;
import dev.ell1.regression.LassoPath;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The report of a path: its keys for JSON, and its lines for the terminal. */
final class PathSummary {
  private static final int ROWS_SHOWN = 10;
  private static final int NAMES_SHOWN = 40;
  private static final int COEFFICIENTS_SHOWN = 100;
  private static final int WIDEST_NAME = 40;

  private PathSummary() {}

  static Report values(Findings findings, double seconds) {
    LassoPath path = findings.path;
    Report report = new Report();
    report.put("status", findings.status()).put("solver", path.solver()).put("gap", findings.gap());
    if (!findings.message().isEmpty()) {
      report.put("message", findings.message());
    }
    report.put("loss", findings.model.family().name());
    if (findings.model.family().classifies()) {
      report.put("classes", findings.model.classes());
    }
    report.put("rows", findings.data.rowCount()).put("columns", findings.names.size());
    report.put("dropped_rows", findings.data.droppedRowCount());
    report.put("lambdas", findings.each(Fit::lambda)).put("alphas", findings.each(Fit::alpha));
    report.put(
        "intercepts",
        findings.outputs() == 1
            ? findings.each(Fit::intercept)
            : path.fits().stream().map(PathSummary::intercepts).toArray(double[][]::new));
    report.put("gaps", findings.each(Fit::gap)).put("objectives", findings.each(Fit::objective));
    report.put("statuses", path.fits().stream().map(fit -> fit.status().toString()).toList());
    report.put("r2", findings.each(Fit::explained));
    report.put("nonzeros", path.fits().stream().map(fit -> fit.support().length).toList());
    report.put("aic", findings.each(Fit::aic)).put("bic", findings.each(Fit::bic));
    report.put("iterations", path.iterations()).put("products", path.products());
    report.put("seconds", seconds).put("kernels", Vectors.kernels());
    CrossValidation validation = findings.validation;
    if (validation != null) {
      report.put("measure", findings.measure()).put("cv_folds", validation.foldErrors());
      report.put(
          "unscored_rows",
          validation.unscoredRows().keySet().stream().map(row -> row + 1).toList());
      report.put("cv_mean", validation.meanErrors()).put("cv_se", validation.standardErrors());
    }
    for (Choice choice : findings.choices()) {
      report.put("lambda_" + choice.suffix(), choice.fit().lambda());
      report.put("alpha_" + choice.suffix(), choice.fit().alpha());
      report.put("features_" + choice.suffix(), findings.selected(choice.fit()));
    }
    return report;
  }

  static Report lines(Findings findings, double seconds) {
    Report report = new Report();
    report.line("status", "%s: the largest gap is %.1e", findings.status(), findings.gap());
    if (!findings.message().isEmpty()) {
      report.line("", "%s", findings.message());
    }
    report.line(
        "data",
        "%s, %s",
        Wording.count(findings.data.rowCount(), "row"),
        Wording.count(findings.names.size(), "feature"));
    List<String> categories = new ArrayList<>();
    findings
        .data
        .categories()
        .forEach(
            (name, levels) ->
                categories.add(
                    "%s (%s, from %s)"
                        .formatted(
                            name,
                            Wording.count(levels.size(), "level"),
                            Wording.quote(levels.get(0)))));
    if (!categories.isEmpty()) {
      report.line("categories", "%s", Wording.list(categories));
    }
    List<String> classes = findings.model.classes();
    report.line(
        "loss",
        "%s%s",
        findings.model.family(),
        classes.isEmpty()
            ? ""
            : findings.outputs() == 1
                ? ": the log odds of "
                    + Wording.quote(classes.get(1))
                    + " against "
                    + Wording.quote(classes.get(0))
                : ": the classes " + Wording.list(classes));
    report.line(
        "solver",
        "%s: %s of lambda, %.3f s on %s kernels",
        findings.path.solver(),
        Wording.count(findings.path.fits().size(), "value"),
        seconds,
        Vectors.kernels());
    addPath(report, findings);
    if (findings.path.fits().size() > 1) {
      findings.choices().forEach(choice -> addChoice(report, findings, choice));
    }
    addModel(report, findings);
    return report;
  }

  private static double[] intercepts(Fit fit) {
    return IntStream.range(0, fit.outputCount())
        .mapToDouble(k -> fit.output(k).intercept())
        .toArray();
  }

  private static void addPath(Report report, Findings findings) {
    int count = findings.path.fits().size();
    int shown = Math.min(ROWS_SHOWN, count);
    report.line("path", "%s", aligned(findings.header(), "%10s"));
    for (int k = 0; k < shown; k++) {
      int index = k * (count - 1) / Math.max(1, shown - 1);
      report.line("  " + (index + 1), "%s", aligned(findings.row(index), "%10s"));
    }
  }

  private static void addChoice(Report report, Findings findings, Choice choice) {
    Fit fit = choice.fit();
    List<String> names = findings.selected(fit);
    String first = String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())));
    String rest =
        names.size() > NAMES_SHOWN ? ", and " + (names.size() - NAMES_SHOWN) + " more" : "";
    report.line(
        "lambda_" + choice.suffix(),
        "%.6g (alpha %.6g): %s",
        fit.lambda(),
        fit.alpha(),
        choice.meaning());
    report.line("  selects " + names.size(), "%s", names.isEmpty() ? "no feature" : first + rest);
  }

  private static void addModel(Report report, Findings findings) {
    ModelTable table = new ModelTable(findings, COEFFICIENTS_SHOWN);
    int width =
        Math.min(
            WIDEST_NAME, table.rows.stream().mapToInt(row -> row.get(0).length()).max().orElse(0));
    String label = "%-" + (width + 2) + "s";
    List<String> header = table.header;
    report.line(label.formatted("model"), "%s", aligned(header.subList(1, header.size()), "%14s"));
    for (List<String> row : table.rows) {
      report.line(
          label.formatted("  " + row.get(0)), "%s", aligned(row.subList(1, row.size()), "%14s"));
    }
    if (table.omitted > 0) {
      report.line("  ...", "and %s more, which --coefficients FILE writes", table.omitted);
    }
  }

  private static String aligned(List<String> cells, String format) {
    return cells.stream().map(format::formatted).collect(Collectors.joining(" "));
  }
}
