package dev.ell1.internal.kernel;

/** The transforms' passes in plain Java. */
public final class ScalarTransformKernels implements TransformKernels {
  /** cos(π/4). */
  public static final double ROOT_HALF = Math.sqrt(0.5);

  private final int leaf;

  /** Makes kernels with leaves of 1, 4 or 8 values. Leaves of 1 are the fastest. */
  public ScalarTransformKernels(int leaf) {
    this.leaf = leaf;
  }

  @Override
  public int leaf() {
    return leaf;
  }

  @Override
  public void radixTwo(double[] data, int a, int b, int count) {
    for (int j = 0; j < count; j++) {
      double low = data[a + j];
      double high = data[b + j];
      data[a + j] = low + high;
      data[b + j] = low - high;
    }
  }

  @Override
  public void radixFour(
      double[] data, int re, int im, double[] roots, int shift, int from, int to) {
    int quarter = 1 << shift;
    for (int t = from; t < to; t++) {
      int block = t >> shift;
      int i0 = t + 3 * (block << shift);
      int i1 = i0 + quarter;
      int i2 = i1 + quarter;
      int i3 = i2 + quarter;
      double x0Re = data[re + i0];
      double x0Im = data[im + i0];
      double x1Re = data[re + i1];
      double x1Im = data[im + i1];
      double x2Re = data[re + i2];
      double x2Im = data[im + i2];
      double x3Re = data[re + i3];
      double x3Im = data[im + i3];
      double u1Re = roots[6 * block];
      double u1Im = roots[6 * block + 1];
      double y1Re = x1Re * u1Re - x1Im * u1Im;
      double y1Im = x1Re * u1Im + x1Im * u1Re;
      double u2Re = roots[6 * block + 2];
      double u2Im = roots[6 * block + 3];
      double y2Re = x2Re * u2Re - x2Im * u2Im;
      double y2Im = x2Re * u2Im + x2Im * u2Re;
      double u3Re = roots[6 * block + 4];
      double u3Im = roots[6 * block + 5];
      double y3Re = x3Re * u3Re - x3Im * u3Im;
      double y3Im = x3Re * u3Im + x3Im * u3Re;
      double evenSumRe = x0Re + y2Re;
      double evenSumIm = x0Im + y2Im;
      double evenGapRe = x0Re - y2Re;
      double evenGapIm = x0Im - y2Im;
      double oddSumRe = y1Re + y3Re;
      double oddSumIm = y1Im + y3Im;
      double oddGapRe = y1Re - y3Re;
      double oddGapIm = y1Im - y3Im;
      data[re + i0] = evenSumRe + oddSumRe;
      data[im + i0] = evenSumIm + oddSumIm;
      data[re + i1] = evenSumRe - oddSumRe;
      data[im + i1] = evenSumIm - oddSumIm;
      data[re + i2] = evenGapRe + oddGapIm;
      data[im + i2] = evenGapIm - oddGapRe;
      data[re + i3] = evenGapRe - oddGapIm;
      data[im + i3] = evenGapIm + oddGapRe;
    }
  }

