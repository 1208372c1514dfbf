package dev.ell1.io;

import static dev.ell1.io.Scratch.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedFilesTest {
  private static final int TRIES = Integer.getInteger("ell1.damage.tries", 120);

  @AutoClose final Scratch files = new Scratch();

  private byte[] sample(String name) throws IOException {
    Path file = files.folder.resolve(name);
    DataArray dense =
        DataArray.of(Field.COMPLEX, new int[] {3, 2}, new Random(1).doubles(12).toArray());
    switch (name) {
      case "level4.mat" -> files.put(name, MatlabTest.level4Sparse());
      case "packed.mat" -> MatlabTest.writeStruct(file);
      case "v73.mat" -> MatlabTest.writeVersion73(file);
      case "book.xlsx" ->
          WorkbookTest.write(file, book -> WorkbookTest.fill(book.newWorksheet("s"), 0));
      case "labels.svm" -> files.put(name, "1 1:0.5 3:-2 # one\n-1 qid:2 2:1e3\n");
      case "names.csv" ->
          files.put(name, "Title\n\"\";\"a\";b\n\"r\";1,5;2\n# note\n\"s\";(1+2j);NA\n");
      case "grey.png", "grey.jpg", "grey.tif" ->
          Pictures.write(file, Picture.of(3, 4, dense.values()));
      default ->
          ArrayFiles.write(
              file,
              name.startsWith("sparse")
                  ? RoundTripTest.sparse(new Random(3), Field.COMPLEX, 3, 4)
                  : dense);
    }
    return Files.readAllBytes(file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dense.npy",
        "dense.npz",
        "sparse.npz",
        "dense.mat",
        "sparse.mat",
        "level4.mat",
        "packed.mat",
        "dense.csv.gz"
      })
  void noTruncatedBinaryFileIsRead(String name) throws IOException {
    byte[] whole = sample(name);
    for (int length = 0; length < whole.length; length++) {
      files.put(name, Arrays.copyOf(whole, length));
      assertRefused(() -> files.read(name), name);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dense.npy",
        "sparse.npz",
        "dense.mat",
        "sparse.mat",
        "level4.mat",
        "packed.mat",
        "v73.mat",
        "dense.mtx",
        "sparse.mtx",
        "dense.csv.gz",
        "dense.tsv",
        "names.csv",
        "labels.svm",
        "book.xlsx",
        "grey.png",
        "grey.jpg",
        "grey.tif"
      })
  void damageEndsInOurRefusalOrInAnArray(String name) throws IOException {
    byte[] whole = sample(name);
    byte[] likely = "\0\1\u00ff\u007f\n\" ,;:-9e#".getBytes(StandardCharsets.ISO_8859_1);
    Random random = new Random(name.hashCode());
    int refusals = 0;
    for (int trial = 0; trial < TRIES; trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      for (int hits = random.nextInt(4); hits > 0; hits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
      }
      files.put(name, bytes);
      try {
        files.read(name);
      } catch (BadInputException e) {
        assertTrue(e.getMessage().contains(name), e.getMessage());
        refusals++;
      }
    }
    assertTrue(refusals > TRIES / 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dense.npz", "packed.mat", "dense.csv.gz"})
  void aChecksumKeepsChangedNumbersOut(String name) throws IOException {
    byte[] whole = sample(name);
    double[] values = files.read(name).values();
    for (int at = 0; at < whole.length; at++) {
      byte[] bytes = whole.clone();
      bytes[at] ^= 4;
      files.put(name, bytes);
      try {
        assertArrayEquals(values, files.read(name).values());
      } catch (BadInputException e) {
        assertTrue(e.getMessage().contains(name), e.getMessage());
      }
    }
  }

  @Test
  void aClaimPastMemoryIsRefusedBeforeAnyAllocation() {
    files.put("a.mtx", "%%MatrixMarket matrix array real general\n2000000000 2000000000\n1\n");
    files.put("b.mtx", "%%MatrixMarket matrix coordinate real general\n9 9 2000000000\n1 1 1\n");
    files.put("c.npy", NumpyTest.npy("<f8", false, "1000000, 1000000", new byte[8]));
    for (String name : List.of("a.mtx", "b.mtx", "c.npy")) {
      assertRefused(() -> files.read(name), name, "cut short");
    }
    files.put("d.svm", "1 2000000000:1\n");
    assertRefused(() -> files.read("d.svm"), "d.svm", "needs", "-Xmx");
  }

  @Test
  void otherFormatsAreToldHowToGetHere() {
    files.put("a.pkl", new byte[] {(byte) 0x80, 4, 0, 0});
    assertRefused(() -> files.read("a.pkl"), "pickle", "numpy.save");
    files.put("page.csv", "\n<!DOCTYPE html>\n<html lang=\"en\">\n");
    assertRefused(() -> files.read("page.csv"), "web page");
    files.put("a.rua", "A title   KEY\n 3 1 1 1\nRUA   2 2 2 0\n(3I2) (2I2) (2E10.2)\n 1 2 3\n");
    assertRefused(() -> files.read("a.rua"), "Harwell-Boeing");
    files.put("a.txt", "[[1, 2],\n [3, 4]]\n");
    assertRefused(() -> files.read("a.txt"), "JSON");
    files.put("a.mtx", "2 2 1\n1 1 5\n");
    assertRefused(() -> files.read("a.mtx"), "banner");
    assertRefused(() -> files.read("none.mat:A"), "none.mat does not exist");
    assertRefused(() -> ArrayFiles.read(files.folder), "folder");
  }
}
