package dev.ell1.jobs.internal.arguments;

import static dev.ell1.input.BadInputException.check;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.ReadOptions;
import dev.ell1.linear.Field;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.table.Table;
import dev.ell1.table.internal.LabelCodes;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The data that a flag gives: in a file, which is read under the options, or from Python. */
public record Input(Arguments given, Flag<Object> flag, ReadOptions options) {
  /** Returns this with other options. */
  public Input with(UnaryOperator<ReadOptions> change) {
    return new Input(given, flag, change.apply(options));
  }

  /** Returns this with the number of rows that it should have, which settles its header. */
  public Input ofRows(int rows) {
    return new Input(given, flag, options.withExpectedRows(rows));
  }

  public DataArray array() {
    Object value = given.require(flag);
    if (value instanceof String file) {
      return ArrayFiles.read(file, options);
    } else if (value instanceof Operator operator) {
      // A job that needs the entries, as a regression does, takes one product a column.
      DenseMatrix entries = DenseMatrix.of(operator);
      double[][] columns = new double[entries.columnCount()][];
      Arrays.setAll(columns, j -> entries.column(j).values());
      return DataArray.wrapColumns(entries.field(), columns).withSource(given.host().spell(flag));
    } else if (value instanceof Table table) {
      boolean numbers = table.columns().stream().allMatch(column -> column.textCount() == 0);
      check(numbers, "%s is not an array of numbers: it holds text.", flag);
      double[][] columns =
          table.columns().stream().map(Table.Column::numbers).toArray(double[][]::new);
      List<String> names = table.columns().stream().map(Table.Column::name).toList();
      return DataArray.wrapColumns(Field.REAL, columns)
          .withSource(table.source())
          .withColumnNames(names.contains("") ? List.of() : names);
    }

    check(value instanceof DataArray, "%s takes an array or a file, not %s.", flag, value);
    return (DataArray) value;
  }

  /** Returns the array, whose cells may be text; or null for a table from Python. */
  public @Nullable DataArray arrayWithText() {
    return given.get(flag) instanceof Table ? null : with(ReadOptions::withText).array();
  }

  /** Returns a table, whose cells may be text or missing. */
  public Table table() {
    DataArray array = arrayWithText();
    return array == null ? (Table) given.require(flag) : array.toTable();
  }

  /** Returns a table of labels, in which a single row has become a column. */
  public Table labels() {
    Table table = table();
    return table.rowCount() == 1 ? LabelCodes.stacked(table, table.columns()) : table;
  }

  /** Returns the value if it is one number, which may be inf or -inf. */
  public OptionalDouble number() {
    Object value = given.get(flag);
    if (value instanceof String text) {
      value = Doubles.tryParse(text.strip().replaceFirst("(?i)inf(inity)?$", "Infinity"));
    }
    return value instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }

  /** Returns the values of a list: one number, several between commas, or a vector. */
  public double[] numbers() {
    Object value = given.require(flag);
    if (value instanceof Number
        || (value instanceof String text
            && (text.isEmpty() || !Files.isRegularFile(ArrayFiles.fileOf(text))))) {
      List<String> items = Splitter.on(',').trimResults().splitToList(value.toString());
      List<Double> numbers =
          items.stream().map(Doubles::tryParse).filter(Objects::nonNull).toList();
      if (numbers.size() == items.size()) {
        return Doubles.toArray(numbers);
      }
      check(
          numbers.isEmpty(), "%s takes numbers between commas, or a file, not '%s'.", flag, value);
    }
    return real(array(), flag.name()).toVector();
  }

  /** Returns true if another flag names the same file, or a part of it. */
  public boolean sharesFileWith(Flag<Object> other) {
    try {
      return given.get(flag) instanceof String one
          && given.get(other) instanceof String two
          && Files.isSameFile(ArrayFiles.fileOf(one), ArrayFiles.fileOf(two));
    } catch (IOException unreadable) {
      // Reading the file words the refusal.
      return false;
    }
  }

  /** Refuses a complex array, which was to hold such things as "bounds". */
  public static DataArray real(DataArray array, String purpose) {
    check(
        array.field() == Field.REAL,
        "%s is complex, but %s must be real.",
        array.source(),
        purpose);
    return array;
  }
}
