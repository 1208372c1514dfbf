package dev.ell1.io.internal.table;

import java.io.IOException;
import java.util.Iterator;
import dev.ell1.io.internal.source.Source;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.Reader;
import java.io.UncheckedIOException;

/** Rows of RFC 4180, with any delimiter. */
final class DelimitedRows extends AbstractBaseCsvCallbackHandler<Row> implements Rows {
  private final Source source;
  private final char delimiter;
  private final Reader text;
  private final Iterator<Row> records;
  private Row current = new Row();

  DelimitedRows(Source source, Reader text, char delimiter) {
    this.source = source;
    this.delimiter = delimiter;
    this.text = text;
    this.records =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowExtraCharsAfterClosingQuote(true)
            .allowUnclosedQuote(false)
            .build(this, text)
            .iterator();
  }

  @Override
  public boolean next(Row row) throws IOException {
    current = row;
    try {
      boolean found = records.hasNext();
      if (found) {
        records.next();
      }
      return found;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      throw source.refusal(getStartingLineNumber(), "a cell does not end. Is a quotation mark left open?");
    }
  }

  @Override
  protected void handleBegin(long line) {
    current.reset((int) line);
  }

  @Override
  protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
    current.add(buffer, offset, offset + length, quoted ? Row.Form.QUOTED : Row.Form.BARE);
  }

  @Override
  protected Row buildRecord() {
    return current;
  }

  @Override
  public char delimiter() {
    return delimiter;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
