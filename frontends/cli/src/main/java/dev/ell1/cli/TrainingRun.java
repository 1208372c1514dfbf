package dev.ell1.cli;

import dev.ell1.io.ArrayFiles;
import dev.ell1.io.CsvTable;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.linear.Field;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A few small solves of the usual kinds. The start script runs them once, and has the JVM archive
 * the classes that they load, so that later starts need not parse and verify those again.
 */
final class TrainingRun {
  /** The system property that asks for a training run, and names an empty folder for its files. */
  static final String PROPERTY = "ell1.training";

  private static final int ROWS = 24;
  private static final int COLUMNS = 64;
  private static final int TALL_COLUMNS = 4;

  /** A word with a dot in it is a file. */
  private static final List<String> COMMANDS =
      List.of(
          "solve --matrix A.npz --rhs b.npy --lambda-ratio 1e-2 --out x.npy --json",
          "solve --matrix A.csv --rhs b.csv --epsilon 1 --out x.csv",
          "solve --matrix A.mtx --rhs b.mat --model l1l1 --lambda 1 --out x.mat",
          "solve --operator dct --size 64 --rows rows.npy --rhs b.npy",
          "solve --operator dft --size 64 --rows rows.npy --rhs b.npy --lambda-ratio 1e-1",
          "check --matrix A.npz --rhs b.npy --lambda-ratio 1e-2 --x x.npy",
          "solve --matrix A.npz --rhs b.npy --loss huber --huber-delta 1 --ridge 1 --lambda 1",
          "path --matrix A.npz --rhs b.npy --cv 3 --count 5",
          "path --matrix tall.npy --rhs b.npy --cv 3 --count 5 --json",
          "path --data table.csv --target y --cv 3 --count 5",
          "image --kspace k.cfl --out k.png",
          "image k.png --denoise --inpaint holes.npy --out clean.png",
          "solve --help");

  private TrainingRun() {}

  /** Returns the exit code of the first command that is refused or fails, else 0. */
  static int run(Path folder, PrintWriter err) {
    Random random = new Random(1);
    double[] entries = random.doubles(ROWS * COLUMNS, -1, 1).toArray();
    DataArray a = DataArray.of(Field.REAL, new int[] {ROWS, COLUMNS}, entries);
    DataArray b = DataArray.ofVector(Field.REAL, Arrays.copyOf(entries, ROWS));
    double[] rows = IntStream.range(0, ROWS).asDoubleStream().toArray();
    Map.of("A.npz", a, "A.csv", a, "A.mtx", a, "b.npy", b, "b.csv", b, "b.mat", b)
        .forEach((name, array) -> ArrayFiles.write(folder.resolve(name), array));
    ArrayFiles.write(folder.resolve("rows.npy"), DataArray.ofVector(Field.REAL, rows));
    int[] tall = {ROWS, TALL_COLUMNS};
    ArrayFiles.write(
        folder.resolve("tall.npy"),
        DataArray.of(Field.REAL, tall, random.doubles(ROWS * TALL_COLUMNS).toArray()));
    // Two coils with 66×32 samples are just too many for the interior point, as real scans are.
    double[] samples = random.doubles(2 * 66 * 32 * 2).toArray();
    ArrayFiles.write(
        folder.resolve("k.cfl"), DataArray.of(Field.COMPLEX, new int[] {66, 32, 1, 2}, samples));
    double[] holes = IntStream.range(0, 66 * 32).mapToDouble(p -> p == 99 ? 1 : 0).toArray();
    ArrayFiles.write(
        folder.resolve("holes.npy"), DataArray.of(Field.REAL, new int[] {66, 32}, holes));
    CsvTable table = new CsvTable(List.of("x", "kind", "y"));
    for (int i = 0; i < ROWS; i++) {
      table.add(List.of(entries[i], i % 2 == 0 ? "even" : "odd", entries[i] + i % 2));
    }
    table.write(folder.resolve("table.csv"));
    for (String command : COMMANDS) {
      String[] words = (command + " --max-iterations 200").split(" ", -1);
      Arrays.setAll(
          words, k -> words[k].contains(".") ? folder.resolve(words[k]).toString() : words[k]);
      int code = Ell1.run(new PrintWriter(Writer.nullWriter()), err, words);
      if (code != ExitCodes.DONE && code != ExitCodes.UNPROVED) {
        return code;
      }
    }
    return ExitCodes.DONE;
  }
}
