package dev.ell1.cli.conform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.cli.Run;
import dev.ell1.problem.Model;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Norm;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Signal;
import dev.ell1.spi.SolverProvider;
import dev.ell1.spi.TermKinds;
import dev.ell1.term.NamedNorm;
import dev.ell1.term.NamedTerm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConformCommandTest {
  @TempDir Path folder;

  /** Never moves, and copies x in each step although it promises not to allocate. */
  public static class Idle implements SolverProvider {
    @Override
    public String name() {
      return "idle";
    }

    @Override
    public String description() {
      return "Stays at its start";
    }

    @Override
    public Capabilities capabilities() {
      return Capabilities.serving(Model.LASSO).promising(Promise.NO_ALLOCATION);
    }

    @Override
    public Iteration start(Context context) {
      return new Iteration() {
        private double[] x = context.startX();
        private int steps;

        @Override
        public Signal step() {
          x = x.clone();
          return ++steps < 5 ? Signal.CONTINUE : Signal.STALLED;
        }

        @Override
        public double[] x() {
          return x;
        }

        @Override
        public double[] y() {
          return context.startY();
        }
      };
    }
  }

  /** The l1 norm under a name of its own. */
  public static final class Own extends NamedNorm {
    public Own() {
      super("own", "The l1 norm again");
    }

    @Override
    public Norm norm(Groups groups, int columns) {
      return new Norm() {
        @Override
        public double value(double[] x) {
          return groups.value(x);
        }

        @Override
        public double dual(double[] z) {
          return groups.dual(z);
        }

        @Override
        public void prox(double[] v, double step, double[] out) {
          groups.prox(v, step, out);
        }

        @Override
        public String toString() {
          return "own norm";
        }
      };
    }
  }

  /** Serves that term and nothing else. */
  public static final class IdleOnOwn extends Idle {
    @Override
    public Capabilities capabilities() {
      return Capabilities.servingComposite(
          TermKinds.of("own", problem -> problem.describeTerms().contains("own norm")));
    }
  }

  @Test
  void theLawsDrawTheTermsOfAPlugin() throws IOException {
    Path plugin = plugin(IdleOnOwn.class.getName());
    Files.writeString(
        plugin.resolve("META-INF/services/" + NamedTerm.class.getName()), Own.class.getName());
    Run run = Run.of("conform", "--plugin", plugin, "--solver=idle", "--law=pairs").exits(3);
    String problem = after(run, "  problem: ");
    assertTrue(problem.contains("named-penalty=own"), problem);
    Run.of("conform", "--plugin", plugin, "--solver=fista", "--law=pairs", "--problem", problem)
        .exits(0);
    Run.of("conform", "--problem", problem).isRefused("named-penalty is own");
  }

  private Path plugin(String providerClass) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(SolverProvider.class.getName()), providerClass);
    return folder;
  }

  @Test
  void printsLawsAgainstSolvers() {
    Run run = Run.in(folder, "conform --solver ista,fista --law monotone,refusal").exits(0);
    assertEquals(
        List.of("law      ista fista", "monotone ok   -", "refusal  ok   ok", ""),
        run.out().lines().limit(4).toList());
  }

  @Test
  void aFailureNamesTheLawTheShrunkProblemAndItsReplay() throws IOException {
    Path plugin = plugin(Idle.class.getName());
    Run run =
        Run.of("--plugin", plugin, "conform", "--solver=idle", "--law=fixed-point", "--seed=9")
            .exits(3);
    assertTrue(run.out().contains("idle breaks the law fixed-point"), run.out());
    String problem = after(run, "  problem: ");
    assertTrue(problem.matches("model=lasso rows=2 columns=2 seed=\\d+"), problem);

    String replay = after(run, "  replay:  ell1 ").replace("'", "");
    assertEquals(run.out(), Run.in(folder, replay).exits(3).out());
    Run single =
        Run.of(
            "conform",
            "--plugin",
            plugin,
            "--solver=idle",
            "--law=fixed-point",
            "--problem",
            problem);
    assertEquals(after(run, "  finding: "), after(single.exits(3), "  finding: "));
  }

  @Test
  void jsonReportsAnAllocationWhicheverKernelsRun() throws IOException {
    Path plugin = plugin(Idle.class.getName());
    Run run = Run.of("conform", "--plugin", plugin, "--solver=idle", "--law=allocation", "--json");
    assertEquals("false", run.exits(3).value("passed"));
    assertTrue(run.out().contains("steps allocated"), run.out());
  }

  @Test
  void aProviderThatDoesNotLoadIsNotAPass() throws IOException {
    Run run = Run.of("conform", "--plugin", plugin("no.such.Provider"), "--law=declaration");
    assertTrue(run.exits(3).out().contains("Not loaded, so not tested"), run.out());
  }

  @Test
  void testingNothingIsNotAPass() {
    Run run = Run.in(folder, "conform --solver fista --law feasibility").exits(3);
    assertTrue(run.out().contains("Nothing was tested"), run.out());
  }

  @Test
  void misuseIsRefusedBeforeAnyWork() {
    Run.in(folder, "conform --solver nobody").isRefused("nobody", "fista");
    Run.in(folder, "conform --law gravity").isRefused("gravity", "fixed-point");
    Run.in(folder, "conform --effort 0").isRefused("effort is 0");
    Run.in(folder, "conform --problem rows=1").isRefused("rows", "2 to 500");
  }

  private static String after(Run run, String label) {
    return run.out()
        .lines()
        .filter(line -> line.startsWith(label))
        .findFirst()
        .orElseThrow()
        .substring(label.length());
  }
}
