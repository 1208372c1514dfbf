package dev.ell1.operators.internal.transform;

/**
 * The powers of exp(−2πi/order), each within about an ulp. Power t is a coarse root turned by a
 * fine one, so all of them cost O(√order) sines and cosines.
 */
final class UnitRoots {
  private final long order;
  private final int shift;
  private final double[] coarse;

  /** Each fine root less 1, which keeps the digits that 1 + ε would lose. */
  private final double[] fine;

  UnitRoots(long order) {
    this.order = order;
    shift = (Long.SIZE - 1 - Long.numberOfLeadingZeros(order)) / 2;
    coarse = new double[2 * (int) ((order >> shift) + 1)];
    fine = new double[2 << shift];
    for (int k = 0; k < coarse.length / 2; k++) {
      // Whole quarter turns are taken off exactly, so the angle is small and so is its rounding.
      long quarters = 4 * ((long) k << shift);
      long turns = (quarters + order / 2) / order;
      double angle = Math.PI / 2 * (quarters - turns * order) / order;
      double cos = StrictMath.cos(angle);
      double sin = StrictMath.sin(angle);
      double sign = (turns & 2) == 0 ? 1 : -1;
      coarse[2 * k] = sign * ((turns & 1) == 0 ? cos : -sin);
      coarse[2 * k + 1] = -sign * ((turns & 1) == 0 ? sin : cos);
    }
    for (int k = 0; k < fine.length / 2; k++) {
      double half = StrictMath.sin(Math.PI * k / order);
      fine[2 * k] = -2 * half * half;
      fine[2 * k + 1] = -StrictMath.sin(2 * Math.PI * k / order);
    }
  }

  /** Writes the parts of scale·exp(−2πi·power/order) to table[re] and table[im], for power ≥ 0. */
  void put(long power, double scale, double[] table, int re, int im) {
    long reduced = power < order ? power : power % order;
    int c = 2 * (int) (reduced >> shift);
    int f = 2 * (int) (reduced & ((1 << shift) - 1));
    table[re] = scale * (coarse[c] + (coarse[c] * fine[f] - coarse[c + 1] * fine[f + 1]));
    table[im] = scale * (coarse[c + 1] + (coarse[c] * fine[f + 1] + coarse[c + 1] * fine[f]));
  }
}
