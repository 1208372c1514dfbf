package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Lanes.SPECIES;
import static dev.ell1.simd.internal.Width.LANES;

import jdk.incubator.vector.DoubleVector;

/** The levels of a transform that lie between vectors, so that every lane does the same. */
final class Butterflies {
  private Butterflies() {}

  static void radixTwo(double[] data, int a, int b, int count) {
    for (int j = 0; j < count; j += LANES) {
      DoubleVector low = DoubleVector.fromArray(SPECIES, data, a + j);
      DoubleVector high = DoubleVector.fromArray(SPECIES, data, b + j);
      low.add(high).intoArray(data, a + j);
      low.sub(high).intoArray(data, b + j);
    }
  }

  /** Multiplies the values before end. */
  static void multiply(
      double[] data, int re, int im, double[] factors, int count, double sign, int end) {
    DoubleVector signs = DoubleVector.broadcast(SPECIES, sign);
    for (int j = 0; j < end; j += LANES) {
      DoubleVector xRe = DoubleVector.fromArray(SPECIES, data, re + j);
      DoubleVector xIm = DoubleVector.fromArray(SPECIES, data, im + j);
      DoubleVector cos = DoubleVector.fromArray(SPECIES, factors, j);
      DoubleVector sin = DoubleVector.fromArray(SPECIES, factors, count + j).mul(signs);
      xRe.mul(cos).sub(xIm.mul(sin)).intoArray(data, re + j);
      xRe.mul(sin).add(xIm.mul(cos)).intoArray(data, im + j);
    }
  }

  static void radixFour(
      double[] data, int re, int im, double[] roots, int shift, int from, int to) {
    int quarter = 1 << shift;
    for (int t = from; t < to; t += LANES) {
      int block = t >> shift;
      int i0 = t + 3 * (block << shift);
      int i1 = i0 + quarter;
      int i2 = i1 + quarter;
      int i3 = i2 + quarter;
      DoubleVector x0Re = DoubleVector.fromArray(SPECIES, data, re + i0);
      DoubleVector x0Im = DoubleVector.fromArray(SPECIES, data, im + i0);
      DoubleVector x1Re = DoubleVector.fromArray(SPECIES, data, re + i1);
      DoubleVector x1Im = DoubleVector.fromArray(SPECIES, data, im + i1);
      DoubleVector x2Re = DoubleVector.fromArray(SPECIES, data, re + i2);
      DoubleVector x2Im = DoubleVector.fromArray(SPECIES, data, im + i2);
      DoubleVector x3Re = DoubleVector.fromArray(SPECIES, data, re + i3);
      DoubleVector x3Im = DoubleVector.fromArray(SPECIES, data, im + i3);
      DoubleVector u1Re = DoubleVector.broadcast(SPECIES, roots[6 * block]);
      DoubleVector u1Im = DoubleVector.broadcast(SPECIES, roots[6 * block + 1]);
      DoubleVector y1Re = x1Re.mul(u1Re).sub(x1Im.mul(u1Im));
      DoubleVector y1Im = x1Re.mul(u1Im).add(x1Im.mul(u1Re));
      DoubleVector u2Re = DoubleVector.broadcast(SPECIES, roots[6 * block + 2]);
      DoubleVector u2Im = DoubleVector.broadcast(SPECIES, roots[6 * block + 3]);
      DoubleVector y2Re = x2Re.mul(u2Re).sub(x2Im.mul(u2Im));
      DoubleVector y2Im = x2Re.mul(u2Im).add(x2Im.mul(u2Re));
      DoubleVector u3Re = DoubleVector.broadcast(SPECIES, roots[6 * block + 4]);
      DoubleVector u3Im = DoubleVector.broadcast(SPECIES, roots[6 * block + 5]);
      DoubleVector y3Re = x3Re.mul(u3Re).sub(x3Im.mul(u3Im));
      DoubleVector y3Im = x3Re.mul(u3Im).add(x3Im.mul(u3Re));
      DoubleVector evenSumRe = x0Re.add(y2Re);
      DoubleVector evenSumIm = x0Im.add(y2Im);
      DoubleVector evenGapRe = x0Re.sub(y2Re);
      DoubleVector evenGapIm = x0Im.sub(y2Im);
      DoubleVector oddSumRe = y1Re.add(y3Re);
      DoubleVector oddSumIm = y1Im.add(y3Im);
      DoubleVector oddGapRe = y1Re.sub(y3Re);
      DoubleVector oddGapIm = y1Im.sub(y3Im);
      evenSumRe.add(oddSumRe).intoArray(data, re + i0);
      evenSumIm.add(oddSumIm).intoArray(data, im + i0);
      evenSumRe.sub(oddSumRe).intoArray(data, re + i1);
      evenSumIm.sub(oddSumIm).intoArray(data, im + i1);
      evenGapRe.add(oddGapIm).intoArray(data, re + i2);
      evenGapIm.sub(oddGapRe).intoArray(data, im + i2);
      evenGapRe.sub(oddGapIm).intoArray(data, re + i3);
      evenGapIm.add(oddGapRe).intoArray(data, im + i3);
    }
  }

