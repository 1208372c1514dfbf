package dev.ell1.prox;

import dev.ell1.linear.Field;
import java.io.Serializable;

/** The fidelity ‖r‖₁, which a few gross errors in b do not disturb. */
public final class L1Fidelity implements Fidelity, Serializable {
  private static final long serialVersionUID = 1;

  private final WeightedNorm norm;

  /** Makes the fidelity for a residual with the given field and number of entries. */
  public L1Fidelity(Field field, int size) {
    this.norm = WeightedNorm.of(field, size);
  }

  @Override
  public boolean isConstraint() {
    return false;
  }

  @Override
  public Fidelity forData(double[] b, Field field, int rows) {
    return new L1Fidelity(field, b.length / field.width());
  }

  @Override
  public boolean isPiecewiseQuadratic() {
    return norm.field() == Field.REAL;
  }

  @Override
  public double lowerDual(int index) {
    return -1;
  }

  @Override
  public double upperDual(int index) {
    return 1;
  }

  @Override
  public double linearBeyond() {
    return 0;
  }

  @Override
  public boolean isSmooth() {
    return false;
  }

  @Override
  public double value(double[] r) {
    return norm.value(r);
  }

  @Override
  public void subgradient(double[] r, double[] out) {
    int width = norm.field().width();
    for (int i = 0; i < r.length / width; i++) {
      double modulus = norm.reach(r, i);
      for (int k = i * width; k < (i + 1) * width; k++) {
        out[k] = modulus == 0 ? 0 : r[k] / modulus;
      }
    }
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    norm.shrink(v, step, out);
  }

  @Override
  public double conjugate(double[] y) {
    return 0;
  }

  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    norm.clip(u, 1, out);
  }

  @Override
  public double dualGauge(double[] y) {
    return norm.dual(y);
  }

  @Override
  public String toString() {
    return "absolute loss";
  }
}
