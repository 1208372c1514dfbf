package dev.ell1.io.internal.table;

import dev.ell1.input.BadInputException;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.FilePlaces;
import dev.ell1.io.internal.array.TableText;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.TableHints;
import dev.ell1.io.internal.text.Lines;
import dev.ell1.io.internal.text.NumberText;
import dev.ell1.linear.Field;
import dev.ell1.table.internal.SummaryRow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table's rows into numbers and names, refusing each fault with its line and column. */
final class TableBuilder {
  /** A first column of text names the rows if this share of its cells differ. Names may recur. */
  private static final double DISTINCT_NAMES = 0.9;

  private final NamedFile source;
  private final TableLayout layout;
  private final TableHints hints;
  private final boolean sheet;
  private final CellKinds kinds = new CellKinds();
  private final CellNumbers numbers;

  /** True if only the whole of the first column can tell row names from a category. */
  private final boolean namesUndecided;

  private final boolean readsNames;
  private final int first;
  private final int end;
  private final RowBlocks blocks;
  private final @Nullable TextCells texts;
  private final Set<Double> missingNumbers;
  private final List<String> rowNames = new ArrayList<>();
  private final IntStream.Builder lines = IntStream.builder();
  private final PlainLine plain;
  private int previousLine;
  private boolean sawGap;
  private int rows;
  private long missing;

  /** Prepares to read all columns, or only the named one. */
  TableBuilder(
      NamedFile source,
      TableLayout layout,
      char delimiter,
      TableHints hints,
      @Nullable String column) {
    this.source = source;
    this.layout = layout;
    this.hints = hints;
    this.sheet = delimiter == 0;
    namesUndecided = hints.keepsText() && column == null && layout.startsWithWords();
    first = column != null ? layout.find(column) : namesUndecided ? layout.start() : layout.first();
    end = column == null ? layout.end() : first + 1;
    readsNames = namesUndecided || (layout.hasRowNames() && first > layout.start());
    plain =
        new PlainLine(
            delimiter, readsNames ? layout.start() + 1 : layout.start(), layout.end(), hints);
    texts = hints.keepsText() ? new TextCells(end - first) : null;
    missingNumbers =
        hints.missingMarks().stream()
            .map(new NumberText('.')::realOrNaN)
            .filter(mark -> !mark.isNaN())
            .collect(Collectors.toSet());
    blocks = new RowBlocks(source.label(), end - first);
    numbers = new CellNumbers(source, hints.decimalMark(), delimiter);
    for (Row row : layout.body()) {
      for (int j = layout.first(); j < layout.end(); j++) {
        if (!layout.rows().holdsText(j)) {
          numbers.learn(row, j);
        }
      }
    }
    layout.body().forEach(this::add);
  }

  int rowCount() {
    return rows;
  }

  void add(Row row) {
    if (layout.rows().isRemark(row)) {
      throw source.refusal(
          row.line(),
          Wording.quote(row.cell(row.indent()))
              + " starts a row without numbers, such as a footnote or a second header."
              + " Remove the row, or put # before it.");
    }
    checkWidth(row);
    startRow(row.line());
    if (readsNames) {
      rowNames.add(row.name(layout.start()));
    }
    for (int j = first; j < end; j++) {
      put(row, j, j);
    }
  }

  /** Adds the current line in one pass. Returns false if it has to be split first. */
  boolean addPlain(Lines line) {
    Row others = plain.others;
    if (layout.start() > 0
        || !missingNumbers.isEmpty()
        || !plain.parse(
            line.text(), line.lineStart(), line.lineEnd(), line.number(), numbers.forPlainCells())
        || (others.size() == layout.end() && !kinds.isNumber(others, others.size() - 1))) {
      return false;
    }
    startRow(line.number());
    blocks.setRow(plain.values, first);
    if (!numbers.isSettled()) {
      recordWholeNumbers();
    }
    if (readsNames) {
      rowNames.add(others.name(0));
    }
    for (int k = 0; k < others.size(); k++) {
      int column = plain.columnOfOther[k];
      if (column >= first && column < end) {
        put(others, k, column);
      }
    }
    return true;
  }

  private void recordWholeNumbers() {
    int other = 0;
    for (int column = 0; column < end; column++) {
      if (other < plain.others.size() && plain.columnOfOther[other] == column) {
        other++;
      } else {
        numbers.sawWholeNumber(column, plain.values[column]);
      }
    }
  }

