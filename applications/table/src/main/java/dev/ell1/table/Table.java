package dev.ell1.table;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.text.Wording;
import dev.ell1.linear.Vectors;
import dev.ell1.table.internal.NameIndex;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Named columns of one length, whose cells are real numbers, text or missing. Rows count from 0. A
 * table shares its arrays of numbers with whoever built it, and nobody may change them afterwards.
 */
public final class Table {
  /** Says where a cell stands in the file that a table came from. */
  public interface Places {
    /** Returns the place of a row, such as "line 4". */
    default String ofRow(int row) {
      return "row " + (row + 1);
    }

    /** Returns the place of a cell, such as "line 4, column 2 ('dose')". */
    String of(int row, int column);
  }

  @SuppressWarnings("ArrayRecordComponent") // The storage is shared, and never compared.
  private record Cells(
      String name,
      double[] numbers,
      @Nullable String @Nullable [] texts,
      IntFunction<@Nullable String> spellings,
      boolean codes,
      List<String> levels) {
    Cells(String name, double[] numbers, @Nullable String @Nullable [] texts) {
      this(name, numbers, texts, row -> null, false, List.of());
    }

    Cells with(String heading, @Nullable String @Nullable [] words) {
      return new Cells(heading, numbers, words, spellings, codes, levels);
    }
  }

  private final String source;
  private final List<Column> columns;

  private final NameIndex index;
  private final @Nullable Column rowNames;
  private final @Nullable Places places;

  private Table(Builder builder) {
    source = builder.source;
    places = builder.places;
    columns =
        IntStream.range(0, builder.columns.size())
            .mapToObj(j -> new Column(j, builder.columns.get(j)))
            .toList();
    rowNames = builder.rowNames == null ? null : new Column(-1, builder.rowNames);
    List<String> headings = columns.stream().map(Column::name).toList();
    index =
        new NameIndex(source, headings.stream().allMatch(String::isEmpty) ? List.of() : headings);
  }

  /** Starts a table, which messages will call by the given words, such as the name of its file. */
  public static Builder builder(String source) {
    return new Builder(source);
  }

  /** Returns what messages call this table. */
  public String source() {
    return source;
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return columns.get(0).numbers().length;
  }

  /** Returns the columns, without that of the row names. There is at least one. */
  public List<Column> columns() {
    return columns;
  }

  /** Returns the column that names the rows, if there is one. */
  public Optional<Column> rowNames() {
    return Optional.ofNullable(rowNames);
  }

  /**
   * Returns the column with this name, which may be that of the row names. Case counts only where
   * two names differ in nothing else. A name that several columns have is refused.
   */
  public Optional<Column> find(String name) {
    String heading = rowNames == null || name.isEmpty() ? null : rowNames.name();
    int found = name.equals(heading) && !index.contains(name) ? -1 : index.indexOf(name);
    return found >= 0
        ? Optional.of(columns.get(found))
        : rowNames().filter(column -> name.equalsIgnoreCase(heading));
  }

  /** Returns the column with this name, or else with this number from 1, or refuses. */
  public Column column(String name) {
    return find(name).orElseGet(() -> columns.get(index.choose(name, columns.size())));
  }

  /** Returns the place of a row for a message, such as "line 4", or "row 3" without a file. */
  public String place(int row) {
    return places == null ? "row " + (row + 1) : places.ofRow(row);
  }

  /** One column of a table. */
  public final class Column {
    /** Whole numbers below this are exact, and are spelled without a fraction. */
    private static final double LARGEST_WHOLE = 0x1p53;

    private final int index;
    private final Cells cells;

    private Column(int index, Cells cells) {
      this.index = index;
      this.cells = cells;
    }

    /** Returns the heading, or "" if there is none. */
    public String name() {
      return cells.name;
    }

    /** Returns the index in {@link Table#columns()}, or -1 for the row names. */
    public int index() {
      return index;
    }

    /** Returns the table's own array of the cells, with NaN for those that are text or missing. */
    public double[] numbers() {
      return cells.numbers;
    }

    /** Returns true for a cell that is neither a number nor missing. */
    public boolean isText(int row) {
      return cells.texts != null && cells.texts[row] != null;
    }

    /** Returns true for a cell that has no value. */
    public boolean isMissing(int row) {
      return Double.isNaN(cells.numbers[row]) && !isText(row);
    }

    /** Counts the cells of text. */
    public int textCount() {
      return cells.texts == null
          ? 0
          : (int) Arrays.stream(cells.texts).filter(Objects::nonNull).count();
    }

    /** Counts the missing cells. */
    public int missingCount() {
      return (int) Arrays.stream(cells.numbers).filter(Double::isNaN).count() - textCount();
    }

    /** Returns a cell's text, or "" if it is missing. A number has one spelling: 1 for 1.0. */
    public String text(int row) {
      double value = cells.numbers[row];
      if (Double.isNaN(value)) {
        return cells.texts == null ? "" : Objects.requireNonNullElse(cells.texts[row], "");
      }
      return value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE
          ? Long.toString((long) value)
          : Double.toString(value);
    }

