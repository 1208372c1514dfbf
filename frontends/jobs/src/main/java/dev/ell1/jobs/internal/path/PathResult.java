package dev.ell1.jobs.internal.path;

import com.google.common.collect.Lists;
import dev.ell1.Status;
import dev.ell1.input.Message;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import dev.ell1.regression.CrossValidation;
import dev.ell1.regression.Dataset;
import dev.ell1.regression.Family;
import dev.ell1.regression.Fit;
import dev.ell1.regression.FittedModel;
import dev.ell1.regression.LassoPath;
import dev.ell1.regression.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A path, perhaps validated, in the forms that the terminal, the JSON and the page all need. */
final class PathResult {

  /** A fit that a criterion picks, and the end of its names, as in lambda_min. */
  record Choice(String suffix, String meaning, Fit fit) {}

  final Dataset data;
  final LassoPath path;
  final @Nullable CrossValidation validation;
  final boolean interrupted;
  final double l1Ratio;

  /** The validation of each l1 ratio that was tried, of which the best is {@link #validation}. */
  final Map<Double, CrossValidation> candidates;

  final FittedModel model;
  final List<String> names;

  /** The fits in the order of rising λ. */
  final List<Fit> rising;

  /** The features that are ever selected, in the order in which they enter as λ falls. */
  final int[] entering;

  PathResult(
      Dataset data,
      LassoPath path,
      double l1Ratio,
      Map<Double, CrossValidation> candidates,
      boolean interrupted) {
    this.data = data;
    this.path = path;
    this.l1Ratio = l1Ratio;
    this.candidates = candidates;
    this.validation = candidates.get(l1Ratio);
    this.interrupted = interrupted;
    this.model = validation == null ? path.model() : validation.model();
    this.names = data.featureNames();
    this.rising = path.fits().stream().sorted(Comparator.comparingDouble(Fit::lambda)).toList();
    this.entering =
        Lists.reverse(rising).stream()
            .flatMapToInt(fit -> Arrays.stream(fit.support()))
            .distinct()
            .toArray();
  }

  Status status() {
    return interrupted
        ? Status.CANCELLED
        : candidates.values().stream()
            .map(CrossValidation::status)
            .max(Comparator.naturalOrder())
            .orElse(path.status());
  }

  double gap() {
    return candidates.values().stream().mapToDouble(CrossValidation::gap).max().orElse(path.gap());
  }

  /** Returns the mean of the measure at the best λ. */
  static double bestMean(CrossValidation validation) {
    return validation.meanErrors()[validation.path().fits().indexOf(validation.best())];
  }

  /** Returns what to know or to try about a status that is not optimal, or nothing. */
  Message message() {
    if (interrupted) {
      return Message.of(
          "Interrupted: these are the %s fits on all rows that were done.", path.fits().size());
    }
    for (Fit fit : path.fits()) {
      if (fit.status() == status() && !fit.status().isSuccess()) {
        String gap = fit.advice().toString().isEmpty() ? "" : " ";
        return Message.of("At lambda %s.%s%s", number(fit.lambda()), gap, fit.advice());
      }
    }
    String others = candidates.size() > 1 ? ", or at another l1 ratio" : "";
    return status().isSuccess()
        ? Message.NONE
        : Message.of("That is the status of a fit in one of the folds%s.", others);
  }

  /** Returns the two choices of cross-validation or, without it, those of AIC and BIC. */
  List<Choice> choices() {
    if (validation == null) {
      return List.of(
          new Choice("aic", "the least AIC", path.leastAic()),
          new Choice("bic", "the least BIC", path.leastBic()));
    }
    String best = isSuccess(validation.measure()) ? "the greatest " : "the least ";
    return List.of(
        new Choice("min", best + measure(), validation.best()),
        new Choice("1se", "within one standard error of it", validation.withinOneStandardError()));
  }

  /** Returns the fit that predicts by default, and then each other fit that is chosen. */
  List<Choice> shownModels() {
    if (validation != null) {
      return path.fits().size() > 1 ? choices() : choices().subList(0, 1);
    }
    Choice last =
        new Choice("last", "the last of the path", path.fits().get(path.fits().size() - 1));
    return path.fits().size() == 1
        ? List.of(last)
        : Stream.of(choices().get(1), choices().get(0), last)
            .sorted(Comparator.comparing(choice -> !choice.fit().equals(model.fit())))
            .toList();
  }

