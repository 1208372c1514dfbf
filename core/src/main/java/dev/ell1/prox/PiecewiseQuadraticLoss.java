package dev.ell1.prox;

/**
 * The loss max(ur − eu²/2) over an interval of slopes u. It is the squared loss on the whole line,
 * Huber's on an interval, and the quantile loss for e = 0.
 */
public abstract sealed class PiecewiseQuadraticLoss extends SeparableLoss
    permits SquaredLoss, HuberLoss, QuantileLoss {
  private static final long serialVersionUID = 1;

  private final double least;
  private final double greatest;
  private final double smoothing;

  /** Takes the ends of the interval and e, which is 0 or 1. */
  PiecewiseQuadraticLoss(double least, double greatest, double smoothing) {
    this.least = least;
    this.greatest = greatest;
    this.smoothing = smoothing;
  }

  @Override
  public boolean isPiecewiseQuadratic() {
    return true;
  }

  @Override
  public boolean isSmooth() {
    return smoothing > 0;
  }

  @Override
  public double linearBeyond() {
    return smoothing * greatest;
  }

  @Override
  protected double valueAt(double b, double r) {
    double u = slopeAt(b, r);
    return u == r && smoothing > 0 ? r * r / 2 : u * (r - smoothing * u / 2);
  }

  @Override
  protected double slopeAt(double b, double r) {
    return smoothing > 0 ? clamp(r) : r > 0 ? greatest : r < 0 ? least : 0;
  }

  @Override
  protected double curvatureAt(double b, double r) {
    return clamp(r) == r ? smoothing : 0;
  }

  @Override
  protected double conjugateAt(double b, double u) {
    return smoothing * u * u / 2;
  }

  @Override
  protected double leastSlope(double b) {
    return least;
  }

  @Override
  protected double greatestSlope(double b) {
    return greatest;
  }

  @Override
  protected double proxAt(double b, double v, double step) {
    double u = v / (smoothing + step);
    return clamp(u) == u ? smoothing * u : v - step * clamp(u);
  }

  @Override
  protected double proxConjugateAt(double b, double u, double step) {
    return clamp(u / (1 + step * smoothing));
  }

  private double clamp(double u) {
    return u < least ? least : u > greatest ? greatest : u;
  }
}
