package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import dev.ell1.prox.MultinomialLoss;
import dev.ell1.table.Table;
import java.util.Arrays;
import java.util.List;

/**
 * The b of each problem. One that has several columns is stored row by row.
 *
 * @param width the number of columns of each b, and so of each x
 * @param names the names of the columns of x, if it has several and they have names
 * @param classes the labels of the classes, in order, if b is one column of labels
 */
record RightHandSides(
    String source,
    Field field,
    List<double[]> vectors,
    int width,
    List<String> names,
    List<String> classes) {
  /** Reads --rhs, or takes the labels that came with the matrix. */
  static RightHandSides load(
      InputReader inputs, Measurement measurement, LossFlags.Response response) {
    boolean own = !inputs.given().has(OperatorFlags.RHS);
    int rows = measurement.operator().rowCount();
    if (response == LossFlags.Response.NUMBERS || response == LossFlags.Response.COUNTS) {
      DataArray known = own ? measurement.ownData() : measurement.data();
      DataArray array = known != null ? known : inputs.array(OperatorFlags.RHS, rows);
      List<double[]> columns = measurement.rowColumns(array);
      if (response == LossFlags.Response.COUNTS) {
        requireCounts(array, columns);
      }
      return new RightHandSides(
          array.source(),
          array.field(),
          columns,
          1,
          columns.size() > 1 ? array.columnNames() : List.of(),
          List.of());
    }
    Table table = own ? measurement.ownData().toTable() : inputs.table(OperatorFlags.RHS, rows);
    List<LabelCodes> columns = LabelCodes.ofColumns(table, rows);
    measurement.requireRows(table.source(), columns.get(0).codes().length());
    if (response == LossFlags.Response.TWO_CLASSES) {
      boolean several = columns.size() > 1;
      List<double[]> vectors = columns.stream().map(LabelCodes::binary).toList();
      return new RightHandSides(
          table.source(),
          Field.REAL,
          vectors,
          1,
          several ? names(table) : List.of(),
          several ? List.of() : columns.get(0).levels());
    }
    check(
        columns.size() == 1,
        "%s has %s columns, but --loss multinomial takes one column of labels.",
        table.source(),
        columns.size());
    List<String> classes = columns.get(0).levels();
    check(
        classes.size() > 1,
        "%s holds only the class '%s', but --loss multinomial needs two or more.",
        table.source(),
        classes.get(0));
    double[] b = new MultinomialLoss(classes.size()).indicators(columns.get(0).codes().toArray());
    return new RightHandSides(
        table.source(), Field.REAL, List.of(b), classes.size(), classes, classes);
  }

  /** The loss refuses a negative count too, but does not know its place in the file. */
  private static void requireCounts(DataArray array, List<double[]> used) {
    if (array.field() != Field.REAL
        || used.stream().flatMapToDouble(Arrays::stream).noneMatch(count -> count < 0)) {
      return;
    }
    for (Table.Column column : array.toTable().columns()) {
      double[] counts = column.numbers();
      for (int i = 0; i < counts.length; i++) {
        if (counts[i] < 0) {
          throw new BadInputException(
              "%s, %s: %s is negative, but --loss poisson takes counts."
                  .formatted(array.source(), column.place(i), counts[i]));
        }
      }
    }
  }

  private static List<String> names(Table table) {
    List<String> names = table.columns().stream().map(Table.Column::name).toList();
    return names.contains("") ? List.of() : names;
  }

  /** Returns the number of columns of x, in all problems together. */
  int columnCount() {
    return width * vectors.size();
  }

  /** Returns the columns as the b of one problem. */
  RightHandSides joined() {
    return vectors.size() == 1
        ? this
        : new RightHandSides(
            source, field, List.of(RowMajor.join(field, vectors)), vectors.size(), names, classes);
  }
}
