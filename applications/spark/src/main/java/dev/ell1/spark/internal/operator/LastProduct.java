package dev.ell1.spark.internal.operator;

import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Remembers one product, since a certificate often asks for the one that a solver has just formed.
 */
final class LastProduct {
  // The operand and the result, replaced together so that solves on several threads may share them.
  private volatile double[][] last = {{}, {}};

  /** Writes the product of the operand, which is computed unless it was the last. */
  void get(double[] operand, double[] out, UnaryOperator<double[]> pass) {
    double[][] known = last;
    if (!Arrays.equals(operand, known[0])) {
      known = new double[][] {operand.clone(), pass.apply(operand)};
      last = known;
    }
    Vectors.copy(known[1], out);
  }
}
