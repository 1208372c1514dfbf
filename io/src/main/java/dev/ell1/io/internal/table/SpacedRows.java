package dev.ell1.io.internal.table;

import java.io.IOException;
import dev.ell1.io.internal.text.Lines;

/** Rows whose cells stand between runs of spaces and tabs. */
final class SpacedRows implements Rows {
  private final Lines lines;

  SpacedRows(Lines lines) {
    this.lines = lines;
  }

  @Override
  public boolean next(Row row) throws IOException {
    if (!lines.nextLine()) {
      return false;
    }
    row.reset(lines.number());
    while (lines.nextWord()) {
      row.add(lines.text(), lines.wordStart(), lines.wordEnd(), Row.Form.BARE);
    }
    return true;
  }

  @Override
  public char delimiter() {
    return ' ';
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
