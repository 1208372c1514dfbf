package dev.ell1.regression.internal.family;

import dev.ell1.prox.Loss;
import dev.ell1.prox.SeparableLoss;
import dev.ell1.regression.Family;
import dev.ell1.regression.Response;
import dev.ell1.spi.Option;
import java.util.Optional;

/** Amounts that may be 0, such as claims, whose variance grows with a power p of their mean e^η. */
public final class TweedieFamily extends Family {
  private static final Option<Double> POWER =
      Option.real("power", "(1, 2)", "The variance grows with this power of the mean.")
          .withDefault(1.5);

  public TweedieFamily() {
    super("tweedie", "Amounts that may be 0, such as claims, with the mean exp(eta)", POWER);
  }

  @Override
  public Loss loss(Response rows) {
    return new TweedieLoss(valueOf(POWER));
  }

  @Override
  public Response read(Response written) {
    return super.read(written)
        .require(y -> y >= 0, "is negative, but the tweedie loss takes 0 or more.");
  }

  @Override
  public void toMeans(double[] eta, int outputs) {
    poisson().toMeans(eta, outputs);
  }

  @Override
  public double margin(double width) {
    return poisson().margin(width);
  }

  @Override
  public Optional<String> zeros() {
    return Optional.of("values of 0");
  }

  /** The dispersion is estimated too. */
  @Override
  public double misfit(double loss, int rows) {
    return squared().misfit(loss, rows);
  }

  /**
   * With a = p − 1, c = 2 − p and r = log b − η, it is bᶜ((e^(ar) − 1)/a + (e^(−cr) − 1)/c). For b
   * = 0 it is e^(−cr)/c, with r = −η.
   */
  private static final class TweedieLoss extends SeparableLoss {
    private static final long serialVersionUID = 1;

    private final double a;
    private final double c;

    TweedieLoss(double power) {
      this.a = power - 1;
      this.c = 2 - power;
    }

    @Override
    protected void checkResponse(double[] b, int rowLength) {
      var unused = new TweedieFamily().read(Response.of(b));
    }

    @Override
    protected double origin(double b) {
      return b == 0 ? 0 : Math.log(b);
    }

    @Override
    protected double valueAt(double b, double r) {
      return b == 0
          ? Math.exp(-c * r) / c
          : Math.pow(b, c) * (growth(a * r) / a + growth(-c * r) / c);
    }

    @Override
    protected double slopeAt(double b, double r) {
      return b == 0 ? -Math.exp(-c * r) : Math.pow(b, c) * (growth(a * r) - growth(-c * r));
    }

    @Override
    protected double curvatureAt(double b, double r) {
      return b == 0
          ? c * Math.exp(-c * r)
          : Math.pow(b, c) * (a * Math.exp(a * r) + c * Math.exp(-c * r));
    }

    @Override
    protected double curvatureRate() {
      return Math.max(a, c);
    }

    @Override
    protected double greatestSlope(double b) {
      return b == 0 ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    protected double conjugateAt(double b, double u) {
      if (b == 0) {
        return u == 0 ? 0 : -u * (Math.log(-u) - 1) / c;
      }
      double slope = u / Math.pow(b, c);
      double r = slope >= 0 ? root(slope, a, c) : -root(-slope, c, a);
      return u * r - valueAt(b, r);
    }

    /**
     * Solves e^(ar) − e^(−cr) = t ≥ 0. As ar − log(t + e^(−cr)) = 0 it is concave and rising, so
     * Newton's method climbs from 0.
     */
    private static double root(double t, double a, double c) {
      double r = 0;
      while (true) {
        double fall = growth(-c * r);
        double step = (Math.log1p(t + fall) - a * r) / (a + c * (1 + fall) / (1 + t + fall));
        r += step;
        if (!(step > 1e-9 * r)) {
          return r;
        }
      }
    }

    /** Returns eˣ − 1. Math.exp is several times faster than Math.expm1. */
    private static double growth(double x) {
      return Math.abs(x) < 0.01 ? Math.expm1(x) : Math.exp(x) - 1;
    }

    @Override
    public String toString() {
      return "tweedie loss with the power " + (1 + a);
    }
  }
}
