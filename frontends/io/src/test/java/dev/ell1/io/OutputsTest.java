package dev.ell1.io;

import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.linear.Field;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Links and permissions are POSIX's.")
class OutputsTest {
  @AutoClose final Scratch files = new Scratch();

  private long fileCount() throws IOException {
    try (Stream<Path> all = Files.list(files.folder)) {
      return all.count();
    }
  }

  @Test
  void anInputIsRecognisedUnderEveryName() throws IOException {
    Path input = files.put("a:1.csv", "1");
    Path soft = Files.createSymbolicLink(files.folder.resolve("soft.csv"), input.getFileName());
    Path hard = Files.createLink(files.folder.resolve("hard.csv"), input);
    for (Path output : List.of(input, soft, hard, files.folder.resolve("./a:1.csv"))) {
      assertRefused(
          () -> Outputs.protecting(null, input + ":b").check(output), "overwrite the input");
    }
  }

  @Test
  void aBadOutputIsRefusedAndAGoodOneIsNotTouched() throws IOException {
    Path good = files.folder.resolve("x.npy");
    assertRefused(() -> Outputs.protecting().checkArray(files.folder.resolve("x.npy.gz")), ".csv");
    assertRefused(() -> Outputs.protecting().checkPicture(good), ".png");
    assertRefused(() -> Outputs.protecting().check(files.folder.resolve("no/x.npy")), "no folder");
    assertRefused(() -> Outputs.protecting().check(files.folder), "is a folder");
    assertRefused(
        () -> Outputs.protecting().checkArray(good).checkArray(null).check(good), "two outputs");
    assertEquals(0, fileCount());
  }

  @Test
  void aFailedWriteLeavesTheOldFile() throws IOException {
    Path file = files.put("x.csv", "old");
    Outputs.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    assertRefused(() -> Outputs.write(file, failing), "x.csv", "No space");
    assertEquals("old", Files.readString(file));
    assertEquals(1, fileCount());
  }

  @Test
  void aCancelledWriteLeavesTheOldFile() throws IOException {
    Path file = files.put("x.csv", "old");
    DataArray array = DataArray.ofVector(Field.REAL, new double[100_000]);
    AtomicInteger asked = new AtomicInteger();
    assertThrows(
        CancellationException.class,
        () -> ArrayFiles.write(file, array, note -> {}, () -> asked.incrementAndGet() > 2));
    assertEquals("old", Files.readString(file));
    assertEquals(1, fileCount());
  }

  @Test
  void aWriteFollowsLinksKeepsPermissionsAndSurvivesAnInterrupt() throws IOException {
    Path file =
        Files.setPosixFilePermissions(
            files.put("x.csv", "old"), PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(files.folder.resolve("link.csv"), file);
    Thread.currentThread().interrupt();
    Outputs.writeText(link, "new");
    assertTrue(Thread.interrupted());
    assertEquals("new", Files.readString(file));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFileThatIsOpenAsADescriptorIsAppendedTo() throws IOException {
    Path log = files.put("log.txt", "earlier\n");
    try (OutputStream open = Files.newOutputStream(log, StandardOpenOption.APPEND);
        Stream<Path> descriptors = Files.list(Path.of("/dev/fd"))) {
      for (Path descriptor : descriptors.toList()) {
        if (Files.exists(descriptor) && Files.isSameFile(descriptor, log)) {
          assertRefused(() -> Outputs.protecting(log.toString()).check(descriptor), "the input");
          Outputs.writeText(descriptor, "model\n");
        }
      }
      open.write('!');
    }
    assertEquals("earlier\nmodel\n!", Files.readString(log));
  }
}
