package dev.ell1.io.internal.table;

import dev.ell1.input.BadInputException;
import dev.ell1.input.Parameter;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.Origin;
import dev.ell1.io.internal.source.Hints;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.text.Lines;
import dev.ell1.io.internal.text.NumberText;
import dev.ell1.io.internal.text.NumberText.Value;
import dev.ell1.linear.Field;
import dev.ell1.table.Table;
import dev.ell1.table.internal.SummaryRow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table's rows into numbers and names, refusing each fault with its line and column. */
final class TableBuilder {
  /** A first column of text names the rows if this share of its cells differ. Names may recur. */
  private static final double DISTINCT_NAMES = 0.9;

  private final NamedFile source;
  private final TableLayout layout;
  private final Hints hints;
  private final boolean sheet;
  private final CellNumbers numbers;

  /** True if only the whole of the first column can tell row names from a category. */
  private final boolean namesUndecided;

  private final boolean readsNames;
  private final int first;
  private final int end;
  private final RowBlocks blocks;
  private final @Nullable TextCells texts;
  private final Set<Double> missingNumbers = new HashSet<>();
  private final List<String> rowNames = new ArrayList<>();
  private final IntStream.Builder lines = IntStream.builder();
  private final PlainLine plain;
  private final BitSet written;
  private int previousLine;
  int rows;

  /** The number of rows that are blank lines. */
  int blanks;

  private long missing;

  /** Prepares to read all columns or the named one, given the lines that are not blank. */
  TableBuilder(
      NamedFile source,
      TableLayout layout,
      char delimiter,
      Hints hints,
      @Nullable String column,
      BitSet written) {
    this.source = source;
    this.layout = layout;
    this.hints = hints;
    this.sheet = delimiter == 0;
    this.written = written;
    namesUndecided = hints.keepsText && column == null && layout.startsWithWords();
    first = column != null ? layout.find(column) : namesUndecided ? layout.start : layout.first();
    end = column == null ? layout.end : first + 1;
    readsNames = namesUndecided || (layout.hasRowNames() && first > layout.start);
    plain = new PlainLine(delimiter, layout.start + (readsNames ? 1 : 0), hints, layout.end);
    texts = hints.keepsText ? new TextCells(end - first) : null;
    hints.missingMarks.forEach(mark -> missingNumbers.add(NumberText.POINT.realOrNaN(mark)));
    missingNumbers.remove(Double.NaN);
    blocks = new RowBlocks(source.label(), end - first);
    numbers = new CellNumbers(source, hints.decimalMark, delimiter);
    for (Row row : layout.body) {
      IntStream.range(layout.first(), layout.end)
          .filter(j -> !layout.kinds.holdsText(j))
          .forEach(j -> numbers.learn(row.cell(j)));
    }
    previousLine = layout.header == null ? hints.skippedLines : layout.header.line();
    layout.body.forEach(this::add);
  }

  void add(Row row) {
    boolean tooShort = row.size() < layout.end && !sheet;
    if (layout.kinds.isRemark(row)) {
      throw source.refusal(
          row.line(),
          "%s starts a row without numbers, such as a footnote or a second header. Remove the row, or put # before it.",
          row.lead());
    } else if (tooShort || row.used() > layout.end) {
      throw source.refusal(
          row.line(),
          "found %s, but %s has %s. Every row needs the same number.",
          Wording.count(tooShort ? row.size() : row.used(), "cell"),
          source.line(layout.body.get(0).line()),
          layout.end);
    } else if (row.indent() < layout.start && row.used() > 0) {
      String sentence = "column %s has a value here, but is empty above. Fill it or clear it.";
      throw source.refusal(row.line(), sentence, row.indent() + 1);
    }
    passOverLinesAbove(row.line());
    store(row.line(), row::cell);
  }

  /** Adds a line of text in one pass. Returns false if it has to be split first. */
  boolean addPlain(@Nullable Lines text) {
    if (text == null
        || text.number > previousLine + 1
        || layout.start > 0
        || !missingNumbers.isEmpty()) {
      return false;
    }
    int setAside = plain.parse(text, numbers.forPlainCells());
    if (setAside == 0 && numbers.isSettled()) {
      startRow(text.number);
    } else if (setAside >= 0) {
      store(text.number, j -> plain.others()[j]);
    }
    return setAside >= 0;
  }

  /**
   * In a single column a blank line is an empty cell, so that a series with gaps does not shift.
   */
  private void passOverLinesAbove(int next) {
    boolean single = layout.end - layout.start == 1;
    boolean started = rows > 0 || (single && layout.header != null);
    for (int line = previousLine + 1; line < next; line++) {
      if (started && single && hints.blanksAreGaps && !written.get(line)) {
        store(line, j -> Cell.EMPTY);
        blanks++;
      } else if (rows > 0 || (single && !sheet && written.previousSetBit(next - 1) < 0)) {
        source.noteFirst("skipped blank rows or comments, the first in %s.", line);
      }
    }
  }

  /** Starts a row with the numbers of {@link #plain}. */
  private void startRow(int line) {
    previousLine = line;
    lines.add(line);
    rows++;
    blocks.startRow(plain.values(), first);
    if (texts != null) {
      texts.startRow(plain.places(), first);
    }
  }

