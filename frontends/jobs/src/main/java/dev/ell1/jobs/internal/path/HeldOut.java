package dev.ell1.jobs.internal.path;

import com.google.common.collect.Lists;
import dev.ell1.io.DataArray;
import dev.ell1.linear.Vectors;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** What the other folds predict for each row, as a file or as an array. */
record HeldOut(PathResult result) {
  private PredictResult predicted() {
    return new PredictResult(
        result.model, Objects.requireNonNull(result.validation).heldOut(), false);
  }

  /** Writes each used row's number, from 1 among the data's rows, its fold and its prediction. */
  void write(Path file, ValidationFlags.Division division) {
    List<Object> labels =
        Lists.transform(
            division.labels(),
            label -> label.matches("0|-?[1-9]\\d{0,8}") ? Integer.valueOf(label) : label);
    IntFunction<Object> label = fold -> fold < 0 ? "" : labels.get(fold);
    int[] rows = result.data.usedRows();
    predicted()
        .table(
            List.of("row", "fold"),
            k -> List.of(rows[k] + 1, label.apply(division.folds().foldOf(k))))
        .write(file);
  }

  /** Returns one row for each of the data's, with NaN for those that were dropped. */
  DataArray array(int rowCount) {
    int[] rows = result.data.usedRows();
    double[][] columns = predicted().columns();
    for (int c = 0; c < columns.length; c++) {
      double[] all = Vectors.filled(rowCount, Double.NaN);
      for (int k = 0; k < rows.length; k++) {
        all[rows[k]] = columns[c][k];
      }
      columns[c] = all;
    }
    return PredictResult.arrayOf(columns);
  }
}
