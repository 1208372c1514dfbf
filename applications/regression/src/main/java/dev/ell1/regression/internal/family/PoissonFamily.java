package dev.ell1.regression.internal.family;

import dev.ell1.prox.Loss;
import dev.ell1.prox.PoissonLoss;
import dev.ell1.regression.Family;
import dev.ell1.regression.Response;
import java.util.Arrays;
import java.util.Optional;

/** Counts, whose mean is e^η. */
public final class PoissonFamily extends Family {
  public PoissonFamily() {
    super("poisson", "Counts, with the mean exp(eta)");
  }

  @Override
  public Loss loss(Response rows) {
    return new PoissonLoss();
  }

  @Override
  public Response read(Response written) {
    return super.read(written)
        .require(y -> y >= 0, "is negative, but the poisson loss takes counts.");
  }

  @Override
  public void toMeans(double[] eta, int outputs) {
    Arrays.setAll(eta, row -> Math.exp(eta[row]));
  }

  @Override
  public Optional<String> zeros() {
    return Optional.of("counts of 0");
  }

  /** A step of η multiplies the mean, so a step of 1 is far whatever the range. */
  @Override
  public double margin(double width) {
    return Math.min(width, 1);
  }
}
