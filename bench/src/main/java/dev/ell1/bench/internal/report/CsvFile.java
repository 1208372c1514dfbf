package dev.ell1.bench.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ell1.io.CsvTable;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A CSV file whose lines reach the disk as they come, so that even a kill loses none. */
final class CsvFile implements Closeable {
  private final List<String> header;
  private final OutputStream out;

  CsvFile(Path file, List<String> header) throws IOException {
    this.header = header;
    // Unlike a channel, this stream is not closed by the interrupt that cancels a run.
    out = new FileOutputStream(file.toFile());
    out.write(new CsvTable(header).toString().getBytes(UTF_8));
  }

  /** Appends lines, in which NaN and the empty text are empty cells. */
  void append(List<? extends Collection<?>> lines) throws IOException {
    CsvTable table = new CsvTable(header);
    int written = table.toString().length();
    for (Collection<?> line : lines) {
      List<@Nullable Object> cells = new ArrayList<>();
      line.forEach(cell -> cells.add(cell.equals(Double.NaN) || cell.equals("") ? null : cell));
      table.add(cells);
    }
    out.write(table.toString().substring(written).getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
