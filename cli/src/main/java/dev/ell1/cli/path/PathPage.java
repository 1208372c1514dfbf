package dev.ell1.cli.path;

import dev.ell1.cli.path.Findings.Choice;
import dev.ell1.io.page.Axis;
import dev.ell1.io.page.Chart;
import dev.ell1.io.page.Page;
import dev.ell1.operators.Matrix;
import dev.ell1.regression.CrossValidation;
import dev.ell1.regression.Fit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The report of {@code ell1 path} as one HTML page. */
final class PathPage {
  /** More lines than this are a blur, and take long to draw. */
  private static final int MOST_LINES = 200;

  /** The legend has room for these and the two markers. */
  private static final int NAMED_LINES = 18;

  private static final Axis LAMBDA = Axis.logarithmic("λ");

  private final Findings findings;
  private final double[] lambdas;

  /** The indices of the fits by rising λ, which is the order that a line needs. */
  private final int[] order;

  PathPage(Findings findings) {
    this.findings = findings;
    double[] given = findings.each(Fit::lambda);
    this.order =
        IntStream.range(0, given.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> given[k]))
            .mapToInt(k -> k)
            .toArray();
    this.lambdas = ordered(given);
  }

  /** Returns the document, with a sentence on how the model was set up. */
  String toHtml(String setup) {
    Matrix x = findings.data().x;
    Page page =
        Page.titled(findings.data().title)
            .withText(
                String.format(
                    Locale.ROOT,
                    "%s rows and %s features. %s Status: %s, with a largest certified gap of %.1e."
                        + " The penalty of scikit-learn and glmnet is α = λ/%s.",
                    x.rowCount(),
                    x.columnCount(),
                    setup,
                    findings.status(),
                    findings.gap(),
                    x.rowCount()));
    page = withCoefficients(page);
    CrossValidation validation = findings.validation();
    if (validation != null) {
      page = withSelection(withValidation(page, validation));
    }
    List<List<String>> rows = IntStream.range(0, order.length).mapToObj(findings::row).toList();
    return page.withHeading("Every fit").withTable(findings.header(), rows).toHtml();
  }

  private Page withCoefficients(Page page) {
    int[] entering = findings.entering();
    double[][] lines = new double[Math.min(MOST_LINES, entering.length)][order.length];
    for (int k = 0; k < order.length; k++) {
      double[] coefficients = findings.path().fits().get(order[k]).coefficients();
      for (int line = 0; line < lines.length; line++) {
        lines[line][k] = coefficients[entering[line]];
      }
    }
    Chart chart = Chart.of("Coefficient paths", LAMBDA, Axis.linear("coefficient"));
    for (int line = 0; line < lines.length; line++) {
      String name = line < NAMED_LINES ? findings.data().name(entering[line]) : "";
      chart = chart.withLine(name, lambdas, lines[line]);
    }
    return page.withHeading("Coefficients")
        .withText(
            "Coefficients are in the data's units. Features are listed as they enter while λ falls."
                + (lines.length < entering.length
                    ? " The chart has the first %s of %s.".formatted(lines.length, entering.length)
                    : ""))
        .withChart(marked(chart));
  }

  private Page withValidation(Page page, CrossValidation validation) {
    Chart chart =
        Chart.of("Validation error", LAMBDA, Axis.linear("mean squared error"))
            .withErrorBars(
                "mean ± standard error",
                lambdas,
                ordered(validation.meanErrors()),
                ordered(validation.standardErrors()));
    Page result = page.withHeading("Cross-validation").withChart(marked(chart));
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
    return result;
  }

  private Page withSelection(Page page) {
    Fit best = findings.choices().get(0).fit();
    Fit simple = findings.choices().get(1).fit();
    double[] first = best.coefficients();
    double[] second = simple.coefficients();
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("(intercept)", best.intercept(), simple.intercept()));
    for (int j : findings.entering()) {
      if (first[j] != 0 || second[j] != 0) {
        rows.add(row(findings.data().name(j), first[j], second[j]));
      }
    }
    return page.withHeading("Selected features")
        .withTable(List.of("feature", "at lambda_min", "at lambda_1se"), rows);
  }

  private static List<String> row(String name, double first, double second) {
    return List.of(name, Findings.number(first), Findings.number(second));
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
