package dev.ell1.io;

import dev.ell1.input.BadInputException;
import dev.ell1.io.internal.bart.Cfl;
import dev.ell1.io.internal.source.TemporaryFiles;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps results and inputs from being lost. An instance checks each output of a job before the work
 * starts; the static methods write a file so that it is either complete or as it was before.
 */
public final class Outputs {
  /** Writes the bytes of a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes to a buffered stream, which it need not close. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** As many links as Linux follows. */
  private static final int MOST_LINKS = 40;

  private static final Path DESCRIPTORS = Path.of("/dev/fd");

  private final List<Path> inputs = new ArrayList<>();
  private final Set<Path> outputs = new HashSet<>();

  private Outputs() {}

  /** Starts the checks of a job that reads the given FILE or FILE:NAME. Nulls are left out. */
  public static Outputs protecting(@Nullable String... inputs) {
    Outputs checks = new Outputs();
    for (String input : inputs) {
      if (input != null) {
        Path file = Cfl.dataOf(ArrayFiles.fileOf(input));
        checks.inputs.add(file);
        if (Cfl.isData(file)) {
          checks.inputs.add(Cfl.headerOf(file));
        }
      }
    }
    return checks;
  }

  /** Does {@link #check}, and checks that {@link ArrayFiles#write} knows the extension. */
  public Outputs checkArray(@Nullable Path output) {
    if (output != null) {
      ArrayFiles.formatOf(output);
    }
    return check(output).check(output != null && Cfl.isData(output) ? Cfl.headerOf(output) : null);
  }

  /** Does {@link #check}, and checks that {@link Pictures#write} knows the extension. */
  public Outputs checkPicture(@Nullable Path output) {
    if (output != null) {
      Pictures.formatOf(output);
    }
    return check(output);
  }

  /**
   * Checks that a file can be written, and that it is neither an input nor an output checked
   * earlier, under any name or link. It changes no file, and accepts null for no output.
   */
  public Outputs check(@Nullable Path output) {
    if (output == null) {
      return this;
    }
    try {
      for (Path input : inputs) {
        if (Files.isRegularFile(input) && isSameFile(input, output)) {
          throw BadInputException.refusal(
              "Writing %s would overwrite the input %s. Choose another name.", output, input);
        }
      }
      if (isStream(output)) {
        return this;
      }
      Path target = target(output);
      if (!outputs.add(target)) {
        throw new BadInputException(output + " is named for two outputs. Give each its own file.");
      }
      Files.delete(Files.createFile(temporaryBeside(target)));
      return this;
    } catch (IOException e) {
      throw unwritable(output, e);
    }
  }

  /** Writes text as UTF-8, in the way of {@link #write(Path, Content)}. */
  public static void writeText(Path output, String text) {
    write(output, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Writes a temporary file beside the output, and renames it once complete. A link is followed,
   * and a file that is replaced keeps its permissions. A pipe, a device or /dev/stdout is appended
   * to.
   */
  public static void write(Path output, Content content) {
    try {
      if (isStream(output)) {
        fill(openStream(output), content);
        return;
      }
      Path target = target(output);
      Path temporary = TemporaryFiles.track(Files.createFile(temporaryBeside(target)));
      try {
        PosixFileAttributeView view =
            Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        if (view != null && Files.exists(target)) {
          view.setPermissions(Files.getPosixFilePermissions(target));
        }
        // Unlike a channel, this stream survives the interrupt that cancelled a solve.
        fill(new FileOutputStream(temporary.toFile()), content);
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        TemporaryFiles.delete(temporary);
      }
    } catch (IOException e) {
      throw unwritable(output, e);
    }
  }

  private static void fill(OutputStream file, Content content) throws IOException {
    try (file;
        OutputStream out = new BufferedOutputStream(file, 1 << 16)) {
      content.writeTo(out);
    }
  }

  /** Returns true for a pipe, a device, and a file that is open already, as behind /dev/stdout. */
  private static boolean isStream(Path output) throws IOException {
    return Files.exists(output)
        && !Files.isDirectory(output)
        && (!Files.isRegularFile(output)
            || isSameFile(DESCRIPTORS, output.toAbsolutePath().resolveSibling("."))
            || standardStream(output) != null);
  }

  private static @Nullable FileDescriptor standardStream(Path output) throws IOException {
    return isSameFile(DESCRIPTORS.resolve("1"), output)
        ? FileDescriptor.out
        : isSameFile(DESCRIPTORS.resolve("2"), output) ? FileDescriptor.err : null;
  }

  /** A standard stream is written at its own position and left open, since more may follow. */
  private static OutputStream openStream(Path output) throws IOException {
    FileDescriptor standard = standardStream(output);
    return standard == null
        ? new FileOutputStream(output.toFile(), true)
        : CloseShieldOutputStream.wrap(new FileOutputStream(standard));
  }

  private static boolean isSameFile(Path one, Path other) throws IOException {
    return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
  }

  /** Returns the file that a name stands for once links are followed, if it may be written. */
  private static Path target(Path output) throws IOException {
    Path target = output.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    Path folder = target.getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw new IOException("it is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw new IOException("there is no folder " + folder);
    }
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new IOException("it is read-only");
    }
    return folder.toRealPath().resolve(target.getFileName());
  }

  private static Path temporaryBeside(Path target) {
    return target.resolveSibling(
        ".ell1-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
  }

  private static BadInputException unwritable(Path output, IOException failure) {
    String reason =
        failure instanceof FileSystemException system
            ? Objects.requireNonNullElse(system.getReason(), "no file can be made in its folder")
            : failure.getMessage();
    return new BadInputException(
        output + " cannot be written: " + reason + ". Choose another place.", failure);
  }
}
