package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Lanes.SPECIES;
import static dev.ell1.simd.internal.Width.LANES;

import dev.ell1.internal.kernel.ScalarTransformKernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;

/** The step between an FFT and a DCT, which pairs each vector with a reversed one. */
final class Mirrors {
  private static final VectorShuffle<Double> REVERSE = Lanes.swap(LANES - 1);

  private Mirrors() {}

  static void mirror(
      double[] data, int re, int im, int p, int q, int count, double[] table, int t) {
    int plane = table.length / 4;
    DoubleVector rootHalf = DoubleVector.broadcast(SPECIES, ScalarTransformKernels.ROOT_HALF);
    for (int j = 0; j < count; j += LANES) {
      int back = q - j - (LANES - 1);
      DoubleVector aRe = DoubleVector.fromArray(SPECIES, data, re + p + j);
      DoubleVector aIm = DoubleVector.fromArray(SPECIES, data, im + p + j);
      DoubleVector bRe = DoubleVector.fromArray(SPECIES, data, re + back).rearrange(REVERSE);
      DoubleVector bIm = DoubleVector.fromArray(SPECIES, data, im + back).rearrange(REVERSE);
      DoubleVector alphaRe = DoubleVector.fromArray(SPECIES, table, t + j);
      DoubleVector alphaIm = DoubleVector.fromArray(SPECIES, table, t + j + plane);
      DoubleVector betaRe = DoubleVector.fromArray(SPECIES, table, t + j + 2 * plane);
      DoubleVector betaIm = DoubleVector.fromArray(SPECIES, table, t + j + 3 * plane);
      DoubleVector evenRe = aRe.add(bRe);
      DoubleVector evenIm = aIm.sub(bIm);
      DoubleVector oddRe = aIm.add(bIm);
      DoubleVector oddIm = bRe.sub(aRe);
      DoubleVector uRe = evenRe.mul(alphaRe).sub(evenIm.mul(alphaIm));
      DoubleVector uIm = evenRe.mul(alphaIm).add(evenIm.mul(alphaRe));
      DoubleVector vRe = oddRe.mul(betaRe).sub(oddIm.mul(betaIm));
      DoubleVector vIm = oddRe.mul(betaIm).add(oddIm.mul(betaRe));
      DoubleVector gapRe = uRe.sub(vRe);
      DoubleVector gapIm = uIm.sub(vIm);
      bRe = gapRe.sub(gapIm).mul(rootHalf).rearrange(REVERSE);
      bIm = gapRe.add(gapIm).mul(rootHalf).rearrange(REVERSE);
      bRe.intoArray(data, re + back);
      bIm.intoArray(data, im + back);
      uRe.add(vRe).intoArray(data, re + p + j);
      uIm.add(vIm).neg().intoArray(data, im + p + j);
    }
  }

  static void unmirror(
      double[] data, int re, int im, int p, int q, int count, double[] table, int t) {
    int plane = table.length / 4;
    DoubleVector rootHalf = DoubleVector.broadcast(SPECIES, ScalarTransformKernels.ROOT_HALF);
    for (int j = 0; j < count; j += LANES) {
      int back = q - j - (LANES - 1);
      DoubleVector aRe = DoubleVector.fromArray(SPECIES, data, re + p + j);
      DoubleVector aIm = DoubleVector.fromArray(SPECIES, data, im + p + j);
      DoubleVector bRe = DoubleVector.fromArray(SPECIES, data, re + back).rearrange(REVERSE);
      DoubleVector bIm = DoubleVector.fromArray(SPECIES, data, im + back).rearrange(REVERSE);
      DoubleVector alphaRe = DoubleVector.fromArray(SPECIES, table, t + j);
      DoubleVector alphaIm = DoubleVector.fromArray(SPECIES, table, t + j + plane);
      DoubleVector betaRe = DoubleVector.fromArray(SPECIES, table, t + j + 2 * plane);
      DoubleVector betaIm = DoubleVector.fromArray(SPECIES, table, t + j + 3 * plane);
      DoubleVector gapRe = bRe.add(bIm).mul(rootHalf);
      DoubleVector gapIm = bIm.sub(bRe).mul(rootHalf);
      DoubleVector uRe = aRe.add(gapRe);
      DoubleVector uIm = gapIm.sub(aIm);
      DoubleVector vRe = aRe.sub(gapRe);
      DoubleVector vIm = aIm.add(gapIm).neg();
      DoubleVector evenRe = uRe.mul(alphaRe).add(uIm.mul(alphaIm));
      DoubleVector evenIm = uIm.mul(alphaRe).sub(uRe.mul(alphaIm));
      DoubleVector oddRe = vRe.mul(betaRe).add(vIm.mul(betaIm));
      DoubleVector oddIm = vIm.mul(betaRe).sub(vRe.mul(betaIm));
      bRe = evenRe.add(oddIm).rearrange(REVERSE);
      bIm = oddRe.sub(evenIm).rearrange(REVERSE);
      bRe.intoArray(data, re + back);
      bIm.intoArray(data, im + back);
      evenRe.sub(oddIm).intoArray(data, re + p + j);
      evenIm.add(oddRe).intoArray(data, im + p + j);
    }
  }
}
