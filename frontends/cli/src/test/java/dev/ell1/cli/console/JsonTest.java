package dev.ell1.cli.console;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ell1.Status;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void whatIsNotFiniteIsNullAndTextIsEscaped() {
    double[] numbers = {1e-300, Double.NaN, Double.NEGATIVE_INFINITY};
    assertEquals(
        "{\"a\\\"\\n\":[[1.0E-300,null,null],3,true,\"time_limit\"]}",
        Json.of(Map.of("a\"\n", List.of(numbers, 3L, true, Status.TIME_LIMIT))));
  }
}
