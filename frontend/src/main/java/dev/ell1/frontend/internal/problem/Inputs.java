package dev.ell1.frontend.internal.problem;

import dev.ell1.frontend.internal.arguments.Arguments;
import dev.ell1.frontend.internal.arguments.Flag;
import dev.ell1.frontend.internal.arguments.Host;
import dev.ell1.frontend.internal.arguments.TableFlags;
import dev.ell1.io.DataArray;
import dev.ell1.io.ReadOptions;
import dev.ell1.table.Table;

/** Reads the arrays that the flags name. */
record Inputs(Arguments given, Host host) {
  /** Reads an array whose size is not known. */
  DataArray array(Flag<Object> flag) {
    return given.array(flag, host);
  }

  /** Reads A. */
  DataArray matrix() {
    return array(OperatorFlags.MATRIX);
  }

  /** Reads an array that should have the given number of rows, which settles its header. */
  DataArray array(Flag<Object> flag, int rows) {
    return given.array(flag, options(rows));
  }

  /** Does the same for a table that may hold text. */
  Table table(Flag<Object> flag, int rows) {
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
