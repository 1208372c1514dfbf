package dev.ell1.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.cli.Run;
import dev.ell1.io.ArrayFiles;
import dev.ell1.problem.Model;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;
import dev.ell1.spi.SolverProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest {
  @TempDir Path folder;

  /** Its solve is cancelled at once, as by Ctrl-C, while it holds the point (1, 1, ...). */
  public static class Interrupted implements SolverProvider {
    @Override
    public String name() {
      return "interrupted";
    }

    @Override
    public String description() {
      return "A solver for tests.";
    }

    @Override
    public Capabilities capabilities() {
      return Capabilities.serving(Model.LASSO);
    }

    @Override
    public Iteration start(Context context) {
      double[] x = new double[context.problem().xLength()];
      double[] y = new double[context.problem().yLength()];
      return new Iteration() {
        @Override
        public Signal step() {
          Arrays.fill(x, 1);
          Arrays.fill(y, 1);
          Thread.currentThread().interrupt();
          return Signal.CONTINUE;
        }

        @Override
        public double[] x() {
          return x;
        }

        @Override
        public double[] y() {
          return y;
        }
      };
    }
  }

  public static class Namesake extends Interrupted {
    @Override
    public String name() {
      return "fista";
    }
  }

  public static class Pushy extends Interrupted {
    @Override
    public int rank() {
      return 1000;
    }
  }

  public static class Throwing extends Interrupted {
    @Override
    public String name() {
      throw new IllegalStateException("no licence");
    }
  }

  @Test
  void aPluginIsListedWhereverTheFlagStandsAndHoweverOften() throws IOException {
    jar("p.jar", Interrupted.class.getName());
    for (String command :
        List.of(
            "solvers --plugin @p.jar",
            "--plugin @p.jar solvers",
            "solvers --plugin @ --plugin @p.jar")) {
      assertTrue(Run.in(folder, command).exits(0).out().contains("A solver for tests."), command);
    }
  }

  @Test
  void eachFaultOfAPluginHasItsOwnMessage() throws IOException {
    Run.in(folder, "solvers --plugin @gone.jar").isRefused("gone.jar", "does not exist");
    Files.writeString(folder.resolve("text.jar"), "hello");
    Run.in(folder, "solvers --plugin @text.jar").isRefused("text.jar", "not a readable jar");
    jar("empty.jar", "# nothing");
    Run.in(folder, "solvers --plugin @empty.jar").isRefused("empty.jar", "no solver provider");
    jar("twin.jar", Namesake.class.getName());
    Run.in(folder, "solvers --plugin @twin.jar").isRefused("named 'fista'", "Namesake");
  }

  @Test
  void aProviderThatThrowsIsReportedAndHidesNoOther() throws IOException {
    jar("p.jar", Throwing.class.getName() + "\n" + Interrupted.class.getName());
    Run run = Run.in(folder, "solvers --plugin @p.jar").exits(0);
    assertTrue(run.err().contains("Throwing") && run.err().contains("no licence"), run.err());
    assertTrue(run.out().contains("interrupted") && run.out().contains("fista"), run.out());
  }

  @Test
  void anInterruptedSolveWritesItsBestPoint() throws IOException {
    jar("p.jar", Interrupted.class.getName());
    Files.writeString(folder.resolve("A.csv"), "1,0\n0,1\n");
    Files.writeString(folder.resolve("b.csv"), "3\n3\n");
    String command = "solve --matrix @A.csv --rhs @b.csv --lambda 1 --out @x.npy --json";
    Run run = Run.in(folder, command + " --plugin @p.jar --solver interrupted").exits(3);
    assertEquals("cancelled", run.value("status"));
    assertArrayEquals(new double[] {1, 1}, ArrayFiles.read(folder.resolve("x.npy")).toVector());
  }

  @Test
  void aReportSaysWhenAPluginWonAndExplainsTheChoice() throws IOException {
    jar("p.jar", Pushy.class.getName());
    Files.writeString(folder.resolve("A.csv"), "1,0\n0,1\n1,1\n");
    Files.writeString(folder.resolve("b.csv"), "3\n2\n5\n");
    String solve = "solve --matrix @A.csv --rhs @b.csv --plugin @p.jar";
    assertEquals("activeset", Run.in(folder, solve + " --lambda 1 --json").value("chosen_over"));
    String text = Run.in(folder, solve + " --lambda 1 --explain").out();
    assertTrue(
        text.contains("interrupted (rank 1000) was chosen over the built-in activeset"), text);
    assertTrue(
        text.matches("(?s).*fista +rank +50  outranked: interrupted has a higher rank.*"), text);

    text = Run.in(folder, solve + " --model bp --explain").exits(0).out();
    assertFalse(text.contains("plug-in"), text);
    assertTrue(text.contains("refused: it does not serve the model bp"), text);
    text = Run.in(folder, "path --matrix @A.csv --rhs @b.csv --count 3 --explain --json").out();
    assertTrue(text.contains("\"outcome\":\"chosen\""), text);
    Run.in(folder, solve + " --explain --solver fista").isRefused("automatic", "--solver");
    Run.in(folder, solve + " --tau 1 --loss huber --huber-delta 1 --stop published --explain")
        .isRefused("No solver", "fista (rank 50) is refused: it has no published stopping rule");
  }

  private void jar(String name, String providers) throws IOException {
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + SolverProvider.class.getName()));
      jar.write(providers.getBytes(UTF_8));
    }
  }
}