  /** Stores a row, whose cells are null where {@link #plain} has their numbers. */
  private void store(int line, IntFunction<@Nullable Cell> cells) {
    startRow(line);
    if (readsNames) {
      rowNames.add(Objects.requireNonNull(cells.apply(layout.start)).name());
    }
    for (int j = first; j < end; j++) {
      Cell cell = cells.apply(j);
      if (cell == null) {
        numbers.sawUnmarked(j, plain.values()[j]);
      } else {
        put(cell, j);
      }
    }
  }

  private void put(Cell cell, int column) {
    int at = column - first;
    boolean amongText = hints.keepsText && layout.kinds.holdsText(column);
    // A cell like 1,5 among text is no evidence of the table's decimal mark.
    Value value =
        amongText && cell.text().contains(",") ? null : numbers.parse(cell, previousLine, column);
    boolean nan = value != null && Double.isNaN(value.re());
    boolean gap =
        value == null
            ? cell.isMissing()
            : (nan && !value.isComplex()) || missingNumbers.contains(value.re());
    if (value != null && !gap && !(texts != null && value.isComplex())) {
      blocks.set(at, value.re());
      if (value.isComplex()) {
        blocks.setImaginary(at, value.im());
      } else if (texts != null) {
        texts.setNumber(at, cell, value.places(), sheet);
      }
      return;
    }
    blocks.set(at, Double.NaN);
    boolean otherMark = value == null && !amongText && cell.isNumber();
    if (!gap && (texts == null || otherMark)) {
      throw notANumber(cell, column, otherMark);
    } else if (texts == null) {
      missing++;
    } else if (!gap || mayBeLevel(cell) || (nan && !cell.isMissing())) {
      texts.setText(at, cell.name(), gap);
    }
  }

  /** Returns true for a gap that in a category is a level, as the region "NA" in quotes is. */
  private boolean mayBeLevel(Cell cell) {
    return cell.isQuoted()
        || (hints.missingMarks.equals(Hints.USUAL_MARKS)
            && TextCells.ALSO_LEVELS.contains(cell.text()));
  }

  private BadInputException notANumber(Cell cell, int column, boolean otherMark) {
    String fault =
        "is not a number. Correct it, remove its row or column, or name it as a gap with";
    Parameter wayOut = Hints.NA;
    if (otherMark) {
      fault = "has another decimal mark than the rest. Use one mark throughout, or name it with";
      wayOut = Hints.DECIMAL;
    } else if (column == layout.start && end > column + 1 && layout.kinds.holdsText(column)) {
      fault = "is not a number. Correct it or remove it; if this column names the rows, give";
      wayOut = Hints.ROW_NAMES.is(true);
    }
    String place = places("", row -> previousLine, List.of()).of(rows - 1, column - first);
    return BadInputException.refusal(
        "%s, %s: %s %s %s.", source.label(), place, cell, fault, wayOut);
  }

  private CellPlaces places(String table, IntUnaryOperator lineOf, List<Table.Column> text) {
    return new CellPlaces(
        table, sheet, lineOf, first, layout.names(first, end), layout.rowNamesHeading(), text);
  }

  /** Ends the table, given a key that tells its file and sheet from every other, and its name. */
  Contents build(String table, String name) {
    char mark = numbers.finish();
    Dense values = blocks.toDense();
    List<double[]> columns =
        IntStream.range(0, values.field() == Field.REAL ? end - first : 0)
            .mapToObj(values::column)
            .toList();
    int[] lineOf = lines.build().toArray();
    List<String> names = layout.names(first, end);
    // In a bare matrix or vector, a row may well be the sum of the others.
    if ((texts != null && end - first > 1) || readsNames || !names.isEmpty()) {
      SummaryRow.find(columns).ifPresent(found -> question(found, lineOf[found.row()]));
    }
    if (blanks > 0) {
      source.note(
          "has one column, so read %s as missing.",
          Wording.count(blanks, "blank " + source.lineWord()));
    }
    if (missing > blanks) {
      source.note("read %s as NaN.", Wording.count(missing, "missing value"));
    }
    Origin places =
        places(table, row -> lineOf[row], texts == null ? List.of() : texts.finish(columns, mark));
    boolean category = namesUndecided && new HashSet<>(rowNames).size() < DISTINCT_NAMES * rows;
    Contents all =
        new Contents(
            values,
            name,
            category ? List.of() : List.copyOf(rowNames),
            names,
            places,
            j -> j,
            null);
    if (!namesUndecided || category) {
      return all;
    }
    layout.tellRowNames();
    return all.columns(IntStream.range(1, end - first).toArray());
  }

  private void question(SummaryRow found, int line) {
    if (found.certain() && hints.rowNames == null) {
      Parameter keeps = Hints.ROW_NAMES.is(layout.hasRowNames());
      throw source.refusal(line, "this row %s To keep it, give %s.", SummaryRow.ADVICE, keeps);
    }
    source.note("%s %s", source.line(line), SummaryRow.ADVICE);
  }
}
