package dev.ell1.cli.path;

import dev.ell1.Status;
import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.regression.CrossValidation;
import dev.ell1.regression.Fit;
import dev.ell1.regression.LassoPath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A path, perhaps validated, in the forms that the terminal, the JSON and the page all need. */
record Findings(Dataset data, LassoPath path, @Nullable CrossValidation validation) {
  /** A fit that cross-validation picks, and the end of its names, as in lambda_min. */
  record Choice(String suffix, String meaning, Fit fit) {}

  Status status() {
    return validation == null ? path.status() : validation.status();
  }

  double gap() {
    return validation == null ? path.gap() : validation.gap();
  }

  List<Choice> choices() {
    return validation == null
        ? List.of()
        : List.of(
            new Choice("min", "the least validation error", validation.best()),
            new Choice(
                "1se", "within one standard error of it", validation.withinOneStandardError()));
  }

  double[] each(ToDoubleFunction<Fit> value) {
    return path.fits().stream().mapToDouble(value).toArray();
  }

  /** Returns the features that are ever selected, in the order in which they enter as λ falls. */
  int[] entering() {
    return path.fits().stream()
        .sorted(Comparator.comparingDouble(Fit::lambda).reversed())
        .flatMapToInt(fit -> Arrays.stream(fit.support()))
        .distinct()
        .toArray();
  }

  /** Returns the features of one fit, in the order in which they enter. */
  int[] selected(Fit fit) {
    int[] support = fit.support();
    return Arrays.stream(entering()).filter(j -> Arrays.binarySearch(support, j) >= 0).toArray();
  }

  List<String> names(int[] features) {
    return Arrays.stream(features).mapToObj(data::name).toList();
  }

  List<String> header() {
    List<String> header = new ArrayList<>(List.of("lambda", "alpha", "nonzeros", "R^2", "gap"));
    if (validation != null) {
      header.addAll(List.of("cv error", "cv se"));
    }
    return header;
  }

  /** Returns the cells under {@link #header()} for one λ. */
  List<String> row(int index) {
    Fit fit = path.fits().get(index);
    List<String> cells = new ArrayList<>(List.of(number(fit.lambda()), number(fit.alpha())));
    cells.add(Integer.toString(fit.support().length));
    cells.add(String.format(Locale.ROOT, "%.4f", Math.max(0, fit.explained())));
    cells.add(fit.gap() == 0 ? "0" : String.format(Locale.ROOT, "%.0e", fit.gap()));
    if (validation != null) {
      cells.add(number(validation.meanErrors()[index]));
      cells.add(number(validation.standardErrors()[index]));
    }
    return cells;
  }

  /** Returns the coefficients, with one row a feature and one column a λ. */
  DataArray coefficients() {
    double[][] columns = path.fits().stream().map(Fit::coefficients).toArray(double[][]::new);
    DataArray array =
        DataArray.ofMatrix(DenseMatrix.wrapColumns(Field.REAL, columns)).withName("coefficients");
    if (data.names.isEmpty()) {
      return array;
    }
    List<String> lambdas = path.fits().stream().map(fit -> "lambda=" + fit.lambda()).toList();
    return array.withRowNames(data.names).withColumnNames(lambdas);
  }

  static String number(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.5g", value);
  }
}
