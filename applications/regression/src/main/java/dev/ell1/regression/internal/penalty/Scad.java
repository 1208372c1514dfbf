package dev.ell1.regression.internal.penalty;

import dev.ell1.spi.Option;
import dev.ell1.term.NamedConcavePenalty;
import java.util.function.DoubleUnaryOperator;

/**
 * J. Fan and R. Li, "Variable selection via nonconcave penalized likelihood and its oracle
 * properties", Journal of the American Statistical Association 96, 2001.
 */
public final class Scad extends NamedConcavePenalty {
  private static final Option<Double> GAMMA =
      Option.real("gamma", "(2, inf)", "Beyond gamma times lambda, a coefficient is not shrunk.")
          .withDefault(3.7);

  public Scad() {
    super("scad", "The lasso up to lambda, and ever less of it beyond", GAMMA);
  }

  @Override
  public DoubleUnaryOperator slope() {
    double gamma = valueOf(GAMMA);
    return size -> Math.max(0, Math.min(1, (gamma - size) / (gamma - 1)));
  }
}
