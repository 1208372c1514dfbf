package dev.ell1.cli.path;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.ell1.cli.Run;
import dev.ell1.io.ArrayFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Weights, groups and bounds that carry names, in a path and in a solve. */
class NamedValuesTest {
  private static final String PATH = "path --data @t.csv --target y --lambdas 8 --out @x.npy ";
  private static final String SOLVE =
      "solve --matrix @t.csv --rhs @t.csv:y --lambda 8 --out @x.npy ";

  @TempDir Path folder;

  /** Orthogonal features of deviation 1 with y = 3a + 4b + 5c, so that λ = 8 takes 2w off each. */
  @BeforeEach
  void writeTable() throws IOException {
    write("t.csv", "a,b,c,y/1,1,1,12/1,-1,-1,-6/-1,1,-1,-4/-1,-1,1,-2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,w/c,0/a,1/b,0.5",
        "C;0/a;1/b;0,5",
        "\"\",\"x\"/\"c\",0/\"a\",1/\"b\",0.5",
        "c,a,b/0,1,0.5",
        "w,name,remark/0,c,x/1,a,/0.5,b,y",
        ",name,w/0,c,0/1,a,1/2,b,0.5",
        ",c,a,b/0,0,1,0.5",
        "1/0.5/0",
        "\"\",\"x\"/\"1\",1/\"2\",0.5/\"3\",0",
        ",0/0,1/1,0.5/2,0"
      })
  void weightsGoByNameAndWithoutNamesByOrder(String weights) throws IOException {
    write("w.csv", weights);
    assertBoth("--weights @w.csv", 1, 3, 5);
  }

  @Test
  void boundsGoByName() throws IOException {
    write("u.csv", "b,0.25/c,inf/a,0.5");
    assertBoth("--upper @u.csv", 0.5, 0.25, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "feature,group/c,solo/a,pair/b,pair",
        "c,solo/a,pair/b,pair",
        "c,a,b/solo,pair,pair"
      })
  void groupsAndTheirWeightsGoByName(String groups) throws IOException {
    write("g.csv", groups);
    write("w.csv", "solo,0/pair,1.25");
    assertBoth("--groups @g.csv --weights @w.csv", 1.5, 2, 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "c,0/a,1 | no value for 'b'",
        "c,0/a,1/b,1/d,1 | named 'd'",
        "c,0/a,1/b,1/a,2 | 'a' occurs twice",
        "c,0/a,1/b, | line 3"
      })
  void aMissingUnknownOrRepeatedNameIsRefused(String weights, String words) throws IOException {
    write("w.csv", weights);
    Run.in(folder, PATH + "--weights @w.csv").isRefused("w.csv", words);
    Run.in(folder, SOLVE + "--weights @w.csv").isRefused("w.csv", words);
  }

  private void assertBoth(String flags, double... expected) {
    for (String command : List.of(PATH, SOLVE)) {
      Run.in(folder, command + flags).exits(0);
      assertArrayEquals(
          expected, ArrayFiles.read(folder.resolve("x.npy")).flatten(), 1e-3, command);
    }
  }

  private void write(String name, String lines) throws IOException {
    Files.writeString(folder.resolve(name), lines.replace('/', '\n'));
  }
}
