package dev.ell1.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class MessageTest {
  private static final Parameter LIMIT = new Parameter("time-limit", "Settings.withTimeLimit");

  @Test
  void aFrontEndSpellsTheParametersAndNothingElse() {
    BadInputException refusal =
        BadInputException.refusal(
                "%s is odd. Give %s.",
                "--tol %s", Message.join(" or ", List.of(LIMIT, LIMIT.is(3))))
            .at("100%s.csv");
    assertEquals(
        "100%s.csv: --tol %s is odd. Give Settings.withTimeLimit or Settings.withTimeLimit(3).",
        refusal.getMessage());
    assertEquals(
        "100%s.csv: --tol %s is odd. Give time-limit=null or time-limit=3.",
        refusal.reason().spelled(parameter -> parameter.name() + "=" + parameter.value()));
  }
}
