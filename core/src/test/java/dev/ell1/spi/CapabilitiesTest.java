package dev.ell1.spi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.ell1.Rows;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.QuantileLoss;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CapabilitiesTest {
  private static Problem with(Fidelity fidelity) {
    Problem lasso = Problem.lasso(Rows.real(Rows.v(1, 2)), Rows.v(1), 1);
    return Problem.composite(lasso.operator(), lasso.data(), fidelity, lasso.penalty());
  }

  @Test
  void declaringEveryModelDoesNotInviteCompositeProblems() {
    Capabilities every = Capabilities.serving(Model.BP, Model.values());
    assertFalse(every.models().contains(Model.COMPOSITE));
    assertEquals(
        Optional.of("it does not serve the logistic loss with the l1 norm"),
        every.objection(with(new LogisticLoss())));
  }

  @Test
  void aKindOfTermsAdmitsOnlyItsOwn() {
    Capabilities smooth = Capabilities.servingComposite(TermKinds.SMOOTH_LOSS);
    assertEquals(Optional.empty(), smooth.objection(with(new LogisticLoss())));
    assertEquals(
        Optional.of(
            "it does not serve the quantile loss at 0.5 with the l1 norm, only smooth losses"),
        smooth.objection(with(new QuantileLoss(0.5))));
  }
}
