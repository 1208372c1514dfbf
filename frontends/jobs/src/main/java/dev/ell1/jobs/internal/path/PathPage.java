package dev.ell1.jobs.internal.path;

import dev.ell1.io.internal.page.Axis;
import dev.ell1.io.internal.page.Chart;
import dev.ell1.io.internal.page.Page;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.path.PathResult.Choice;
import dev.ell1.jobs.internal.problem.PenaltyFlags;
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

  private final PathResult result;
  private final Arguments given;
  private final String file;
  private final List<String> remarks;
  private final double[] lambdas;

  /** The indices of the fits by rising λ, which is the order that a line needs. */
  private final int[] order;

  PathPage(PathResult result, Arguments given, String file, List<String> remarks) {
    this.remarks = remarks;
    this.result = result;
    this.given = given;
    this.file = file;
    double[] grid = result.each(Fit::lambda);
    this.order =
        IntStream.range(0, grid.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> grid[k]))
            .mapToInt(k -> k)
            .toArray();
    this.lambdas = ordered(grid);
  }

  String toHtml() {
    String target = result.model.target();
    Page page =
        Page.titled("Regression path" + (target.isEmpty() ? "" : " for " + target) + " in " + file)
            .withText(setup());
    page = withPaths(withModel(withChoice(page)));
    List<List<String>> rows = IntStream.range(0, order.length).mapToObj(result::row).toList();
    return page.withHeading("Every fit").withTable(result.header(), rows).toHtml();
  }

  private String setup() {
    double ratio = result.l1Ratio;
    return String.format(
        Locale.ROOT,
        "%s rows and %s features. The loss is %s, and the penalty is %s%s. The model has %s intercept,"
            + " and the features are %s. Status: %s, with a largest certified gap of %.1e. %s The"
            + " penalty of scikit-learn and glmnet is α = λ/%s.",
        result.data.rowCount(),
        result.names.size(),
        result.model.family(),
        given.has(PenaltyFlags.PENALTY)
            ? PenaltyFlags.named(given).orElseThrow()
            : ratio == 1
                ? "the lasso"
                : ratio == 0 ? "ridge" : "the elastic net with the l1 ratio " + ratio,
        (RegressionFlags.hasGroups(given) ? ", on groups" : "")
            + (given.isOn(RegressionFlags.RELAX) ? ", relaxed" : ""),
        RegressionFlags.hasIntercept(given) ? "an" : "no",
        given.isOn(RegressionFlags.NO_STANDARDIZE) ? "penalised as they are" : "standardised",
        result.status(),
        result.gap(),
        given.host().text(result.message()),
        result.data.rowCount());
  }

  private Page withChoice(Page page) {
    CrossValidation validation = result.validation;
    Chart chart =
        validation == null
            ? Chart.of("Information criteria", LAMBDA, Axis.linear("criterion"))
                .withLine("AIC", lambdas, ordered(result.each(Fit::aic)))
                .withLine("BIC", lambdas, ordered(result.each(Fit::bic)))
            : Chart.of(
                    "Cross-validation on " + validation.foldErrors().length + " folds",
                    LAMBDA,
                    Axis.linear(result.measure()))
                .withErrorBars(
                    "mean ± standard error",
                    lambdas,
                    ordered(validation.meanErrors()),
                    ordered(validation.standardErrors()));
    Page filled = page.withHeading("The choice of λ").withChart(marked(chart));
    for (Choice choice : result.choices()) {
      Fit fit = choice.fit();
      filled =
          filled.withText(
              "lambda_%s, %s: λ = %s, α = %s. Features selected: %s."
                  .formatted(
                      choice.suffix(),
                      choice.meaning(),
                      PathResult.number(fit.lambda()),
                      PathResult.number(fit.alpha()),
                      fit.support().length));
    }
    return remarks.isEmpty() ? filled : filled.withText(String.join(" ", remarks));
  }

  private Page withModel(Page page) {
    ModelTable table = new ModelTable(result, MOST_COEFFICIENTS);
    List<String> classes = result.model.classes();
    String odds =
        result.outputs() == 1 && !classes.isEmpty()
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
    int[] drawn = Arrays.stream(result.entering).limit(MOST_LINES).toArray();
    Page filled =
        page.withHeading("Coefficient paths")
            .withText(
                "Each coefficient is multiplied by its feature's standard deviation, so that they can be compared. The legend names the first features to enter as λ falls."
                    + (drawn.length < result.entering.length
                        ? " A chart has the first %s of %s."
                            .formatted(drawn.length, result.entering.length)
                        : "")
                    + (result.outputs() > MOST_CHARTS
                        ? " The first " + MOST_CHARTS + " classes are drawn."
                        : ""));
    for (int output = 0; output < Math.min(MOST_CHARTS, result.outputs()); output++) {
      filled = filled.withChart(marked(paths(output, drawn)));
    }
    return filled;
  }

  private Chart paths(int output, int[] drawn) {
    double[] deviations = result.path.deviations();
    double[][] lines = new double[drawn.length][order.length];
    for (int k = 0; k < order.length; k++) {
      double[] coefficients = result.path.fits().get(order[k]).output(output).coefficients();
      for (int line = 0; line < lines.length; line++) {
        lines[line][k] = coefficients[drawn[line]] * deviations[drawn[line]];
      }
    }
    String title =
        result.outputs() == 1
            ? "Coefficients"
            : "Coefficients of "
                + (result.model.classes().isEmpty() ? "" : "the class ")
                + result.outputName(output);
    Chart chart = Chart.of(title, LAMBDA, Axis.linear("coefficient × standard deviation"));
    int count = 0;
    for (int line = 0; line < lines.length; line++) {
      if (Arrays.stream(lines[line]).anyMatch(value -> value != 0)) {
        chart =
            chart.withLine(
                count++ < NAMED_LINES ? result.names.get(drawn[line]) : "", lambdas, lines[line]);
      }
    }
    return chart;
  }

  private Chart marked(Chart chart) {
    Chart marked = chart;
    for (Choice choice : result.choices()) {
      marked = marked.withMarker("lambda_" + choice.suffix(), choice.fit().lambda());
    }
    return marked;
  }

  private double[] ordered(double[] values) {
    return Arrays.stream(order).mapToDouble(k -> values[k]).toArray();
  }
}
