package dev.ell1.regression.internal.penalty;

import dev.ell1.spi.Option;
import dev.ell1.term.NamedConcavePenalty;
import java.util.function.DoubleUnaryOperator;

/**
 * C.-H. Zhang, "Nearly unbiased variable selection under minimax concave penalty", Annals of
 * Statistics 38, 2010.
 */
public final class Mcp extends NamedConcavePenalty {
  private static final Option<Double> GAMMA =
      Option.real("gamma", "(1, inf)", "Beyond gamma times lambda, a coefficient is not shrunk.")
          .withDefault(3.0);

  public Mcp() {
    super("mcp", "The minimax concave penalty, which leaves large coefficients unshrunk", GAMMA);
  }

  @Override
  public DoubleUnaryOperator slope() {
    double gamma = valueOf(GAMMA);
    return size -> Math.max(0, 1 - size / gamma);
  }
}
