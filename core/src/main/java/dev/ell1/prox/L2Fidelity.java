package dev.ell1.prox;

import dev.ell1.linear.Vectors;
import java.io.Serializable;
import java.util.Optional;

/**
 * A fidelity built on the ball ‖r‖ ≤ ε: either that constraint, or half the squared distance to the
 * ball. Its conjugate is ε‖y‖ + ½c‖y‖², with c = 0 for the constraint and 1 otherwise. With ε = 0
 * these are r = 0 and ½‖r‖².
 */
public final class L2Fidelity implements Fidelity, Serializable {
  private static final long serialVersionUID = 1;

  private final double radius;
  private final boolean constraint;

  private L2Fidelity(double epsilon, boolean constraint) {
    this.radius = Parameters.checked("epsilon", epsilon);
    this.constraint = constraint;
  }

  /** Returns the constraint ‖r‖ ≤ ε, whose proximity operator is the projection on the l2 ball. */
  public static L2Fidelity ball(double epsilon) {
    return new L2Fidelity(epsilon, true);
  }

  /** Returns ½(‖r‖ − ε)₊². */
  public static L2Fidelity squaredDistance(double epsilon) {
    return new L2Fidelity(epsilon, false);
  }

  @Override
  public boolean isEuclidean() {
    return true;
  }

  @Override
  public Optional<SmoothRows> smoothRows() {
    return constraint || radius > 0 ? Optional.empty() : Optional.of(new SquaredLoss());
  }

  @Override
  public double radius() {
    return radius;
  }

  @Override
  public boolean isConstraint() {
    return constraint;
  }

  @Override
  public boolean isSmooth() {
    return !constraint;
  }

  @Override
  public double value(double[] r) {
    double distance = constraint ? 0 : distance(r);
    return distance * distance / 2;
  }

  @Override
  public double excess(double[] r) {
    return constraint ? distance(r) : 0;
  }

  @Override
  public void subgradient(double[] r, double[] out) {
    Vectors.scale(constraint ? 0 : 1 - shareInside(r, radius), r, out);
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    double inside = shareInside(v, radius);
    Vectors.scale(constraint ? inside : inside + (1 - inside) / (1 + step), v, out);
  }

  @Override
  public double conjugate(double[] y) {
    double norm = Vectors.norm(y);
    return radius * norm + (constraint ? 0 : norm * norm / 2);
  }

  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    Vectors.scale((1 - shareInside(u, step * radius)) / (constraint ? 1 : 1 + step), u, out);
  }

  @Override
  public double dualGauge(double[] y) {
    return 0;
  }

  @Override
  public String toString() {
    return constraint
        ? "constraint on the residual"
        : radius == 0 ? "squared loss" : "envelope loss";
  }

  private double distance(double[] r) {
    return Math.max(0, Vectors.norm(r) - radius);
  }

  /** Returns the factor that projects v on the ball of the given radius. */
  private static double shareInside(double[] v, double radius) {
    return radius == 0 ? 0 : Math.min(1, radius / Vectors.norm(v));
  }
}
