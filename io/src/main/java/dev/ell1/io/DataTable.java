package dev.ell1.io;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.Entries;
import dev.ell1.io.internal.table.ColumnChoice;
import dev.ell1.io.internal.table.ParsedTable;
import dev.ell1.io.internal.table.TextCells;
import dev.ell1.io.internal.text.NumberText;
import dev.ell1.linear.Field;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Named columns whose cells are real numbers, text or missing. Rows count from 0.
 *
 * <p>Spaces around a cell do not count, and a quoted number is a number. An empty cell, {@code NA},
 * {@code NaN}, {@code ?} and their like are missing. {@code None} is missing among numbers, but is
 * text in a column of text. The numbers take as much memory as those of a {@link DataArray}.
 */
public final class DataTable {
  private final DataArray numbers;
  private final Contents contents;
  private final List<Column> columns;
  private final @Nullable Column rowNames;

  DataTable(DataArray numbers, ParsedTable table) {
    numbers.requireMatrix();
    if (numbers.field() != Field.REAL) {
      throw new BadInputException(
          numbers.source() + " holds complex numbers, but a table is real.");
    }
    this.numbers = numbers;
    this.contents = numbers.contents();
    List<String> names = contents.columnNames();
    columns =
        IntStream.range(0, contents.entries().columnCount())
            .mapToObj(j -> new Column(j, names.isEmpty() ? "" : names.get(j), table.texts().get(j)))
            .toList();
    rowNames =
        contents.rowNames().isEmpty()
            ? null
            : new Column(-1, table.rowNamesHeading(), TextCells.of(contents.rowNames()));
  }

  /** Returns a real vector or matrix as a table, in which NaN is missing. Nothing is copied. */
  public static DataTable of(DataArray array) {
    return new DataTable(array, new ParsedTable(array.contents()));
  }

  /** Returns what messages call this table: FILE or FILE:NAME if it was read. */
  public String source() {
    return numbers.source();
  }

  /** Returns the number of rows of data. */
  public int rowCount() {
    return contents.entries().rowCount();
  }

  /** Returns the columns, without that of the row names. */
  public List<Column> columns() {
    return columns;
  }

  /** Returns the first column of the file, if it was taken as the names of the rows. */
  public Optional<Column> rowNames() {
    return Optional.ofNullable(rowNames);
  }

  /**
   * Returns the column with this name, which may be that of the row names. Case counts only where
   * two names differ in nothing else. A name that several columns have is refused.
   */
  public Optional<Column> find(String name) {
    int index = ColumnChoice.byName(source(), contents.columnNames(), name);
    return index >= 0
        ? Optional.of(columns.get(index))
        : rowNames().filter(names -> !name.isEmpty() && names.name.equalsIgnoreCase(name));
  }

  /** Returns the column with this name, or else with this number from 1, or refuses. */
  public Column column(String name) {
    return find(name)
        .orElseGet(
            () ->
                columns.get(
                    ColumnChoice.find(source(), contents.columnNames(), columns.size(), name)));
  }

  /** Returns the place of a row in its file, such as "line 4". */
  public String place(int row) {
    return contents.places().ofRow(row);
  }

  /** Returns the columns as an array, with NaN for text and missing cells. Sparse stays sparse. */
  public DataArray numbers() {
    return numbers;
  }

  /** One column of a table. */
  public final class Column {
    /** Whole numbers below this are exact, and are spelled without a fraction. */
    private static final double LARGEST_WHOLE = 0x1p53;

    private final int index;
    private final String name;
    private final @Nullable TextCells texts;
    private volatile double @Nullable [] values;

    private Column(int index, String name, @Nullable TextCells texts) {
      this.index = index;
      this.name = name;
      this.texts = texts;
    }

    /** Returns the heading, or "" if there is none. */
    public String name() {
      return name;
    }

    /** Returns the index in {@link DataTable#columns()}, or -1 for the row names. */
    public int index() {
      return index;
    }

    /**
     * Returns the cells as numbers, with NaN for those that are text or missing. The array is the
     * table's own storage, and must not be changed.
     */
    public double[] numbers() {
      double[] known = values;
      if (known == null) {
        known = index < 0 ? parseNames() : stored();
        values = known;
      }
      return known;
    }

    private double[] stored() {
      Entries entries = contents.entries();
      return entries instanceof Dense dense
          ? dense.column(index)
          : entries.columns(new int[] {index}).toDense(source()).column(0);
    }

    private double[] parseNames() {
      NumberText parser = NumberText.withoutCommas();
      return contents.rowNames().stream()
          .mapToDouble(
              cell ->
                  parser.parse(cell.toCharArray(), 0, cell.length()) && !parser.isComplex()
                      ? parser.re()
                      : Double.NaN)
          .toArray();
    }

    /** Returns true for a cell that is neither a number nor missing. */
    public boolean isText(int row) {
      return texts != null && Double.isNaN(numbers()[row]) && texts.isText(row);
    }

    /** Returns true for a cell that is empty, or says that its value is missing. */
    public boolean isMissing(int row) {
      return Double.isNaN(numbers()[row]) && !isText(row);
    }

    /** Counts the cells of text. */
    public int textCount() {
      return texts == null ? 0 : (int) IntStream.range(0, rowCount()).filter(this::isText).count();
    }

    /** Counts the missing cells. */
    public int missingCount() {
      int count = 0;
      for (double value : numbers()) {
        count += Double.isNaN(value) ? 1 : 0;
      }
      return count - textCount();
    }

    /** Returns a cell as it was typed, except that a number has one spelling: 1 for 1.0 or 01. */
    public String text(int row) {
      double value = numbers()[row];
      if (Double.isNaN(value)) {
        return texts == null ? "" : texts.get(row);
      }
      return value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE
          ? Long.toString((long) value)
          : NumberText.format(value);
    }

    /** Returns the place of a cell in its file, such as "line 4, column 2 ('dose')". */
    public String place(int row) {
      return index < 0 ? DataTable.this.place(row) : contents.places().of(row, index);
    }
  }
}
