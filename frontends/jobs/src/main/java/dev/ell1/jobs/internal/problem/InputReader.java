package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.ReadOptions;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads the arrays that the flags name.
 *
 * @param given the values of the flags
 * @param host what hears of a read
 */
public record InputReader(Arguments given, Host host) {
  /** Reads an array whose size is not known. */
  public DataArray array(Flag<Object> flag) {
    return given.array(flag, host);
  }

  /** Reads A, without the columns of its table that give b or the row weights. */
  DataArray matrix() {
    List<Flag<Object>> sharing =
        Stream.of(OperatorFlags.RHS, LossFlags.ROW_WEIGHTS)
            .filter(this::namesPartOfMatrixFile)
            .toList();
    if (sharing.isEmpty()) {
      return array(OperatorFlags.MATRIX);
    }
    // The column that is left out may hold labels.
    ReadOptions options = host.reading(TableFlags.readOptions(given)).withText();
    DataArray matrix = given.array(OperatorFlags.MATRIX, options);
    if (!FeatureValues.isTable(matrix)) {
      return matrix;
    }
    for (Flag<Object> flag : sharing) {
      DataArray column = given.array(flag, options.withNotes(repeated -> {}));
      Optional<DataArray> rest = matrix.without(column);
      if (rest.isPresent()) {
        host.note("%s is left out of A, since it is the %s.".formatted(column.source(), flag));
        matrix = rest.get();
      }
    }
    return matrix;
  }

  private boolean namesPartOfMatrixFile(Flag<Object> flag) {
    if (!(given.get(flag) instanceof String part
        && given.get(OperatorFlags.MATRIX) instanceof String whole)) {
      return false;
    }
    try {
      return !part.equals(whole)
          && Files.isSameFile(ArrayFiles.fileOf(part), ArrayFiles.fileOf(whole));
    } catch (IOException missing) {
      // Reading the file words the refusal.
      return false;
    }
  }

  /** Reads an array that should have the given number of rows, which settles its header. */
  public DataArray array(Flag<Object> flag, int rows) {
    return given.array(flag, options(rows));
  }

  /** Does the same for a table that may hold text. */
  public Table table(Flag<Object> flag, int rows) {
    return given.table(flag, options(rows));
  }

  /** Reads an array with one entry for each column of A. */
  DataArray columnValues(Flag<Object> flag, Measurement measurement) {
    return measurement.columnValues(array(flag, measurement.operator().columnCount()));
  }

  /** Does the same for values that go by name if they have names. A picture's pixels have none. */
  DataArray namedValues(Flag<Object> flag, Measurement measurement) {
    return measurement.signal().isPicture()
        ? columnValues(flag, measurement)
        : measurement.columnValues(
            values(flag, measurement.operator().columnCount()).numbers(measurement.columns()));
  }

  /** Reads one label for each column of A. */
  LabelCodes labels(Flag<Object> flag, Measurement measurement) {
    int columns = measurement.operator().columnCount();
    Shape signal = measurement.signal();
    Table picture = signal.isPicture() ? table(flag, columns) : null;
    LabelCodes labels =
        picture != null
            ? LabelCodes.ofCells(picture)
            : values(flag, columns).labels(measurement.columns());
    check(
        labels.codes().length() == columns
            && (picture == null
                || List.of(1, columns, signal.height()).contains(picture.rowCount())),
        "%s has %s labels, but %s has %s columns%s. Give one group label a column.",
        flag,
        picture == null
            ? labels.codes().length()
            : picture.rowCount() + "x" + picture.columns().size(),
        measurement.name(),
        columns,
        picture == null ? "" : ", for a signal of " + signal);
    return labels;
  }

  FeatureValues values(Flag<Object> flag, int count) {
    return new FeatureValues(given, flag, options(count));
  }

  private ReadOptions options(int rows) {
    return host.reading(TableFlags.readOptions(given)).withExpectedRows(rows);
  }
}
