package dev.ell1.io.internal.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Deletes the files that are still in use when the JVM is told to end, as by a second Ctrl-C.
 * Unlike {@code File.deleteOnExit}, it forgets each file once that is gone.
 */
public final class TemporaryFiles {
  private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();

  static {
    try {
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> IN_USE.forEach(file -> file.toFile().delete())));
    } catch (IllegalStateException endingAlready) {
      // A caller's own shutdown hook is writing, and the JVM waits for it.
    }
  }

  private TemporaryFiles() {}

  /** Returns a new file, which is deleted at the latest when the JVM ends. */
  public static Path track(Path file) {
    IN_USE.add(file);
    return file;
  }

  /** Deletes a file, unless it has been renamed. */
  public static void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
    IN_USE.remove(file);
  }
}
