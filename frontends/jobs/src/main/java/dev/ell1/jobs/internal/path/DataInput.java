package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.ReadOptions;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.FeatureValues;
import dev.ell1.table.Table;
import dev.ell1.table.internal.SummaryRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The input that holds the features, read once. Other flags may name one of its columns. */
final class DataInput {
  private final Arguments given;
  private final Flag<Object> flag;
  private final @Nullable DataArray array;
  private @Nullable Table table;

  DataInput(Arguments given, Flag<Object> flag, ReadOptions options) {
    this.given = given;
    this.flag = flag;
    this.table = given.get(flag) instanceof Table inMemory ? inMemory : null;
    this.array = table == null ? given.array(flag, options.withText()) : null;
    check(
        !given.has(TableFlags.NA) || isTableFile(),
        "--na is for text tables and worksheets. Elsewhere, a gap is NaN.");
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
          "%s is a sparse matrix, but --drop, --categorical and --missing are for tables. To leave a"
              + " column out, give it the weight inf in --weights.",
          read.source());
      table = read.toTable();
    }
    return table;
  }

  int rowCount() {
    return array == null || array.shape().length == 0 ? table().rowCount() : array.shape()[0];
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
    return array != null && array.format().isPresent() && FeatureValues.isTable(array);
  }

  /** Does for a frame what the reader does for a file: it refuses a row of totals. */
  void questionTotals(Host host) {
    if (hasNames() && !isTableFile()) {
      for (SummaryRow found :
          SummaryRow.find(table().columns().stream().map(Table.Column::numbers).toList()).stream()
              .toList()) {
        String sentence =
            "%s: %s %s".formatted(table().source(), table().place(found.row()), SummaryRow.ADVICE);
        check(
            !found.certain() || given.has(TableFlags.ROW_NAMES),
            "%s To keep it, set --row-names.",
            sentence);
        host.note(sentence);
      }
    }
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
    Path file = ArrayFiles.fileOf(text);
    if (!Files.exists(file)) {
      return table().find(text).map(column -> text);
    }
    if (!(given.get(flag) instanceof String own) || !isSameFile(file, ArrayFiles.fileOf(own))) {
      return Optional.empty();
    }
    String sheet = suffix(own) + ":";
    String name =
        suffix(text).startsWith(sheet) ? suffix(text).substring(sheet.length()) : suffix(text);
    boolean found = !name.isEmpty() && (table().find(name).isPresent() || name.matches("[0-9]+"));
    return found && !name.equals(suffix(own)) ? Optional.of(name) : Optional.empty();
  }

  /** Returns the NAME of FILE:NAME, or "". */
  private static String suffix(String text) {
    Path file = ArrayFiles.fileOf(text);
    for (int colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
      if (colon > 0 && ArrayFiles.fileOf(text.substring(0, colon)).equals(file)) {
        return text.substring(colon + 1);
      }
    }
    return "";
  }

  private static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException unreadable) {
      // Reading the file words the refusal.
      return false;
    }
  }
}
