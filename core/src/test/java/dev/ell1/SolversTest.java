package dev.ell1;

import static dev.ell1.Rows.v;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.input.BadInputException;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.SolverProvider;
import dev.ell1.stop.StoppingRule;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class SolversTest {
  private static final Rows T = Rows.real(v(1, 0, 1), v(0, 1, 1));
  private static final Problem BP = Problem.basisPursuit(T, v(1, 1));
  private static final Settings DEFAULTS = Settings.defaults();
  private static final Scripted GENERAL =
      new Scripted("general", 1, Scripted.ALL, Scripted::primalDual);
  private static final Scripted NARROW =
      new Scripted("narrow", 2, Capabilities.serving(Model.LASSO), Scripted::primalDual);
  private static final Solvers BOTH = Solvers.of(GENERAL, NARROW);

  /** Loaded by name. */
  public static class Sound implements SolverProvider {
    @Override
    public String name() {
      return "sound";
    }

    @Override
    public String description() {
      return "for tests";
    }

    @Override
    public Capabilities capabilities() {
      return Scripted.ALL;
    }

    @Override
    public Iteration start(Context context) {
      return Scripted.primalDual(context);
    }
  }

  /** Loaded by name. */
  public static final class Broken extends Sound {
    @Override
    public Capabilities capabilities() {
      throw new IllegalStateException("no licence");
    }
  }

  private static void assertRefused(Executable call, String... words) {
    String message = assertThrows(BadInputException.class, call).getMessage();
    for (String word : words) {
      assertTrue(message.contains(word), message);
    }
  }

  @Test
  void autoPicksTheBestRankedSolverThatServes() {
    Problem lasso = Problem.lasso(T, v(1, 1), 1);
    assertEquals("narrow", BOTH.solve(lasso).solver());
    assertEquals("general", BOTH.solve(lasso.nonnegative()).solver());
    assertEquals("[general]", BOTH.serving(BP).toString());
  }

  @Test
  void aRefusalNamesTheValueAndTheWayOut() {
    assertRefused(() -> BOTH.named("genral"), "genral", "general", "narrow");
    assertRefused(() -> BOTH.named("narrow").solve(BP), "narrow", "bp", "general");
    assertRefused(() -> BOTH.solve(BP, DEFAULTS.withOption("gama", 1)), "gama", "gamma");
    assertRefused(() -> BOTH.solve(BP, DEFAULTS.withOption("gamma", 2)), "2", "1.618");
    assertRefused(() -> BOTH.solve(BP, DEFAULTS.withOption("gamma", "NaN")), "NaN");
    assertRefused(() -> BOTH.solve(BP, DEFAULTS.withStop(StoppingRule.published())), "published");
    assertRefused(() -> Solvers.of().solve(BP), "ell1-all");
    assertRefused(() -> Solvers.of(GENERAL, GENERAL), "Two solvers", "general");
    assertRefused(() -> DEFAULTS.withTolerance(-1), "-1");
    assertRefused(() -> Problem.lasso(T, v(1, 1), -2), "lambda", "-2");
    assertRefused(() -> Problem.basisPursuit(T, v(1, 1, 1)), "3 values", "2 rows", "transposed");
    assertRefused(() -> Problem.basisPursuit(T, v(1, Double.NaN)), "Entry 1", "NaN");
    assertRefused(() -> BP.withWeights(v(1, -1, 1)), "Weight 1", "-1");
    assertRefused(() -> Problem.lasso(T, v(1e-170, 0), 1e-171), "1.0E-170", "rescale");
    assertRefused(() -> BP.withLambda(1), "bp", "lambda");
  }

  @Test
  void aProviderThatFailsIsReportedAndHidesNoOther(@TempDir Path folder) throws IOException {
    Path list = folder.resolve("META-INF/services/" + SolverProvider.class.getName());
    Files.createDirectories(list.getParent());
    Files.write(list, List.of("no.such.Provider", Broken.class.getName(), Sound.class.getName()));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Solvers found = Solvers.installed(loader);
      assertEquals("[sound]", found.all().toString());
      assertTrue(found.failures().get(0).contains("no.such.Provider"));
      assertTrue(found.failures().get(1).contains("no licence"));
    }
  }

  @Test
  void lambdaMaxFollowsItsDefinitionInEachModel() {
    assertEquals(7, BOTH.lambdaMax(Problem.lasso(T, v(3, 4), 1), DEFAULTS), 1e-14);
    assertEquals(1.4, BOTH.lambdaMax(Problem.envelope(T, v(3, 4), 1, 4), DEFAULTS), 1e-14);
    assertEquals(2, BOTH.lambdaMax(Problem.l1l1(T, v(3, 4), 1), DEFAULTS), 1e-14);
    // The third column takes the mean out of b, which leaves (−½, ½).
    Problem withFree = Problem.lasso(T, v(3, 4), 1).withWeights(v(1, 0.25, 0));
    assertEquals(2, BOTH.lambdaMax(withFree, DEFAULTS), 1e-9);
  }

  @Test
  void anAnswerFromElsewhereIsCertifiedWithoutItsDual() {
    assertTrue(BOTH.certify(BP, v(0, 0, 1), DEFAULTS).proves(1e-8));
    assertEquals(0.5, BOTH.certify(BP, v(1, 1, 0), DEFAULTS).gap(), 1e-8);
    assertEquals(0, BOTH.certify(Problem.lasso(T, v(1, 1), 1), v(0, 0, 0.5), DEFAULTS).gap());
  }

  @Test
  void optionsAreTyped() {
    assertEquals(3, Option.integer("k", "[1, inf)", "").parse("3.0"));
    assertRefused(() -> Option.integer("k", "[1, inf)", "").parse("2.5"), "whole");
    assertEquals(true, Option.flag("on", "").parse("TRUE"));
    assertEquals(Status.TIME_LIMIT, Option.choice("s", Status.class, "").parse("time-limit"));
    assertRefused(() -> Option.real("t", "(0, 1)", "").withDefault(1.0), "(0, 1)");
  }
}
