package dev.ell1.term;

import dev.ell1.prox.ConcavePenalty;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.Option;
import java.util.function.DoubleUnaryOperator;

/** A {@link ConcavePenalty} with a name. It takes groups, weights and bounds. */
public abstract non-sealed class NamedConcavePenalty extends NamedPenalty {
  /** Makes it with a name of a-z, 0-9 and '-', one line about it, and its options. */
  protected NamedConcavePenalty(String name, String description, Option<?>... options) {
    super(name, description, options);
  }

  /**
   * Returns the slope at λ = 1, as a function of |x|. It falls from 1 at 0, and is never negative.
   */
  public abstract DoubleUnaryOperator slope();

  @Override
  public final boolean takesGroups() {
    return true;
  }

  @Override
  public final Penalty on(GroupPenalty usual, int columns, double curvature) {
    return ConcavePenalty.of(this + " penalty", usual, slope(), curvature);
  }
}
