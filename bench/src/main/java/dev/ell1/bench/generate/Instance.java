package dev.ell1.bench.generate;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;

/** One draw of a {@link Generator}: A, b, and the planted x that a solver should find. */
public final class Instance {
  private final Operator operator;
  private final double[] signal;
  private final double[] data;
  private final double noiseNorm;

  Instance(Operator operator, double[] signal, double[] data, double noiseNorm) {
    this.operator = operator;
    this.signal = signal;
    this.data = data;
    this.noiseNorm = noiseNorm;
  }

  /** Returns A. */
  public Operator operator() {
    return operator;
  }

  /** Returns a copy of the planted x, without its noise. */
  public double[] signal() {
    return signal.clone();
  }

  /** Returns a copy of b. */
  public double[] data() {
    return data.clone();
  }

  /** Returns ‖b − Ax‖ at the planted x, which is the ideal ε. */
  public double noiseNorm() {
    return noiseNorm;
  }

  /** Returns the distance of an estimate from the planted x, as a share of the norm of that x. */
  public double relativeError(double[] estimate) {
    check(
        estimate.length == signal.length,
        "The estimate has %s values, but the planted x has %s.",
        estimate.length,
        signal.length);
    return Vectors.distance(estimate, signal) / Vectors.norm(signal);
  }
}