  @Override
  public void inverseRadixFour(
      double[] data, int re, int im, double[] roots, int shift, int from, int to) {
    int quarter = 1 << shift;
    for (int t = from; t < to; t++) {
      int block = t >> shift;
      int i0 = t + 3 * (block << shift);
      int i1 = i0 + quarter;
      int i2 = i1 + quarter;
      int i3 = i2 + quarter;
      double x0Re = data[re + i0];
      double x0Im = data[im + i0];
      double x1Re = data[re + i1];
      double x1Im = data[im + i1];
      double x2Re = data[re + i2];
      double x2Im = data[im + i2];
      double x3Re = data[re + i3];
      double x3Im = data[im + i3];
      double lowSumRe = x0Re + x1Re;
      double lowSumIm = x0Im + x1Im;
      double lowGapRe = x0Re - x1Re;
      double lowGapIm = x0Im - x1Im;
      double highSumRe = x2Re + x3Re;
      double highSumIm = x2Im + x3Im;
      double highGapRe = x2Re - x3Re;
      double highGapIm = x2Im - x3Im;
      double y1Re = lowGapRe - highGapIm;
      double y1Im = lowGapIm + highGapRe;
      double y2Re = lowSumRe - highSumRe;
      double y2Im = lowSumIm - highSumIm;
      double y3Re = lowGapRe + highGapIm;
      double y3Im = lowGapIm - highGapRe;
      double u1Re = roots[6 * block];
      double u1Im = roots[6 * block + 1];
      double u2Re = roots[6 * block + 2];
      double u2Im = roots[6 * block + 3];
      double u3Re = roots[6 * block + 4];
      double u3Im = roots[6 * block + 5];
      data[re + i0] = lowSumRe + highSumRe;
      data[im + i0] = lowSumIm + highSumIm;
      data[re + i1] = y1Re * u1Re + y1Im * u1Im;
      data[im + i1] = y1Im * u1Re - y1Re * u1Im;
      data[re + i2] = y2Re * u2Re + y2Im * u2Im;
      data[im + i2] = y2Im * u2Re - y2Re * u2Im;
      data[re + i3] = y3Re * u3Re + y3Im * u3Im;
      data[im + i3] = y3Im * u3Re - y3Re * u3Im;
    }
  }

  @Override
  public void leaves(double[] data, int re, int im, double[] twists, int from, int to) {
    if (leaf > 1) {
      ScalarLeaves.forward(leaf, data, re, im, twists, from, to);
    }
  }

  @Override
  public void inverseLeaves(double[] data, int re, int im, double[] twists, int from, int to) {
    if (leaf > 1) {
      ScalarLeaves.inverse(leaf, data, re, im, twists, from, to);
    }
  }

  @Override
  public void multiply(double[] data, int re, int im, double[] factors, int count, double sign) {
    multiplyFrom(0, data, re, im, factors, count, sign);
  }

  /** {@link #multiply} for the values from first on. */
  public static void multiplyFrom(
      int first, double[] data, int re, int im, double[] factors, int count, double sign) {
    for (int j = first; j < count; j++) {
      double xRe = data[re + j];
      double xIm = data[im + j];
      double cos = factors[j];
      double sin = sign * factors[count + j];
      data[re + j] = xRe * cos - xIm * sin;
      data[im + j] = xRe * sin + xIm * cos;
    }
  }

  @Override
  public void split(
      double scale, double[] x, int at, double[] data, int re, int im, int from, int to) {
    for (int j = from; j < to; j++) {
      data[re + j] = scale * x[at + 2 * j];
      data[im + j] = scale * x[at + 2 * j + 1];
    }
  }

  @Override
  public void unsplit(
      double scale, double[] x, int at, double[] data, int re, int im, int from, int to) {
    for (int j = from; j < to; j++) {
      x[at + 2 * j] = scale * data[re + j];
      x[at + 2 * j + 1] = scale * data[im + j];
    }
  }

  @Override
  public void fold(double[] x, int at, double[] data, int re, int im, int last, int from, int to) {
    for (int j = from; j < to; j++) {
      data[re + j] = x[at + 4 * j];
      data[im + last - j] = x[at + 4 * j + 1];
      data[im + j] = x[at + 4 * j + 2];
      data[re + last - j] = x[at + 4 * j + 3];
    }
  }

  @Override
  public void unfold(
      double[] x, int at, double[] data, int re, int im, int last, int from, int to) {
    for (int j = from; j < to; j++) {
      x[at + 4 * j] = data[re + j];
      x[at + 4 * j + 1] = data[im + last - j];
      x[at + 4 * j + 2] = data[im + j];
      x[at + 4 * j + 3] = data[re + last - j];
    }
  }

