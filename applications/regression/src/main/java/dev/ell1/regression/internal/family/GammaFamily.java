package dev.ell1.regression.internal.family;

import dev.ell1.prox.Loss;
import dev.ell1.prox.SeparableLoss;
import dev.ell1.regression.Family;
import dev.ell1.regression.Response;

/** Positive amounts, such as costs, whose deviation is in proportion to their mean e^η. */
public final class GammaFamily extends Family {
  public GammaFamily() {
    super("gamma", "Positive amounts, such as costs, with the mean exp(eta)");
  }

  @Override
  public Loss loss(Response rows) {
    return new GammaLoss();
  }

  @Override
  public Response read(Response written) {
    return super.read(written)
        .require(
            y -> y > 0, "is not positive, as the gamma loss needs. The tweedie loss takes zeros.");
  }

  @Override
  public void toMeans(double[] eta, int outputs) {
    poisson().toMeans(eta, outputs);
  }

  @Override
  public double margin(double width) {
    return poisson().margin(width);
  }

  /** The dispersion is estimated too. */
  @Override
  public double misfit(double loss, int rows) {
    return squared().misfit(loss, rows);
  }

  /** b·e^−η + η − 1 − log b, which is eʳ − 1 − r for r = log b − η. */
  private static final class GammaLoss extends SeparableLoss {
    private static final long serialVersionUID = 1;

    @Override
    protected void checkResponse(double[] b, int rowLength) {
      var unused = new GammaFamily().read(Response.of(b));
    }

    @Override
    protected double origin(double b) {
      return Math.log(b);
    }

    @Override
    protected double valueAt(double b, double r) {
      return slopeAt(b, r) - r;
    }

    @Override
    protected double slopeAt(double b, double r) {
      return Math.abs(r) < 0.01 ? Math.expm1(r) : Math.exp(r) - 1;
    }

    @Override
    protected double curvatureAt(double b, double r) {
      return Math.exp(r);
    }

    @Override
    protected double curvatureRate() {
      return 1;
    }

    @Override
    protected double conjugateAt(double b, double u) {
      return u == -1 ? 1 : (1 + u) * Math.log1p(u) - u;
    }

    @Override
    protected double leastSlope(double b) {
      return -1;
    }

    @Override
    public String toString() {
      return "gamma loss";
    }
  }
}
