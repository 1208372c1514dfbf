package dev.ell1.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.SolverProvider;
import dev.ell1.testkit.planted.Recipe;
import org.junit.jupiter.api.Test;

/** A solver that declares every model, but no kind of terms, receives no composite problem. */
class UndeclaredTermsTest {
  private final SolverProvider provider =
      new Textbook() {
        @Override
        public Capabilities capabilities() {
          return Capabilities.serving(Model.BP, Model.values())
              .with(Feature.COMPLEX, Feature.values());
        }

        @Override
        public int rank() {
          return Integer.MAX_VALUE;
        }

        @Override
        public Iteration start(Context context) {
          assertNotEquals(Model.COMPOSITE, context.problem().model());
          return super.start(context);
        }
      };

  @Test
  void neitherItsNameNorTheAutomaticChoiceGivesItACompositeProblem() {
    Solvers solvers = Solvers.of(provider);
    for (int seed = 0; seed < 20; seed++) {
      Problem problem = Recipe.randomComposite(seed).plant().problem();
      assertEquals(Model.COMPOSITE, problem.model());
      assertThrows(BadInputException.class, () -> solvers.named(provider.name()).solve(problem));
      assertThrows(BadInputException.class, () -> solvers.solve(problem));
    }
  }

  @Test
  void theLawsGiveItNoneEither() {
    Conformance conformance = Conformance.of(Solver.of(provider));
    assertEquals(12, conformance.check(Law.DECLARATION).cases());
    assertEquals(Outcome.Verdict.HOLDS, conformance.check(Law.REFUSAL).verdict());
  }
}
