package dev.ell1.io.internal.table;

import dev.ell1.io.internal.array.Dense;
import java.util.regex.Pattern;

/** Recognises the row of totals below a table, which would pass for one more observation. */
final class SummaryRows {
  /** What the commonest languages of spreadsheets call it. It may also have no name at all. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?iu)(?:(?:grand )?total[es]?|sum|summe|gesamt|somme|suma|totaal|all|mean|average|mittelwert|\u5408\u8a08|\u0438\u0442\u043e\u0433\u043e|):?");

  /** A total may be saved with fewer digits than it has. */
  private static final double ROUNDING = 0.01;

  private SummaryRows() {}

  /** Returns true if the last row is named so, and has the sum or the mean of some column. */
  static boolean isLast(String lastName, Dense table) {
    int last = table.rowCount() - 1;
    if (last == 0 || !NAME.matcher(lastName).matches()) {
      return false;
    }
    long columns = table.columnCount();
    for (int j = 0; j < columns; j++) {
      double sum = 0;
      for (int i = 0; i < last; i++) {
        sum += table.part(i * columns + j, 0);
      }
      double given = table.part(last * columns + j, 0);
      if (Math.min(Math.abs(given - sum), Math.abs(given - sum / last))
          < ROUNDING * Math.abs(given)) {
        return true;
      }
    }
    return false;
  }
}
