package dev.ell1.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.input.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/** A folder of files that tests make, read and expect refusals of. */
final class Scratch implements AutoCloseable {
  final Path folder;
  final List<String> notes = new ArrayList<>();
  ReadOptions options = ReadOptions.defaults().withNotes(notes::add);

  Scratch() {
    try {
      folder = Files.createTempDirectory("ell1-io");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path put(String name, byte[] bytes) {
    try {
      // Overwriting makes some file systems wait for the disk.
      Files.deleteIfExists(folder.resolve(name));
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path put(String name, String text) {
    return put(name, text.getBytes(StandardCharsets.UTF_8));
  }

  DataArray read(String fileAndName) {
    return ArrayFiles.read(folder + File.separator + fileAndName, options);
  }

  DataArray table(String text) {
    put("t.csv", text);
    return read("t.csv");
  }

  static void assertMatrix(double[][] rows, DataArray array) {
    assertArrayEquals(
        new int[] {rows.length, rows[0].length / array.field().width()}, array.shape());
    assertArrayEquals(
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray(), array.values());
  }

  static void assertRefused(Executable action, String... words) {
    String message = assertThrows(BadInputException.class, action).getMessage();
    for (String word : words) {
      assertTrue(message.contains(word), () -> "'" + word + "' is not in: " + message);
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
