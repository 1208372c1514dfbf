package dev.ell1.cli.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.cli.Run;
import dev.ell1.prox.Loss;
import dev.ell1.prox.SquaredLoss;
import dev.ell1.regression.Family;
import dev.ell1.regression.Response;
import dev.ell1.term.NamedTerm;
import dev.ell1.term.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class NamedTermsCommandTest extends CommandFixture {
  /** Least squares on twice the response, as a plug-in's loss. */
  public static final class Doubled extends Family {
    public Doubled() {
      super("doubled", "For tests");
    }

    @Override
    public Loss loss(Response rows) {
      return new SquaredLoss();
    }

    @Override
    public double[] data(Response rows) {
      return Arrays.stream(rows.values()).map(y -> 2 * y).toArray();
    }
  }

  @Test
  void aPluggedLossIsListedSolvedSavedAndMissed() throws IOException {
    Path services = Files.createDirectories(folder.resolve("own/META-INF/services"));
    Files.writeString(
        services.resolve(NamedTerm.class.getName()), Doubled.class.getName() + "\nno.Such\n");
    Run listed = run("terms --plugin @own").exits(0);
    assertTrue(
        listed.out().contains("--loss doubled") && listed.err().contains("no.Such"),
        listed.out() + listed.err());
    solves(IDENTITY + "--plugin @own --loss doubled --lambda 2", 4, -2, 0);
    run("path" + IDENTITY + "--plugin @own --loss doubled --count 3 --save @m.json").exits(0);
    run("predict --model @m.json --matrix @I.csv --plugin @own").exits(0);
    run("predict --model @m.json --matrix @I.csv")
        .isRefused("its loss 'doubled' came from", "--plugin");
  }

  @Test
  void everyInstalledTermObeysItsLaws() {
    Terms.installed().all().forEach(term -> run("conform --term " + term.name()).exits(0));
  }

  /** (3, −2) shrinks by 0.5 each and then by 0.5 in length, and 0.5 vanishes. */
  @Test
  void sparseGroupsShrinkEntriesAndThenGroups() throws IOException {
    write("g.csv", "1\n1\n2\n");
    double share = 1 - 0.5 / Math.hypot(2.5, 1.5);
    Run run =
        solves(
            IDENTITY + "--groups @g.csv --penalty sparse-group --lambda 1",
            2.5 * share,
            -1.5 * share,
            0);
    assertEquals("blockwise", run.value("solver"));
    run("path" + IDENTITY + "--groups @g.csv --penalty sparse-group --count 5").exits(0);
    run("solve" + IDENTITY + "--penalty sparse-group --lambda 1").isRefused("--groups");
  }

  /** The singular values 4 and 2 become 1 and 0. */
  @Test
  void theNuclearNormShrinksSingularValuesAndKeepsTheShape() throws IOException {
    write("M.csv", "3,1\n1,3\n0,0\n");
    for (String a : List.of("--operator identity", "--matrix @I.csv")) {
      run("solve " + a + " --rhs @M.csv --penalty nuclear --lambda-ratio 0.75 --out @x.npy")
          .exits(0);
      assertArrayEquals(new int[] {3, 2}, read("x.npy").shape());
      assertArrayEquals(new double[] {0.5, 0.5, 0.5, 0.5, 0, 0}, read("x.npy").values(), 1e-3);
    }
  }

  @Test
  void aConcavePenaltyIsStationaryInSolveAndCheck() {
    String problem = IDENTITY + "--penalty mcp --lambda 1 --json";
    assertEquals(
        "stationary",
        run("solve" + problem + " --out @x.npy --dual-out @y.npy").exits(0).value("status"));
    assertEquals(
        "stationary",
        run("check" + problem + " --x @x.npy --dual @y.npy").exits(0).value("status"));
    assertEquals("unproved", run("check" + problem + " --x @c.csv").exits(3).value("status"));
    run("solve" + IDENTITY + "--penalty mcp").isRefused("needs --lambda");
  }

  @Test
  void aTrendFillsTheGapsOfASeries() throws IOException {
    write("s.csv", "t,v\n0,0\n1,1\n2,\n3,3\n4,2\n5,NA\n6,0\n");
    Run run =
        solves(
            "--operator identity --rhs @s.csv:v --analysis diff2 --lambda 1e-5",
            0,
            1,
            2,
            3,
            2,
            1,
            0);
    assertEquals(1, run.number("knots"));
  }

  @Test
  void foldsChooseAmongRatiosAndPredictEachRow() throws IOException {
    write("t.csv", "a,b,y,f\n1,0,2,u\n2,1,4.1,v\n3,0,,u\n4,1,8,v\n5,0,9.9,u\n6,0,12,v\n7,1,14,u\n");
    String path = "path --data @t.csv --target y --missing drop --lambdas 1,0.1 --l1-ratio 0,1";
    assertEquals(1, run(path + " --folds f --json --held-out @h.csv").exits(0).number("l1_ratio"));
    List<String> lines = Files.readAllLines(folder.resolve("h.csv"));
    assertEquals(7, lines.size());
    assertTrue(lines.get(3).matches("4,\"v\",[78]\\..*"), lines.get(3));
    run(path).isRefused("--cv 10");
  }
}
