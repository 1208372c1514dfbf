package dev.ell1.io.internal.table;

import dev.ell1.io.internal.text.Decimals;
import dev.ell1.table.Table;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects how the cells of a table were written. Text is kept, and equal cells share one string. A
 * plain number is spelled again from its value and its count of decimals, which takes one byte.
 */
final class TextCells {
  /** These stand for a missing value among numbers, but are ordinary levels of a category. */
  static final Set<String> ALSO_LEVELS = Set.of("None", "missing");

  /** A decimal in more characters than this, such as 1.234e-05, is a measurement and no code. */
  private static final int LONGEST_CODE = 8;

  private static final Pattern SHEET_CODE = Pattern.compile(".*\\d");
  private static final Pattern QUOTED_CODE = Pattern.compile("\\d{4,}");

  private static final class Column {
    final List<@Nullable String> cells = new ArrayList<>();
    final BitSet gaps = new BitSet();
    int words;
    int typedNumbers;
    boolean padded;
  }

  private final Column[] columns;
  private final Map<String, String> distinct = new HashMap<>();
  private final List<byte[]> decimals = new ArrayList<>();
  private long quotedNumbers;

  TextCells(int width) {
    columns = Stream.generate(Column::new).limit(width).toArray(Column[]::new);
  }

  /** Starts a row, given the decimals of those of its cells that will not be set. */
  void startRow(byte[] known, int from) {
    decimals.add(Arrays.copyOfRange(known, from, from + columns.length));
  }

  /** Sets a cell that is text or, if it is a gap, may be text in a category. */
  void setText(int at, String cell, boolean gap) {
    keep(at, cell);
    columns[at].gaps.set(decimals.size() - 1, gap);
    columns[at].words += gap ? 0 : 1;
  }

  /** Sets a number, given the digits after its mark. */
  void setNumber(int at, Cell cell, int places, boolean sheet) {
    boolean stored = cell.form() == Cell.Form.STORED_NUMBER;
    String text = cell.text();
    decimals.get(decimals.size() - 1)[at] = (byte) (stored ? 0 : places);
    if (!stored && needsItsText(text.toCharArray(), 0, text.length(), places)) {
      keep(at, text);
      columns[at].padded |= isPadded(text.toCharArray(), 0, text.length());
    }
    if (sheet ? !stored : cell.isQuoted()) {
      quotedNumbers++;
      // Programs also quote fractions and small numbers that are quantities. TRUE is no code.
      columns[at].typedNumbers +=
          (sheet ? SHEET_CODE : QUOTED_CODE).matcher(text).matches() ? 1 : 0;
    }
  }

  /** Returns true for a code that its value and its places do not spell: 007, 1E5, or 19 digits. */
  static boolean needsItsText(char[] text, int from, int to, int places) {
    boolean measurement = false;
    for (int at = from; places < 0 && to - from > LONGEST_CODE && at < to && !measurement; at++) {
      measurement = text[at] == '.' || text[at] == ',';
    }
    return isPadded(text, from, to) || (places < 0 && !measurement);
  }

  private static boolean isPadded(char[] text, int from, int to) {
    return to - from > 1 && text[from] == '0' && Decimals.isDigit(text[from + 1]);
  }

  private void keep(int at, String cell) {
    List<@Nullable String> cells = columns[at].cells;
    cells.addAll(Collections.nCopies(decimals.size() - 1 - cells.size(), null));
    cells.add(distinct.computeIfAbsent(cell, same -> same));
  }

  /** Returns the text of each column, given the numbers and their decimal mark. */
  List<Table.Column> finish(List<double[]> numbers, char mark) {
    distinct.clear();
    long[] counts = numbers.stream().mapToLong(TextCells::countNumbers).toArray();
    // Quotes say nothing where every number has them.
    boolean typed = quotedNumbers < Arrays.stream(counts).sum();
    Table.Builder all = Table.builder("");
    for (int j = 0; j < columns.length; j++) {
      int at = j;
      Column column = columns[at];
      double[] values = numbers.get(at);
      @Nullable String[] texts = new String[column.cells.isEmpty() ? 0 : values.length];
      for (int i = 0; i < column.cells.size(); i++) {
        String cell = Double.isNaN(values[i]) ? column.cells.get(i) : null;
        boolean level = cell != null && column.words >= counts[at] && ALSO_LEVELS.contains(cell);
        texts[i] = column.gaps.get(i) && !level ? null : cell;
      }
      boolean codes =
          column.padded || (typed && counts[at] > 0 && column.typedNumbers == counts[at]);
      (texts.length == 0 ? all.add("", values) : all.add("", values, texts))
          .spelled(row -> spelling(row, at, values[row], mark), codes, List.of());
    }
    return all.build().columns();
  }

  private static long countNumbers(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
  }

  private @Nullable String spelling(int row, int at, double value, char mark) {
    String cell = row < columns[at].cells.size() ? columns[at].cells.get(row) : null;
    int places = decimals.get(row)[at];
    return cell != null || places <= 0 || !Double.isFinite(value)
        ? cell
        : new BigDecimal(value)
            .setScale(places, RoundingMode.HALF_EVEN)
            .toPlainString()
            .replace('.', mark);
  }
}
