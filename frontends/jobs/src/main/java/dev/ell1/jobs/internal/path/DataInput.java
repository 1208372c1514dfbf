package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.Message;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.FeatureValues;
import dev.ell1.jobs.internal.problem.PenaltyFlags;
import dev.ell1.table.Table;
import dev.ell1.table.internal.SummaryRow;
import java.nio.file.Files;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The input that holds the features, read once. Other flags may name one of its columns. */
final class DataInput {
  private final Arguments given;
  private final Input input;
  private final @Nullable DataArray array;
  private @Nullable Table table;

  DataInput(Input input) {
    this.given = input.given();
    this.input = input;
    this.array = input.arrayWithText();
    this.table = array == null ? input.table() : null;
    check(
        !given.has(TableFlags.NA) || isTableFile(),
        "%s is for text tables and worksheets. Elsewhere, a gap is NaN.",
        TableFlags.NA);
  }

  /** Returns the array, unless the input was a table in memory. */
  @Nullable DataArray array() {
    return array;
  }

  /** Returns the input as a table, which a sparse matrix is too large to become. */
  Table table() {
    if (table == null) {
      DataArray read = Objects.requireNonNull(array);
      check(
          !read.isSparse(),
          "%s is a sparse matrix, but %s are for tables. To leave a column out, give it the weight inf in %s.",
          read.source(),
          Message.of("%s, %s and %s", DataFlags.DROP, DataFlags.CATEGORICAL, DataFlags.MISSING),
          PenaltyFlags.WEIGHTS);
      table = read.toTable();
    }
    return table;
  }

  int rowCount() {
    return array == null || array.shape().length == 0 ? table().rowCount() : array.shape()[0];
  }

  /** Reads another input that has one real number a row. */
  double[] rowValues(Flag<Object> flag, String purpose) {
    return Input.real(given.input(flag).ofRows(rowCount()).array(), purpose).toVector();
  }

  /** Returns the index of the first column, if the input is a LIBSVM file. */
  OptionalInt indexBase() {
    return array == null ? OptionalInt.empty() : array.indexBase();
  }

  /** Returns the place of a row in the file, as " (line 7)", or "" if there is no such file. */
  String line(int row) {
    return isTableFile() ? " (" + table().place(row) + " of the file)" : "";
  }

  private boolean isTableFile() {
    return array != null && array.isFromTable();
  }

  /** Does for a frame what the reader does for a file: it refuses a row of totals. */
  void questionTotals() {
    if (hasNames() && !isTableFile()) {
      SummaryRow.find(table().columns().stream().map(Table.Column::numbers).toList())
          .ifPresent(this::question);
    }
  }

  private void question(SummaryRow found) {
    String sentence =
        "%s: %s %s".formatted(table().source(), table().place(found.row()), SummaryRow.ADVICE);
    check(
        !found.certain() || given.has(TableFlags.ROW_NAMES),
        "%s To keep it, set %s.",
        sentence,
        TableFlags.ROW_NAMES);
    given.host().note(sentence);
  }

  /** Returns true if the columns have headings. */
  boolean hasNames() {
    return array == null || !array.columnNames().isEmpty();
  }

  /** Returns the name of the file without its folders, which a report should not pass on. */
  String name() {
    return (array == null ? table().source() : array.source()).replaceFirst("^.*[/\\\\]", "");
  }

  /** Returns the column of this input that a flag names, as FILE:COLUMN or by its heading alone. */
  Optional<String> column(Flag<Object> other) {
    if (!(given.get(other) instanceof String text)
        || (array != null && !FeatureValues.isTable(array))) {
      return Optional.empty();
    }
    if (!Files.exists(ArrayFiles.fileOf(text))) {
      return table().find(text).map(column -> text);
    }
    if (!input.sharesFileWith(other)) {
      return Optional.empty();
    }
    String own = suffix(given.require(input.flag()).toString());
    String name = suffix(text).substring(suffix(text).startsWith(own + ":") ? own.length() + 1 : 0);
    boolean found = !name.isEmpty() && (table().find(name).isPresent() || name.matches("[0-9]+"));
    return found && !name.equals(own) ? Optional.of(name) : Optional.empty();
  }

  private static String suffix(String text) {
    return Objects.requireNonNullElse(ArrayFiles.nameOf(text), "");
  }
}
