package dev.ell1.prox;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import org.junit.jupiter.api.Test;

class ConcavePenaltyTest {
  private static final GroupPenalty L1 = Groups.singletons(Field.REAL, 1).times(2);

  @Test
  void theValueIsTheIntegralOfTheSlope() {
    Penalty mcp = ConcavePenalty.of("mcp", L1, u -> Math.max(0, 1 - u / 3), 1);
    Penalty log = ConcavePenalty.of("log", L1, u -> 1 / (1 + u), 5);
    for (double t : new double[] {1e-9, 0.3, 5.9, 6.01, 7, 1e12}) {
      double expected = t < 6 ? 2 * t - t * t / 6 : 6;
      assertEquals(expected, mcp.value(new double[] {-t}), 1e-12 * expected);
      expected = 0.8 * Math.log1p(2.5 * t);
      assertEquals(expected, log.value(new double[] {t}), 1e-11 * expected);
    }
  }

  @Test
  void aSlopeThatRisesOrDoesNotStartAtOneIsRefused() {
    assertThrows(BadInputException.class, () -> ConcavePenalty.of("p", L1, u -> 1 + u, 1));
    assertThrows(BadInputException.class, () -> ConcavePenalty.of("p", L1, u -> 1 - u, 1));
    assertThrows(BadInputException.class, () -> ConcavePenalty.of("p", L1, u -> 0.5, 1));
  }
}
