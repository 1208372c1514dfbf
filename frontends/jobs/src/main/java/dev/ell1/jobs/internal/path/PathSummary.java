package dev.ell1.jobs.internal.path;

import dev.ell1.internal.text.Wording;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.path.PathResult.Choice;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.linear.Vectors;
import dev.ell1.regression.CrossValidation;
import dev.ell1.regression.Fit;
import dev.ell1.regression.FittedModel;
import dev.ell1.regression.LassoPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The report of a path: its keys for JSON, and its lines for the terminal. */
record PathSummary(PathResult result, double seconds, Host host) {
  private static final int ROWS_SHOWN = 10;
  private static final int NAMES_SHOWN = 40;
  private static final int COEFFICIENTS_SHOWN = 100;
  private static final int WIDEST_NAME = 40;

  Report values() {
    String message = host.text(result.message());
    LassoPath path = result.path;
    Report report = new Report();
    report.put("status", result.status()).put("solver", path.solver()).put("gap", result.gap());
    if (!message.isEmpty()) {
      report.put("message", message);
    }
    putFits(report, result.model);
    report.put("rows", result.data.rowCount()).put("columns", result.names.size());
    report.put("dropped_rows", result.data.droppedRowCount());
    report.put("l1_ratio", result.l1Ratio);
    if (result.candidates.size() > 1) {
      report.put("l1_ratios", List.copyOf(result.candidates.keySet()));
      report.put("cv_best", result.candidates.values().stream().map(PathResult::bestMean).toList());
    }
    report.put("iterations", path.iterations()).put("products", path.products());
    report.put("seconds", seconds).put("kernels", Vectors.kernels());
    CrossValidation validation = result.validation;
    if (validation != null) {
      report.put("measure", result.measure()).put("cv_folds", validation.foldErrors());
      report.put(
          "unscored_rows",
          validation.unscoredRows().keySet().stream().map(row -> row + 1).toList());
      report.put("cv_mean", validation.meanErrors()).put("cv_se", validation.standardErrors());
    }
    for (Choice choice : result.choices()) {
      report.put("lambda_" + choice.suffix(), choice.fit().lambda());
      report.put("alpha_" + choice.suffix(), choice.fit().alpha());
      report.put("features_" + choice.suffix(), result.selected(choice.fit()));
    }
    return report;
  }

  /** Puts what a saved model knows too. */
  static void putFits(Report report, FittedModel model) {
    List<Fit> fits = model.fits();
    Function<ToDoubleFunction<Fit>, double[]> each =
        value -> fits.stream().mapToDouble(value).toArray();
    report.put("loss", model.family().name());
    if (!model.classes().isEmpty()) {
      report.put("classes", model.classes());
    }
    if (!model.family().responseNames().isEmpty()) {
      report.put("responses", model.family().responseNames());
    }
    report.put("lambdas", each.apply(Fit::lambda)).put("alphas", each.apply(Fit::alpha));
    report.put(
        "intercepts",
        model.fit().outputCount() == 1
            ? each.apply(Fit::intercept)
            : fits.stream().map(PathSummary::intercepts).toArray(double[][]::new));
    if (fits.stream().anyMatch(fit -> fit.gamma() < 1)) {
      report.put("gammas", each.apply(Fit::gamma));
    }
    report.put("gaps", each.apply(Fit::gap)).put("objectives", each.apply(Fit::objective));
    report.put("statuses", fits.stream().map(fit -> fit.status().toString()).toList());
    report.put("r2", each.apply(Fit::explained));
    report.put("nonzeros", fits.stream().map(fit -> fit.support().length).toList());
    report.put("aic", each.apply(Fit::aic)).put("bic", each.apply(Fit::bic));
  }

  Report lines() {
    String message = host.text(result.message());
    Report report = new Report();
    report.line("status", "%s: the largest gap is %.1e", result.status(), result.gap());
    if (!message.isEmpty()) {
      report.line("", "%s", message);
    }
    String rows = Wording.count(result.data.rowCount(), "row");
    report.line("data", "%s, %s", rows, Wording.count(result.names.size(), "feature"));
    List<String> categories = new ArrayList<>();
    for (Map.Entry<String, List<String>> category : result.data.categories().entrySet()) {
      String count = Wording.count(category.getValue().size(), "level");
      categories.add(
          "%s (%s, from %s)"
              .formatted(category.getKey(), count, Wording.quote(category.getValue().get(0))));
    }
    if (!categories.isEmpty()) {
      report.line("categories", "%s", Wording.list(categories));
    }
    List<String> classes = result.model.classes();
    String outcome = result.outputs() == 1 ? result.odds() : "the classes " + Wording.list(classes);
    report.line("loss", "%s%s", result.model.family(), classes.isEmpty() ? "" : ": " + outcome);
    report.line(
        "solver",
        "%s: %s of lambda, %.3f s on %s kernels",
        result.path.solver(),
        Wording.count(result.path.fits().size(), "value"),
        seconds,
        Vectors.kernels());
    if (result.candidates.size() > 1) {
      List<String> scores = new ArrayList<>();
      result.candidates.forEach(
          (ratio, run) ->
              scores.add(ratio + " (" + PathResult.number(PathResult.bestMean(run)) + ")"));
      report.line("l1 ratio", "%s is the best of %s", result.l1Ratio, Wording.list(scores));
    }
    addPath(report);
    if (result.path.fits().size() > 1) {
      result.choices().forEach(choice -> addChoice(report, choice));
    }
    addModel(report);
    return report;
  }

  private static double[] intercepts(Fit fit) {
    return IntStream.range(0, fit.outputCount())
        .mapToDouble(k -> fit.output(k).intercept())
        .toArray();
  }

  private void addPath(Report report) {
    int count = result.path.fits().size();
    int shown = Math.min(ROWS_SHOWN, count);
    report.line("path", "%s", aligned(result.header(), "%10s"));
    for (int k = 0; k < shown; k++) {
      int index = k * (count - 1) / Math.max(1, shown - 1);
      report.line("  " + (index + 1), "%s", aligned(result.row(index), "%10s"));
    }
  }

  private void addChoice(Report report, Choice choice) {
    Fit fit = choice.fit();
    List<String> names = result.selected(fit);
    String first = String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())));
    String rest =
        names.size() > NAMES_SHOWN ? ", and " + (names.size() - NAMES_SHOWN) + " more" : "";
    report.line(
        "lambda_" + choice.suffix(),
        "%.6g (alpha %.6g%s): %s",
        fit.lambda(),
        fit.alpha(),
        fit.gamma() < 1 ? ", relaxed with gamma " + fit.gamma() : "",
        choice.meaning());
    report.line("  selects " + names.size(), "%s", names.isEmpty() ? "no feature" : first + rest);
  }

  private void addModel(Report report) {
    ModelTable table = new ModelTable(result, COEFFICIENTS_SHOWN);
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
      report.line(
          "  ...", "and %s more, which %s writes", table.omitted, host.spell(PathJob.COEFFICIENTS));
    }
  }

  private static String aligned(List<String> cells, String format) {
    return cells.stream().map(format::formatted).collect(Collectors.joining(" "));
  }
}
