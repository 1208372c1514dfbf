package dev.ell1.jobs.internal.path;

import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import dev.ell1.regression.Fit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The coefficients of every fit of a path, as arrays.
 *
 * @param named false if the features have no names of the user's
 */
record CoefficientArrays(PathResult result, boolean named) {
  /** Returns the features' names, and β as features × λ, with a third axis for several classes. */
  Map<String, Object> inMemory() {
    List<Fit> fits = result.path.fits();
    int outputs = result.outputs();
    double[][] columns = new double[fits.size() * outputs][];
    Arrays.setAll(columns, k -> fits.get(k / outputs).output(k % outputs).coefficients());
    DataArray flat = DataArray.wrapColumns(Field.REAL, columns);
    int[] shape = {result.names.size(), fits.size(), outputs};
    DataArray coefficients = outputs == 1 ? flat : DataArray.of(Field.REAL, shape, flat.values());
    return Map.of("coefficients", coefficients, "names", named ? result.names : List.of());
  }

  /**
   * Returns one column a λ and one row a feature, perhaps below a row for the intercept. The
   * classes of a multinomial fit follow one another.
   */
  DataArray table(boolean withIntercept) {
    List<String> terms = new ArrayList<>(withIntercept ? List.of(PathResult.INTERCEPT) : List.of());
    terms.addAll(result.names);
    List<Fit> fits = result.path.fits();
    double[][] columns = new double[fits.size()][terms.size() * result.outputs()];
    List<String> rowNames = new ArrayList<>();
    for (int output = 0; output < result.outputs(); output++) {
      for (int k = 0; k < columns.length; k++) {
        Fit fit = fits.get(k).output(output);
        double[] beta = fit.coefficients();
        columns[k][output * terms.size()] = fit.intercept();
        System.arraycopy(
            beta, 0, columns[k], (output + 1) * terms.size() - beta.length, beta.length);
      }
      for (String term : terms) {
        rowNames.add(result.term(output, term));
      }
    }
    DataArray array = DataArray.wrapColumns(Field.REAL, columns).withName("coefficients");
    List<String> lambdas = fits.stream().map(fit -> "lambda=" + fit.lambda()).toList();
    return named ? array.withRowNames(rowNames).withColumnNames(lambdas) : array;
  }
}
