package dev.ell1.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;

class SolverConformanceTest {
  /** Surefire numbers a dynamic test whose source is a method, and names any other. */
  @Test
  void eachLawIsATestWithItsNameAndASourceOfItsOwn() {
    List<DynamicTest> tests = new TextbookTest().laws().toList();
    assertEquals(
        Arrays.stream(Law.values()).map(Law::toString).toList(),
        tests.stream().map(DynamicTest::getDisplayName).toList());
    tests.forEach(test -> assertEquals("law", test.getTestSourceUri().orElseThrow().getScheme()));
  }
}
