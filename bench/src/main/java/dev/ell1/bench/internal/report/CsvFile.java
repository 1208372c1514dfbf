package dev.ell1.bench.internal.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/** A CSV file whose lines reach the disk as they come, so that even a kill loses none. */
final class CsvFile implements Closeable {
  private final CsvWriter writer;

  CsvFile(Path file, List<String> header) throws IOException {
    // Unlike a channel, this stream is not closed by the interrupt that cancels a run.
    Writer out =
        new OutputStreamWriter(new FileOutputStream(file.toFile()), StandardCharsets.UTF_8);
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    append(List.of(header));
  }

  void append(List<? extends Collection<?>> lines) throws IOException {
    try {
      lines.forEach(line -> writer.writeRecord(line.stream().map(CsvFile::cell).toList()));
    } catch (UncheckedIOException failure) {
      throw new IOException(failure.getMessage(), failure);
    }
    writer.flush();
  }

  /** Writes every digit of a number, NaN as nothing, and text so that it is never a formula. */
  private static String cell(Object value) {
    String text = value.toString();
    if (value instanceof Double number) {
      return number.isNaN() ? "" : text.replaceFirst("\\.0$", "");
    }
    return text.matches("(?s)[-=+@\\t\\r].*") ? "'" + text : text;
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
