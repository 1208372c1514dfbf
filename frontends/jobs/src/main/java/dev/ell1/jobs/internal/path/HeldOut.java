package dev.ell1.jobs.internal.path;

import com.google.common.collect.Lists;
import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.regression.CrossValidation;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;

/** What the other folds predict for each row, as a file or as an array. */
final class HeldOut {
  private final PredictResult predicted;
  private final int[] rows;

  HeldOut(PathResult result, CrossValidation validation) {
    this.predicted = new PredictResult(result.model, validation.heldOut(), false);
    this.rows = result.data.usedRows();
  }

  /** Writes each used row's number, from 1 among the data's rows, its fold and its prediction. */
  void write(Path file, ValidationFlags.Division division) {
    List<Object> labels =
        Lists.transform(
            division.labels(),
            label -> label.matches("0|-?[1-9]\\d{0,8}") ? Integer.valueOf(label) : label);
    IntFunction<Object> label = fold -> fold < 0 ? "" : labels.get(fold);
    predicted
        .table(
            List.of("row", "fold"),
            k -> List.of(rows[k] + 1, label.apply(division.folds().foldOf(k))))
        .write(file);
  }

  /** Returns one row for each of the data's, with NaN for those that were dropped. */
  DataArray array(int rowCount) {
    double[][] columns = predicted.columns();
    for (int c = 0; c < columns.length; c++) {
      double[] all = Vectors.filled(rowCount, Double.NaN);
      for (int k = 0; k < rows.length; k++) {
        all[rows[k]] = columns[c][k];
      }
      columns[c] = all;
    }
    return columns.length == 1
        ? DataArray.ofVector(Field.REAL, columns[0])
        : DataArray.wrapColumns(Field.REAL, columns);
  }
}