  /** Returns what the folds score, in words. */
  String measure() {
    Measure measure = validation == null ? Measure.DEVIANCE : validation.measure();
    if (measure != Measure.DEVIANCE) {
      return measure.toString();
    }
    return isLeastSquares()
        ? Measure.SQUARED_ERROR.toString()
        : model.family().name() + " " + measure;
  }

  static boolean isSuccess(Measure measure) {
    return measure.kind() == Measure.Kind.SUCCESS_RATE;
  }

  private boolean isLeastSquares() {
    return model.family().name().equals(Family.squared().name());
  }

  int outputs() {
    return model.fit().outputCount();
  }

  /** Returns the names of the features of one fit, in the order in which they enter. */
  List<String> selected(Fit fit) {
    int[] support = fit.support();
    return Arrays.stream(entering)
        .filter(j -> Arrays.binarySearch(support, j) >= 0)
        .mapToObj(names::get)
        .toList();
  }

  /** Returns the names of the features, perhaps after the intercept, for each output in turn. */
  List<String> terms(boolean withIntercept) {
    List<String> terms = new ArrayList<>();
    for (int output = 0; output < outputs(); output++) {
      String prefix = outputs() == 1 ? "" : outputName(output) + ": ";
      terms.addAll(withIntercept ? List.of(prefix + "(intercept)") : List.of());
      terms.addAll(Lists.transform(names, prefix::concat));
    }
    return terms;
  }

  /**
   * Returns one column a λ, and one row for each of the {@link #terms}, perhaps with their names.
   */
  DataArray table(boolean withIntercept, boolean named) {
    double[][] columns =
        path.fits().stream().map(fit -> values(fit, withIntercept)).toArray(double[][]::new);
    DataArray array = DataArray.wrapColumns(Field.REAL, columns).withName("coefficients");
    List<String> lambdas = path.fits().stream().map(fit -> "lambda=" + fit.lambda()).toList();
    return named ? array.withRowNames(terms(withIntercept)).withColumnNames(lambdas) : array;
  }

  /** Returns the value that a fit has for each of the {@link #terms}. */
  static double[] values(Fit fit, boolean withIntercept) {
    return IntStream.range(0, fit.outputCount())
        .mapToObj(fit::output)
        .flatMapToDouble(
            one ->
                DoubleStream.concat(
                    DoubleStream.of(one.intercept()).limit(withIntercept ? 1 : 0),
                    Arrays.stream(one.coefficients())))
        .toArray();
  }

  /** Returns what the coefficients of a model of two classes mean, or "" for any other. */
  String odds() {
    List<String> classes = Lists.transform(model.classes(), Wording::quote);
    return classes.isEmpty() || outputs() > 1
        ? ""
        : "the log odds of " + classes.get(1) + " against " + classes.get(0);
  }

  String outputName(int output) {
    return (model.classes().isEmpty() ? model.family().responseNames() : model.classes())
        .get(output);
  }

  List<String> header() {
    boolean success = validation != null && isSuccess(validation.measure());
    String score = validation == null ? "AIC" : success ? "cv " + measure() : "cv error";
    String fitted = isLeastSquares() ? "R^2" : "explained";
    return List.of(
        "lambda", "alpha", "nonzeros", fitted, "gap", score, validation == null ? "BIC" : "cv se");
  }

  /** Returns the cells under {@link #header()} for one λ. */
  List<String> row(int index) {
    Fit fit = path.fits().get(index);
    return List.of(
        number(fit.lambda()),
        number(fit.alpha()),
        Integer.toString(fit.support().length),
        String.format(Locale.ROOT, "%.4f", Math.max(0, fit.explained())),
        fit.gap() == 0 ? "0" : String.format(Locale.ROOT, "%.0e", fit.gap()),
        number(validation == null ? fit.aic() : validation.meanErrors()[index]),
        number(validation == null ? fit.bic() : validation.standardErrors()[index]));
  }

  static String number(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.5g", value);
  }
}
