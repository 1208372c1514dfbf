package dev.ell1.jobs.internal.path;

import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import dev.ell1.regression.Fit;
import dev.ell1.regression.FittedModel;
import java.util.Arrays;
import java.util.List;

/**
 * The coefficients of every fit of a path, as arrays.
 *
 * @param named false if the features have no names of the user's
 */
record CoefficientArrays(PathResult result, boolean named) {
  /** Returns β as features × λ, with a third axis for several classes. */
  static DataArray all(FittedModel model) {
    List<Fit> fits = model.fits();
    int outputs = model.fit().outputCount();
    double[][] columns = new double[fits.size() * outputs][];
    Arrays.setAll(columns, k -> fits.get(k / outputs).output(k % outputs).coefficients());
    DataArray flat = DataArray.wrapColumns(Field.REAL, columns);
    int[] shape = {columns[0].length, fits.size(), outputs};
    return outputs == 1 ? flat : DataArray.of(Field.REAL, shape, flat.values());
  }

  /** Returns one column a λ, and one row for each of the {@link PathResult#terms}. */
  DataArray table(boolean withIntercept) {
    List<Fit> fits = result.path.fits();
    double[][] columns =
        fits.stream().map(fit -> PathResult.values(fit, withIntercept)).toArray(double[][]::new);
    DataArray array = DataArray.wrapColumns(Field.REAL, columns).withName("coefficients");
    List<String> lambdas = fits.stream().map(fit -> "lambda=" + fit.lambda()).toList();
    return named ? array.withRowNames(result.terms(withIntercept)).withColumnNames(lambdas) : array;
  }
}