  @Override
  public void mirror(
      double[] data, int re, int im, int p, int q, int count, double[] table, int t) {
    int plane = table.length / 4;
    for (int j = 0; j < count; j++) {
      double aRe = data[re + p + j];
      double aIm = data[im + p + j];
      double bRe = data[re + q - j];
      double bIm = data[im + q - j];
      double alphaRe = table[t + j];
      double alphaIm = table[t + j + plane];
      double betaRe = table[t + j + 2 * plane];
      double betaIm = table[t + j + 3 * plane];
      double evenRe = aRe + bRe;
      double evenIm = aIm - bIm;
      double oddRe = aIm + bIm;
      double oddIm = bRe - aRe;
      double uRe = evenRe * alphaRe - evenIm * alphaIm;
      double uIm = evenRe * alphaIm + evenIm * alphaRe;
      double vRe = oddRe * betaRe - oddIm * betaIm;
      double vIm = oddRe * betaIm + oddIm * betaRe;
      double gapRe = uRe - vRe;
      double gapIm = uIm - vIm;
      data[re + q - j] = (gapRe - gapIm) * ROOT_HALF;
      data[im + q - j] = (gapRe + gapIm) * ROOT_HALF;
      data[re + p + j] = uRe + vRe;
      data[im + p + j] = -(uIm + vIm);
    }
  }

  @Override
  public void unmirror(
      double[] data, int re, int im, int p, int q, int count, double[] table, int t) {
    int plane = table.length / 4;
    for (int j = 0; j < count; j++) {
      double aRe = data[re + p + j];
      double aIm = data[im + p + j];
      double bRe = data[re + q - j];
      double bIm = data[im + q - j];
      double alphaRe = table[t + j];
      double alphaIm = table[t + j + plane];
      double betaRe = table[t + j + 2 * plane];
      double betaIm = table[t + j + 3 * plane];
      double gapRe = (bRe + bIm) * ROOT_HALF;
      double gapIm = (bIm - bRe) * ROOT_HALF;
      double uRe = aRe + gapRe;
      double uIm = gapIm - aIm;
      double vRe = aRe - gapRe;
      double vIm = -(aIm + gapIm);
      double evenRe = uRe * alphaRe + uIm * alphaIm;
      double evenIm = uIm * alphaRe - uRe * alphaIm;
      double oddRe = vRe * betaRe + vIm * betaIm;
      double oddIm = vIm * betaRe - vRe * betaIm;
      data[re + q - j] = evenRe + oddIm;
      data[im + q - j] = oddRe - evenIm;
      data[re + p + j] = evenRe - oddIm;
      data[im + p + j] = evenIm + oddRe;
    }
  }

  @Override
  public void hadamardLeaves(double scale, double[] x, double[] out, int from, int to) {
    for (int j = from; j < to; j++) {
      out[j] = scale * x[j];
    }
    for (int h = 1; h < leaf; h *= 2) {
      ScalarLeaves.level(h, out, from, to);
    }
  }

  @Override
  public void hadamardEight(double[] data, int shift, int from, int to) {
    int eighth = 1 << shift;
    for (int t = from; t < to; t++) {
      int i = t + 7 * (t & -eighth);
      double a0 = data[i];
      double a1 = data[i + eighth];
      double a2 = data[i + 2 * eighth];
      double a3 = data[i + 3 * eighth];
      double a4 = data[i + 4 * eighth];
      double a5 = data[i + 5 * eighth];
      double a6 = data[i + 6 * eighth];
      double a7 = data[i + 7 * eighth];
      double b0 = a0 + a1;
      double b1 = a0 - a1;
      double b2 = a2 + a3;
      double b3 = a2 - a3;
      double b4 = a4 + a5;
      double b5 = a4 - a5;
      double b6 = a6 + a7;
      double b7 = a6 - a7;
      double c0 = b0 + b2;
      double c1 = b1 + b3;
      double c2 = b0 - b2;
      double c3 = b1 - b3;
      double c4 = b4 + b6;
      double c5 = b5 + b7;
      double c6 = b4 - b6;
      double c7 = b5 - b7;
      data[i] = c0 + c4;
      data[i + eighth] = c1 + c5;
      data[i + 2 * eighth] = c2 + c6;
      data[i + 3 * eighth] = c3 + c7;
      data[i + 4 * eighth] = c0 - c4;
      data[i + 5 * eighth] = c1 - c5;
      data[i + 6 * eighth] = c2 - c6;
      data[i + 7 * eighth] = c3 - c7;
    }
  }
}
