package dev.ell1.cli.convert;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.cli.Run;
import dev.ell1.io.ArrayFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
  @TempDir Path folder;

  @Test
  void itSaysWhatItTookAsAHeaderAndWhatWasNotKept() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "u;v\n1,5;2\n");
    Run run = Run.in(folder, "convert @a.csv @a.mat --name B").exits(0);
    assertTrue(run.err().contains("line 1 as the header"), run.err());
    assertTrue(run.err().contains("no place for the names"), run.err());
    assertArrayEquals(
        new double[] {1.5, 2}, ArrayFiles.read(folder.resolve("a.mat") + ":B").values());
  }

  @Test
  void theFlagThatARefusalNamesSettlesIt() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "0;1\n1,234;2,500\n");
    Run.in(folder, "convert @a.csv @b.csv").isRefused("line 1", "--no-header");
    Run.in(folder, "convert @a.csv @b.csv --no-header").isRefused("line 2", "--decimal comma");
    Run.in(folder, "convert @a.csv @b.csv --no-header --decimal comma").exits(0);
    assertEquals("0.0,1.0\n1.234,2.5\n", Files.readString(folder.resolve("b.csv")));
    Run.in(folder, "convert @a.csv @b.csv --header --decimal point").exits(0);
    assertEquals("\"0\",\"1\"\n1234.0,2500.0\n", Files.readString(folder.resolve("b.csv")));
  }

  @Test
  void badFlagsAndOutputsAreRefusedBeforeReading() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "1\n");
    Run.in(folder, "convert @a.csv:1 @a.csv").isRefused("overwrite the input");
    Run.in(folder, "convert @none.csv @a.xls").isRefused("a.xls", ".npy");
    Run.in(folder, "convert @a.csv @b.npy --encoding klingon").isRefused("klingon");
    Run.in(folder, "convert @a.csv @b.npy --delimiter commas").isRefused("commas", "semicolon");
  }
}
