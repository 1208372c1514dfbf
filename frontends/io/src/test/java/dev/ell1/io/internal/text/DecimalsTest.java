package dev.ell1.io.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DecimalsTest {
  private static final int TRIES = Integer.getInteger("ell1.decimals.tries", 50_000);

  /** Returns false if the quick way declines, and otherwise asserts that it is right. */
  private static boolean isAnswered(long digits, int places) {
    double found = Decimals.quotient(digits, places);
    if (!Double.isNaN(found)) {
      assertEquals(
          Double.parseDouble(digits + "e" + -places), found, () -> digits + " / 10^" + places);
    }
    return !Double.isNaN(found);
  }

  @Test
  void nearlyEveryQuotientIsAnsweredAndEachIsCorrectlyRounded() {
    Random random = new Random(1);
    int answered = 0;
    for (int trial = 0; trial < TRIES; trial++) {
      answered +=
          isAnswered(random.nextLong() >>> (1 + random.nextInt(14)), random.nextInt(23)) ? 1 : 0;
    }
    assertTrue(answered > 0.95 * TRIES);
  }

  @Test
  void decimalsNextToTheMidpointOfTwoDoublesRoundTheRightWay() {
    Random random = new Random(2);
    int answered = 0;
    for (int trial = 0; trial < TRIES / 10; trial++) {
      double value = Math.scalb(1 + random.nextDouble(), random.nextInt(66) - 10);
      BigDecimal middle =
          new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2)).round(new MathContext(18));
      for (int step = -1; step <= 1; step++) {
        answered +=
            isAnswered(middle.unscaledValue().longValueExact() + step, middle.scale()) ? 1 : 0;
      }
    }
    assertTrue(answered > TRIES / 5);
  }
}