  /** Stores cell j of a row, which stands in the given column of its line. */
  private void put(Row row, int j, int column) {
    int at = column - first;
    boolean amongText = hints.keepsText() && layout.rows().holdsText(column);
    // A cell like 1,5 among text is no evidence of the table's decimal mark.
    boolean number = !(amongText && row.hasComma(j)) && numbers.parse(row, j, column);
    NumberText value = numbers.last();
    boolean gap =
        number
            ? (Double.isNaN(value.re()) && !value.isComplex())
                || (!missingNumbers.isEmpty() && missingNumbers.contains(value.re()))
            : row.isMissing(j);
    if (number && !gap && !(texts != null && value.isComplex())) {
      blocks.set(at, value.re());
      if (value.isComplex()) {
        blocks.setImaginary(at, value.im());
      } else if (texts != null) {
        texts.setNumber(at, row, j, value, sheet);
      }
      return;
    }
    blocks.set(at, Double.NaN);
    boolean otherMark = !number && !amongText && kinds.isNumber(row, j);
    if (!gap && (texts == null || otherMark)) {
      throw notANumber(row, j, column, otherMark);
    } else if (texts == null) {
      missing++;
    } else if (!gap || mayBeLevel(row, j, number)) {
      texts.setText(at, row.name(j), gap);
    }
  }

  /** Returns true for a gap that in a category is a level, as the region "NA" in quotes is. */
  private boolean mayBeLevel(Row row, int j, boolean number) {
    boolean usual = hints.missingMarks().equals(TableHints.USUAL_MARKS);
    return row.form(j) == Row.Form.QUOTED
        || (usual && TextCells.ALSO_LEVELS.contains(row.cell(j)))
        || (number && Double.isNaN(numbers.last().re()) && !row.isMissing(j));
  }

  private void startRow(int line) {
    int gap = previousLine + 1;
    if (rows > 0 && line > gap && !sawGap) {
      sawGap = true;
      source.note(
          "skipped blank rows or comments among the data, the first in " + source.line(gap) + ".");
    }
    previousLine = line;
    blocks.startRow();
    if (texts != null) {
      texts.startRow(plain.decimals, first);
    }
    lines.add(line);
    rows++;
  }

  private void checkWidth(Row row) {
    boolean tooShort = row.size() < layout.end() && !sheet;
    if (tooShort || row.used() > layout.end()) {
      throw source.refusal(
          row.line(),
          "found %s, but %s has %s. Every row needs the same number.",
          Wording.count(tooShort ? row.size() : row.used(), "cell"),
          source.line(layout.body().get(0).line()),
          layout.end());
    }
    if (row.indent() < layout.start() && row.used() > 0) {
      throw source.refusal(
          row.line(),
          "column %s has a value here, but is empty above. Fill it or clear it.",
          row.indent() + 1);
    }
  }

  private BadInputException notANumber(Row row, int j, int column, boolean otherMark) {
    Message wayOut =
        Message.of(
            "is not a number. Correct it, remove its row or column, or name it as a gap with %s.",
            TableHints.NA);
    if (otherMark) {
      wayOut =
          Message.of(
              "has another decimal mark than the rest. Use one mark throughout, or name it with %s.",
              TableHints.DECIMAL);
    } else if (column == layout.start() && end > column + 1 && layout.rows().holdsText(column)) {
      wayOut =
          Message.of(
              "is not a number. Correct it or remove it; if this column names the rows, give %s.",
              TableHints.ROW_NAMES.is(true));
    }
    int line = row.line();
    String place =
        new CellPlaces("", sheet, any -> line, first, layout.names(first, end))
            .of(rows - 1, column - first);
    return BadInputException.refusal(
        "%s, %s: %s %s", source.label(), place, Wording.quote(row.cell(j)), wayOut);
  }

  /** Ends the table, given a key that tells its file and sheet from every other. */
  Contents build(String table) {
    numbers.finish();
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
    if (missing > 0) {
      source.note("read " + Wording.count(missing, "missing value") + " as NaN.");
    }
    TableText text =
        texts == null
            ? TableText.NONE
            : new TableText(texts.finish(columns, numbers.mark()), layout.rowNamesHeading());
    FilePlaces places = new CellPlaces(table, sheet, row -> lineOf[row], first, names);
    boolean category = namesUndecided && new HashSet<>(rowNames).size() < DISTINCT_NAMES * rows;
    Contents all =
        new Contents(
            values, "", category ? List.of() : List.copyOf(rowNames), names, text, places, null);
    if (!namesUndecided || category) {
      return all;
    }
    layout.tellRowNames();
    return all.columns(IntStream.range(1, end - first).toArray());
  }

  private void question(SummaryRow found, int line) {
    if (found.certain() && hints.rowNames() == null) {
      Parameter keeps = TableHints.ROW_NAMES.is(layout.hasRowNames());
      throw source.refusal(line, "this row %s To keep it, give %s.", SummaryRow.ADVICE, keeps);
    }
    source.note(source.line(line) + " " + SummaryRow.ADVICE);
  }
}
