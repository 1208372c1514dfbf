package dev.ell1.admm.internal;

import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.Request;
import dev.ell1.spi.SolverProvider;
import dev.ell1.toolbox.Restarts;
import java.util.List;
import java.util.Optional;

/** The solver {@code dadm}: the dual alternating direction method. */
public final class DualProvider implements SolverProvider {
  /** For {@link java.util.ServiceLoader}. */
  public DualProvider() {}

  @Override
  public String name() {
    return "dadm";
  }

  @Override
  public String description() {
    return "Dual alternating direction method, the method of YALL1 (Yang and Zhang 2011)";
  }

  @Override
  public Capabilities capabilities() {
    return SplitForm.CAPABILITIES;
  }

  @Override
  public int rank() {
    return 30;
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        DualAdm.BETA, DualAdm.GAMMA, DualStep.KIND, PublishedRule.RULE, Restarts.ADAPTIVE);
  }

  @Override
  public Optional<String> objection(Request request) {
    return request.optionIfSet(DualStep.KIND).flatMap(kind -> kind.objection(request.problem()));
  }

  @Override
  public Iteration start(Context context) {
    return new DualAdm(context);
  }
}
