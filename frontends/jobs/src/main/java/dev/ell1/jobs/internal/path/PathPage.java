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
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The report of a path as one HTML page. */
record PathPage(PathResult result, Arguments given, List<String> remarks) {
  /** More lines than this are a blur, and take long to draw. */
  private static final int MOST_LINES = 200;

  /** The legend has room for these and the two markers. */
  private static final int NAMED_LINES = 18;

  private static final int MOST_CHARTS = 12;
  private static final int MOST_COEFFICIENTS = 2000;
  private static final Axis LAMBDA = Axis.logarithmic("λ");

  /** Returns the page, given the name of the file of the data. */
  Page page(String file) {
    String target = result.model.target();
    String title = "Regression path" + (target.isEmpty() ? "" : " for " + target) + " in " + file;
    Page page = withPaths(withModel(withChoice(Page.titled(title).withText(setup()))));
    List<List<String>> rows =
        IntStream.range(0, result.rising.size()).mapToObj(result::row).toList();
    return page.withHeading("Every fit").withTable(result.header(), rows);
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
    double[] lambdas = rising(Fit::lambda);
    Chart chart;
    if (validation == null) {
      chart =
          Chart.of("Information criteria", LAMBDA, Axis.linear("criterion"))
              .withLine("AIC", lambdas, rising(Fit::aic))
              .withLine("BIC", lambdas, rising(Fit::bic));
    } else {
      String title = "Cross-validation on " + validation.foldErrors().length + " folds";
      double[] means = rising(validation.meanErrors());
      chart =
          Chart.of(title, LAMBDA, Axis.linear(result.measure()))
              .withErrorBars(
                  "mean ± standard error", lambdas, means, rising(validation.standardErrors()));
    }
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
    String odds = result.odds().isEmpty() ? "" : " They give " + result.odds() + ".";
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
    List<double[]> betas =
        result.rising.stream().map(fit -> fit.output(output).coefficients()).toList();
    String owner = result.model.classes().isEmpty() ? " of " : " of the class ";
    String title =
        "Coefficients" + (result.outputs() == 1 ? "" : owner + result.outputName(output));
    Chart chart = Chart.of(title, LAMBDA, Axis.linear("coefficient × standard deviation"));
    for (int j : drawn) {
      double[] line = betas.stream().mapToDouble(beta -> beta[j] * deviations[j]).toArray();
      if (Arrays.stream(line).anyMatch(value -> value != 0)) {
        String name = chart.traces().size() < NAMED_LINES ? result.names.get(j) : "";
        chart = chart.withLine(name, rising(Fit::lambda), line);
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

  /** Returns a value of each fit by rising λ, which is the order that a line needs. */
  private double[] rising(ToDoubleFunction<Fit> value) {
    return result.rising.stream().mapToDouble(value).toArray();
  }

  private double[] rising(double[] values) {
    return rising(fit -> values[result.path.fits().indexOf(fit)]);
  }
}
