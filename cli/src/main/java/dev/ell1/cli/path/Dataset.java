package dev.ell1.cli.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import dev.ell1.operators.Matrix;
import java.util.List;

/** The features and the response, with what the files call them. */
final class Dataset {
  final Matrix x;
  final double[] y;

  /** The names of the features, or none. */
  final List<String> names;

  final String title;

  private Dataset(Matrix x, double[] y, List<String> names, String title) {
    this.x = x;
    this.y = y;
    this.names = names;
    this.title = title;
  }

  static Dataset of(DataArray features, DataArray response) {
    Matrix x = features.toMatrix();
    double[] y = real(response, "the response");
    check(
        y.length == x.rowCount(),
        "%s has %s values, but %s has %s rows.%s",
        response.source(),
        y.length,
        features.source(),
        x.rowCount(),
        y.length == x.columnCount() ? " Is the matrix transposed?" : " Give one value a row.");
    String target =
        response.columnNames().size() == 1 ? " for " + response.columnNames().get(0) : "";
    // A report is passed on, so it names the file but not the folders above it.
    String file = features.source().replaceFirst("^.*[/\\\\]", "");
    return new Dataset(x, y, features.columnNames(), "Lasso path" + target + " in " + file);
  }

  static double[] real(DataArray vector, String purpose) {
    check(
        vector.field() == Field.REAL,
        "%s is complex, but %s must be real.",
        vector.source(),
        purpose);
    return vector.toVector();
  }

  String name(int feature) {
    return names.isEmpty() || names.get(feature).isBlank()
        ? "column " + (feature + 1)
        : names.get(feature);
  }
}
