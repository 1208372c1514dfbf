package dev.ell1.jobs.internal.problem;

import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import java.util.List;

/** Converts between the columns of a matrix and its entries row by row. */
final class RowMajor {
  private RowMajor() {}

  static double[] join(Field field, List<double[]> columns) {
    if (columns.size() == 1) {
      return columns.get(0);
    }
    return DataArray.wrapColumns(field, columns.toArray(new double[0][])).values();
  }

  static List<double[]> split(Field field, double[] values, int count) {
    if (count == 1) {
      return List.of(values);
    }
    int width = field.width();
    double[][] columns = new double[count][values.length / count];
    for (int k = 0; k < values.length; k++) {
      int entry = k / width;
      columns[entry % count][entry / count * width + k % width] = values[k];
    }
    return List.of(columns);
  }
}
