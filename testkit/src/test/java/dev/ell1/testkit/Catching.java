package dev.ell1.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ell1.Solver;
import dev.ell1.spi.SolverProvider;

/** What it means for a law to catch a solver. */
final class Catching {
  private Catching() {}

  static Outcome caughtBy(Law law, SolverProvider wrong) {
    return caughtBy(law, Conformance.of(Solver.of(wrong)));
  }

  static Outcome caughtBy(Law law, Conformance conformance) {
    Outcome outcome = conformance.check(law);
    assertEquals(Outcome.Verdict.FAILS, outcome.verdict());
    assertThrows(AssertionError.class, outcome::orThrow);
    return outcome;
  }
}