  static void inverseRadixFour(
      double[] data, int re, int im, double[] roots, int shift, int from, int to) {
    int quarter = 1 << shift;
    for (int t = from; t < to; t += LANES) {
      int block = t >> shift;
      int i0 = t + 3 * (block << shift);
      int i1 = i0 + quarter;
      int i2 = i1 + quarter;
      int i3 = i2 + quarter;
      DoubleVector x0Re = DoubleVector.fromArray(SPECIES, data, re + i0);
      DoubleVector x0Im = DoubleVector.fromArray(SPECIES, data, im + i0);
      DoubleVector x1Re = DoubleVector.fromArray(SPECIES, data, re + i1);
      DoubleVector x1Im = DoubleVector.fromArray(SPECIES, data, im + i1);
      DoubleVector x2Re = DoubleVector.fromArray(SPECIES, data, re + i2);
      DoubleVector x2Im = DoubleVector.fromArray(SPECIES, data, im + i2);
      DoubleVector x3Re = DoubleVector.fromArray(SPECIES, data, re + i3);
      DoubleVector x3Im = DoubleVector.fromArray(SPECIES, data, im + i3);
      DoubleVector lowSumRe = x0Re.add(x1Re);
      DoubleVector lowSumIm = x0Im.add(x1Im);
      DoubleVector lowGapRe = x0Re.sub(x1Re);
      DoubleVector lowGapIm = x0Im.sub(x1Im);
      DoubleVector highSumRe = x2Re.add(x3Re);
      DoubleVector highSumIm = x2Im.add(x3Im);
      DoubleVector highGapRe = x2Re.sub(x3Re);
      DoubleVector highGapIm = x2Im.sub(x3Im);
      DoubleVector y1Re = lowGapRe.sub(highGapIm);
      DoubleVector y1Im = lowGapIm.add(highGapRe);
      DoubleVector y2Re = lowSumRe.sub(highSumRe);
      DoubleVector y2Im = lowSumIm.sub(highSumIm);
      DoubleVector y3Re = lowGapRe.add(highGapIm);
      DoubleVector y3Im = lowGapIm.sub(highGapRe);
      DoubleVector u1Re = DoubleVector.broadcast(SPECIES, roots[6 * block]);
      DoubleVector u1Im = DoubleVector.broadcast(SPECIES, roots[6 * block + 1]);
      DoubleVector u2Re = DoubleVector.broadcast(SPECIES, roots[6 * block + 2]);
      DoubleVector u2Im = DoubleVector.broadcast(SPECIES, roots[6 * block + 3]);
      DoubleVector u3Re = DoubleVector.broadcast(SPECIES, roots[6 * block + 4]);
      DoubleVector u3Im = DoubleVector.broadcast(SPECIES, roots[6 * block + 5]);
      lowSumRe.add(highSumRe).intoArray(data, re + i0);
      lowSumIm.add(highSumIm).intoArray(data, im + i0);
      y1Re.mul(u1Re).add(y1Im.mul(u1Im)).intoArray(data, re + i1);
      y1Im.mul(u1Re).sub(y1Re.mul(u1Im)).intoArray(data, im + i1);
      y2Re.mul(u2Re).add(y2Im.mul(u2Im)).intoArray(data, re + i2);
      y2Im.mul(u2Re).sub(y2Re.mul(u2Im)).intoArray(data, im + i2);
      y3Re.mul(u3Re).add(y3Im.mul(u3Im)).intoArray(data, re + i3);
      y3Im.mul(u3Re).sub(y3Re.mul(u3Im)).intoArray(data, im + i3);
    }
  }

  static void hadamardEight(double[] data, int shift, int from, int to) {
    int eighth = 1 << shift;
    for (int t = from; t < to; t += LANES) {
      int i = t + 7 * (t & -eighth);
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, data, i);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, data, i + eighth);
      DoubleVector a2 = DoubleVector.fromArray(SPECIES, data, i + 2 * eighth);
      DoubleVector a3 = DoubleVector.fromArray(SPECIES, data, i + 3 * eighth);
      DoubleVector a4 = DoubleVector.fromArray(SPECIES, data, i + 4 * eighth);
      DoubleVector a5 = DoubleVector.fromArray(SPECIES, data, i + 5 * eighth);
      DoubleVector a6 = DoubleVector.fromArray(SPECIES, data, i + 6 * eighth);
      DoubleVector a7 = DoubleVector.fromArray(SPECIES, data, i + 7 * eighth);
      DoubleVector b0 = a0.add(a1);
      DoubleVector b1 = a0.sub(a1);
      DoubleVector b2 = a2.add(a3);
      DoubleVector b3 = a2.sub(a3);
      DoubleVector b4 = a4.add(a5);
      DoubleVector b5 = a4.sub(a5);
      DoubleVector b6 = a6.add(a7);
      DoubleVector b7 = a6.sub(a7);
      DoubleVector c0 = b0.add(b2);
      DoubleVector c1 = b1.add(b3);
      DoubleVector c2 = b0.sub(b2);
      DoubleVector c3 = b1.sub(b3);
      DoubleVector c4 = b4.add(b6);
      DoubleVector c5 = b5.add(b7);
      DoubleVector c6 = b4.sub(b6);
      DoubleVector c7 = b5.sub(b7);
      c0.add(c4).intoArray(data, i);
      c1.add(c5).intoArray(data, i + eighth);
      c2.add(c6).intoArray(data, i + 2 * eighth);
      c3.add(c7).intoArray(data, i + 3 * eighth);
      c0.sub(c4).intoArray(data, i + 4 * eighth);
      c1.sub(c5).intoArray(data, i + 5 * eighth);
      c2.sub(c6).intoArray(data, i + 6 * eighth);
      c3.sub(c7).intoArray(data, i + 7 * eighth);
    }
  }
}
