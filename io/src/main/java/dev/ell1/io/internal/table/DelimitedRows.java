package dev.ell1.io.internal.table;

import dev.ell1.io.internal.text.Decoding;
import java.util.stream.Stream;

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

  DelimitedRows(Source source, Decoding decoding, char delimiter) throws IOException {
    this.source = source;
    this.delimiter = delimiter;
    String head = decoding.head(source);
    // FastCSV's parser for spaces around quotation marks is the slower one.
    boolean padded = Stream.of("\" " + delimiter, "\"  ", "\" \r", "\" \n", delimiter + " \"", "  \"").anyMatch(head::contains);
    this.text = decoding.open(source);
    this.records =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .trimWhitespacesAroundQuotes(padded)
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
      throw source.refusal(getStartingLineNumber(), "a quotation mark is left open, or text follows a closing one. Correct the cell.");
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
