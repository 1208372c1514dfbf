package dev.ell1.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The files of the repository, for the tests that hold the docs against the code. */
final class Checkout {
  static final Path ROOT = Path.of(System.getProperty("ell1.root", "../..")).normalize();

  private Checkout() {}

  /** Returns the files with an ending, apart from hidden ones and what a build made. */
  static List<Path> files(String ending) {
    List<Path> found = new ArrayList<>();
    collect(ROOT, ending, found);
    return found;
  }

  static String read(Path file) {
    try {
      return Files.readString(ROOT.resolve(file));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static void collect(Path folder, String ending, List<Path> found) {
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        String name = entry.getFileName().toString();
        if (Files.isDirectory(entry) && !name.equals("target") && !name.startsWith(".")) {
          collect(entry, ending, found);
        } else if (name.endsWith(ending)) {
          found.add(ROOT.relativize(entry));
        }
      }
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
