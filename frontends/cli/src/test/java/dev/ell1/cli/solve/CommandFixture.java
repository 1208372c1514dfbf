package dev.ell1.cli.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.cli.Run;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder with two tiny systems whose answers have closed forms. */
abstract class CommandFixture {
  /** A = I and b = (3, −2, 0.5), so that the lasso is a soft threshold. */
  static final String IDENTITY = " --matrix @I.csv --rhs @c.csv ";

  /** A = [1 0 1; 0 1 1] and b = (1, 1), whose basis pursuit is (0, 0, 1). */
  static final String WIDE = " --matrix @A.csv --rhs @b.csv ";

  /** A gap of 1e-8 pins x to about its square root where the objective is curved. */
  private static final double X_TOLERANCE = 1e-3;

  @TempDir Path folder;

  @BeforeEach
  void writeSystems() throws IOException {
    write("I.csv", "1,0,0\n0,1,0\n0,0,1\n");
    write("c.csv", "3\n-2\n0.5\n");
    write("A.csv", "1,0,1\n0,1,1\n");
    write("b.csv", "1\n1\n");
  }

  void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  DataArray read(String name) {
    return ArrayFiles.read(folder.resolve(name));
  }

  Run run(String command) {
    return Run.in(folder, command);
  }

  /** Solves, and asserts that the x written is the expected one. */
  Run solves(String flags, double... expected) {
    Run run = run("solve --json --out @x.npy " + flags).exits(0);
    assertEquals("optimal", run.value("status"));
    assertArrayEquals(expected, read("x.npy").toVector(), X_TOLERANCE);
    return run;
  }
}