    /** Returns a cell as it was written, or "" if it is missing: 250.0 and 250.00 differ. */
    public String label(int row) {
      String spelling = Double.isNaN(cells.numbers[row]) ? null : cells.spellings.apply(row);
      return spelling == null ? text(row) : spelling;
    }

    /**
     * Returns true if its numbers are no quantity: they have leading zeros or are typed as text.
     */
    public boolean holdsCodes() {
      return cells.codes;
    }

    /** Returns the order in which its levels were declared, and for the others a given order. */
    public Comparator<String> levelOrder(Comparator<String> otherwise) {
      Map<String, Integer> places = new HashMap<>();
      cells.levels.forEach(
          level ->
              places.putIfAbsent(Normalizer.normalize(level, Normalizer.Form.NFC), places.size()));
      return Comparator.<String>comparingInt(level -> places.getOrDefault(level, places.size()))
          .thenComparing(otherwise);
    }

    /** Returns this column as a category, where a quoted "NA" is text rather than missing. */
    public Column asCategory() {
      @Nullable String[] texts = new String[cells.numbers.length];
      for (int row = 0; row < texts.length; row++) {
        texts[row] = isText(row) ? text(row) : isMissing(row) ? cells.spellings.apply(row) : null;
      }
      return new Column(index, cells.with(name(), texts));
    }

    /** Returns the place of a cell for a message, such as "line 4, column 2 ('dose')". */
    public String place(int row) {
      if (places != null && index >= 0) {
        return places.of(row, index);
      }
      String column = name().isEmpty() ? Integer.toString(index + 1) : Wording.quote(name());
      return Table.this.place(row) + (index < 0 && name().isEmpty() ? "" : ", column " + column);
    }
  }

  /** Collects the columns of a table, from left to right. A column without a heading has "". */
  public static final class Builder {
    private final String source;
    private final List<Cells> columns = new ArrayList<>();
    private @Nullable Cells rowNames;
    private @Nullable Places places;

    private Builder(String source) {
      this.source = source;
    }

    /** Adds a column of numbers, in which NaN is missing. The array is not copied. */
    public Builder add(String name, double[] numbers) {
      columns.add(new Cells(name, numbers, null));
      return this;
    }

    /** Adds a column of text. Spaces around a cell do not count, and null or "" is missing. */
    public Builder add(String name, @Nullable String[] texts) {
      return add(name, Vectors.filled(texts.length, Double.NaN), texts);
    }

    /** Adds a column that has its text wherever its number is NaN. The numbers are not copied. */
    public Builder add(String name, double[] numbers, @Nullable String[] texts) {
      columns.add(new Cells(name, numbers, whereNaN(name, numbers, texts)));
      return this;
    }

    /** Adds a column of another table under a name. */
    public Builder add(String name, Column column) {
      columns.add(column.cells.with(name, column.cells.texts));
      return this;
    }

    /**
     * Says how the cells of the column that was added last were written.
     *
     * @param spellings gives the text of a number, or of a missing cell that in a category is a
     *     level, or else null
     * @param codes see {@link Column#holdsCodes()}
     * @param levels those of a category in their declared order, as an R factor has them, or none
     */
    public Builder spelled(
        IntFunction<@Nullable String> spellings, boolean codes, List<String> levels) {
      check(!columns.isEmpty(), "%s has no column yet.", source);
      Cells last = columns.remove(columns.size() - 1);
      columns.add(
          new Cells(last.name, last.numbers, last.texts, spellings, codes, List.copyOf(levels)));
      return this;
    }

    /** Names the rows by a column, given as to {@link #add(String, double[], String[])}. */
    public Builder rowNames(String heading, double[] numbers, @Nullable String[] texts) {
      @Nullable String[] all = whereNaN(heading, Vectors.filled(numbers.length, Double.NaN), texts);
      rowNames =
          new Cells(
              heading,
              numbers,
              whereNaN(heading, numbers, texts),
              row -> all[row],
              false,
              List.of());
      return this;
    }

    private @Nullable String[] whereNaN(String name, double[] numbers, @Nullable String[] texts) {
      checkLength(name, texts.length, numbers.length);
      @Nullable String[] kept = new String[texts.length];
      for (int i = 0; i < kept.length; i++) {
        String text = texts[i];
        kept[i] = text == null || text.isBlank() || !Double.isNaN(numbers[i]) ? null : text.strip();
      }
      return kept;
    }

    /** Sets how messages give the place of a cell. By default they count rows from 1. */
    public Builder places(Places inFile) {
      places = inFile;
      return this;
    }

    /** Returns the table, or refuses one that has no column or columns of different lengths. */
    public Table build() {
      check(!columns.isEmpty(), "%s has no column.", source);
      int rows = columns.get(0).numbers.length;
      columns.forEach(column -> checkLength(column.name, column.numbers.length, rows));
      if (rowNames != null) {
        checkLength(rowNames.name, rowNames.numbers.length, rows);
      }
      return new Table(this);
    }

    private void checkLength(String name, int length, int rows) {
      check(
          length == rows,
          "%s has %s rows, but its column '%s' has %s.",
          source,
          rows,
          name,
          length);
    }
  }
}
