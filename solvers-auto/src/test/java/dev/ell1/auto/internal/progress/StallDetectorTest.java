package dev.ell1.auto.internal.progress;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StallDetectorTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aPlateauMayLastAMultipleOfTheTimeBeforeIt(int multiple) {
    StallDetector detector = new StallDetector(10, multiple);
    assertFalse(detector.hasStalled(100, 1));
    assertFalse(detector.hasStalled(110 + 100 * multiple, 0.6));
    assertTrue(detector.hasStalled(111 + 100 * multiple, 0.6));
    assertFalse(detector.hasStalled(112 + 100 * multiple, 0.4));
  }
}
