package dev.ell1.prox;

/**
 * A differentiable convex loss f ≥ 0 that need not be a sum over rows. A subclass writes {@link
 * #value}, {@link #subgradient}, which is its gradient, and {@link #curvature}, which may be any
 * diagonal bound on its Hessian.
 *
 * <p>It needs no conjugate: at a gradient y = ∇f(r), f*(y) = ⟨y,r⟩ − f(r), and f*(y/s) ≤ f*(y)/s
 * for s ≥ 1. The certificate then takes the gradient at x for y, so the unpenalised entries of x
 * must be fitted to rounding. A subclass that knows its conjugate overrides {@link #hasConjugate}
 * and the methods that this names.
 */
public abstract class SmoothLoss extends Loss {
  private static final long serialVersionUID = 1;

  /** Makes a loss with unit row weights and no offsets. */
  protected SmoothLoss() {}

  @Override
  public boolean hasConjugate() {
    return false;
  }

  @Override
  public double conjugate(double[] y) {
    throw missing();
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    throw missing();
  }

  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    throw missing();
  }

  @Override
  public double dualGauge(double[] y) {
    return 0;
  }

  private UnsupportedOperationException missing() {
    return new UnsupportedOperationException("The " + this + " has only a value and a gradient.");
  }
}
