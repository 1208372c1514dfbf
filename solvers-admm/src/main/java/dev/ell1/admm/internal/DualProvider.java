package dev.ell1.admm.internal;

import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Request;
import dev.ell1.toolbox.Restarts;
import java.util.List;
import java.util.Optional;

/** The solver {@code dadm}: the dual alternating direction method. */
public final class DualProvider extends AbstractSolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public DualProvider() {
    super(
        "dadm",
        "Dual alternating direction method, the method of YALL1 (Yang and Zhang 2011)",
        SplitForm.CAPABILITIES,
        List.of(DualAdm.BETA, DualAdm.GAMMA, DualStep.KIND, PublishedRule.RULE, Restarts.ADAPTIVE),
        DualAdm::new);
  }

  @Override
  public int rank() {
    return 30;
  }

  @Override
  public Optional<String> objection(Request request) {
    return request.optionIfSet(DualStep.KIND).flatMap(kind -> kind.objection(request.problem()));
  }
}
