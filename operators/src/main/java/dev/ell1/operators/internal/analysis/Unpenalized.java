package dev.ell1.operators.internal.analysis;

import dev.ell1.linear.Vectors;
import dev.ell1.prox.Penalty;
import java.io.Serializable;
import java.util.Arrays;

/** The penalty 0, which leaves every entry of x free. */
public record Unpenalized(int freeCount) implements Penalty, Serializable {
  @Override
  public double value(double[] x) {
    return 0;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    Vectors.copy(v, out);
  }

  @Override
  public double conjugate(double[] u) {
    return 0;
  }

  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    Arrays.fill(out, 0);
  }

  @Override
  public double dualGauge(double[] u) {
    return 0;
  }

  @Override
  public boolean isFree(int entry) {
    return true;
  }

  @Override
  public String toString() {
    return "entries of x free";
  }

  @Override
  public boolean isFixed(int entry) {
    return false;
  }

  @Override
  public boolean isNonnegative() {
    return false;
  }
}
