package dev.ell1.frontend.internal.problem;

import dev.ell1.frontend.internal.arguments.Arguments;
import dev.ell1.frontend.internal.arguments.Flag;
import dev.ell1.frontend.internal.arguments.Host;
import dev.ell1.frontend.internal.arguments.TableFlags;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.FileFormat;
import dev.ell1.io.ReadOptions;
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
    if (matrix
        .format()
        .filter(format -> format == FileFormat.TABLE || format == FileFormat.XLSX)
        .isEmpty()) {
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

  private ReadOptions options(int rows) {
    return host.reading(TableFlags.readOptions(given)).withExpectedRows(rows);
  }
}
