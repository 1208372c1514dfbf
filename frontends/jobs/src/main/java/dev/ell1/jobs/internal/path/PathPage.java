package dev.ell1.jobs.internal.path;

import dev.ell1.io.page.Axis;
import dev.ell1.io.page.Chart;
import dev.ell1.io.page.Page;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.path.Findings.Choice;
import dev.ell1.regression.CrossValidation;
import dev.ell1.regression.Fit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The report of a path as one HTML page. */
final class PathPage {
  /** More lines than this are a blur, and take long to draw. */
  private static final int MOST_LINES = 200;

  /** The legend has room for these and the two markers. */
  private static final int NAMED_LINES = 18;

  private static final int MOST_CHARTS = 12;
  private static final int MOST_COEFFICIENTS = 2000;
  private static final Axis LAMBDA = Axis.logarithmic("λ");

  private final Findings findings;
  private final Arguments given;
  private final String file;
  private final List<String> remarks;
  private final double[] lambdas;

  /** The indices of the fits by rising λ, which is the order that a line needs. */
  private final int[] order;

  PathPage(Findings findings, Arguments given, String file, List<String> remarks) {
    this.remarks = remarks;
    this.findings = findings;
    this.given = given;
    this.file = file;
    double[] grid = findings.each(Fit::lambda);
    this.order =
        IntStream.range(0, grid.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> grid[k]))
            .mapToInt(k -> k)
            .toArray();
    this.lambdas = ordered(grid);
  }

  String toHtml() {
    String target = findings.model.target();
    Page page =
        Page.titled("Regression path" + (target.isEmpty() ? "" : " for " + target) + " in " + file)
            .withText(setup());
    page = withPaths(withModel(withChoice(page)));
    List<List<String>> rows = IntStream.range(0, order.length).mapToObj(findings::row).toList();
    return page.withHeading("Every fit").withTable(findings.header(), rows).toHtml();
  }

  private String setup() {
    double ratio = given.get(RegressionFlags.L1_RATIO, 1.0);
    return String.format(
        Locale.ROOT,
        "%s rows and %s features. The loss is %s, and the penalty is %s%s. The model has %s intercept,"
            + " and the features are %s. Status: %s, with a largest certified gap of %.1e. %s The"
            + " penalty of scikit-learn and glmnet is α = λ/%s.",
        findings.data.rowCount(),
        findings.names.size(),
        findings.model.family(),
        ratio == 1
            ? "the lasso"
            : ratio == 0 ? "ridge" : "the elastic net with the l1 ratio " + ratio,
        RegressionFlags.hasGroups(given) ? ", on groups" : "",
        given.isOn(RegressionFlags.NO_INTERCEPT) ? "no" : "an",
        given.isOn(RegressionFlags.NO_STANDARDIZE) ? "penalised as they are" : "standardised",
        findings.status(),
        findings.gap(),
        findings.message(),
        findings.data.rowCount());
  }

  private Page withChoice(Page page) {
    CrossValidation validation = findings.validation;
    Chart chart =
        validation == null
            ? Chart.of("Information criteria", LAMBDA, Axis.linear("criterion"))
                .withLine("AIC", lambdas, ordered(findings.each(Fit::aic)))
                .withLine("BIC", lambdas, ordered(findings.each(Fit::bic)))
            : Chart.of(
                    "Cross-validation on " + validation.foldErrors().length + " folds",
                    LAMBDA,
                    Axis.linear(findings.measure()))
                .withErrorBars(
                    "mean ± standard error",
                    lambdas,
                    ordered(validation.meanErrors()),
                    ordered(validation.standardErrors()));
    Page result = page.withHeading("The choice of λ").withChart(marked(chart));
    for (Choice choice : findings.choices()) {
      Fit fit = choice.fit();
      result =
          result.withText(
              "lambda_%s, %s: λ = %s, α = %s. Features selected: %s."
                  .formatted(
                      choice.suffix(),
                      choice.meaning(),
                      Findings.number(fit.lambda()),
                      Findings.number(fit.alpha()),
                      fit.support().length));
    }
    return remarks.isEmpty() ? result : result.withText(String.join(" ", remarks));
  }

  private Page withModel(Page page) {
    ModelTable table = new ModelTable(findings, MOST_COEFFICIENTS);
    List<String> classes = findings.model.classes();
    String odds =
        findings.outputs() == 1 && !classes.isEmpty()
            ? " They give the log odds of “%s” against “%s”."
                .formatted(classes.get(1), classes.get(0))
            : "";
    String omitted =
        table.omitted > 0 ? " Another %s features are left out here.".formatted(table.omitted) : "";
    return page.withHeading("The chosen model")
        .withText("Coefficients are in the data's units." + odds + omitted)
        .withTable(table.header, table.rows);
  }

  private Page withPaths(Page page) {
    int[] drawn = Arrays.stream(findings.entering).limit(MOST_LINES).toArray();
    Page result =
        page.withHeading("Coefficient paths")
            .withText(
                "Each coefficient is multiplied by its feature's standard deviation, so that they can be compared. The legend names the first features to enter as λ falls."
                    + (drawn.length < findings.entering.length
                        ? " A chart has the first %s of %s."
                            .formatted(drawn.length, findings.entering.length)
                        : "")
                    + (findings.outputs() > MOST_CHARTS
                        ? " The first " + MOST_CHARTS + " classes are drawn."
                        : ""));
    for (int output = 0; output < Math.min(MOST_CHARTS, findings.outputs()); output++) {
      result = result.withChart(marked(paths(output, drawn)));
    }
    return result;
  }

  private Chart paths(int output, int[] drawn) {
    double[] deviations = findings.path.deviations();
    double[][] lines = new double[drawn.length][order.length];
    for (int k = 0; k < order.length; k++) {
      double[] coefficients = findings.path.fits().get(order[k]).output(output).coefficients();
      for (int line = 0; line < lines.length; line++) {
        lines[line][k] = coefficients[drawn[line]] * deviations[drawn[line]];
      }
    }
    String title =
        findings.outputs() == 1
            ? "Coefficients"
            : "Coefficients of the class " + findings.model.classes().get(output);
    Chart chart = Chart.of(title, LAMBDA, Axis.linear("coefficient × standard deviation"));
    int count = 0;
    for (int line = 0; line < lines.length; line++) {
      if (Arrays.stream(lines[line]).anyMatch(value -> value != 0)) {
        chart =
            chart.withLine(
                count++ < NAMED_LINES ? findings.names.get(drawn[line]) : "", lambdas, lines[line]);
      }
    }
    return chart;
  }

  private Chart marked(Chart chart) {
    Chart marked = chart;
    for (Choice choice : findings.choices()) {
      marked = marked.withMarker("lambda_" + choice.suffix(), choice.fit().lambda());
    }
    return marked;
  }

  private double[] ordered(double[] values) {
    return Arrays.stream(order).mapToDouble(k -> values[k]).toArray();
  }
}
