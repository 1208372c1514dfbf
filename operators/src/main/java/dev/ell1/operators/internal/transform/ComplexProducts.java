package dev.ell1.operators.internal.transform;

/** Products of complex vectors, entry by entry. The factors are conjugated if the sign is −1. */
public final class ComplexProducts {
  private ComplexProducts() {}

  /** Computes out ← factors·in, for as many entries as there are factors. */
  public static void multiply(double[] factors, double sign, double[] in, double[] out) {
    for (int p = 0; p < factors.length; p += 2) {
      double re = in[p];
      double im = in[p + 1];
      double turn = sign * factors[p + 1];
      out[p] = factors[p] * re - turn * im;
      out[p + 1] = factors[p] * im + turn * re;
    }
  }

  /** Computes sum ← sum + factors·in. */
  public static void addProduct(double[] factors, double sign, double[] in, double[] sum) {
    for (int p = 0; p < factors.length; p += 2) {
      double turn = sign * factors[p + 1];
      sum[p] += factors[p] * in[p] - turn * in[p + 1];
      sum[p + 1] += factors[p] * in[p + 1] + turn * in[p];
    }
  }
}
