package dev.ell1.imaging;

import dev.ell1.operators.Operators;
import java.util.Arrays;

/** A fully sampled box of each coil's k-space, as measured, with the echo at the given place. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record CalibrationRegion(Voxels box, int echo, double[][] coils) {
  /** Fewer frequencies along an axis do not resolve the coils. */
  static final int LEAST_SIDE = 7;

  /** Coils are smooth, so a larger box would only add the object's detail and noise. */
  static int largestSide(Voxels picture) {
    return picture.rank() == Voxels.AXES ? 16 : 24;
  }

  /** Returns each coil's blurred picture on a grid that holds the box, with the centre first. */
  double[][] pictures(Voxels grid) {
    double[][] spectra = new double[coils.length][2 * grid.size()];
    for (int p = 0; p < box.size(); p++) {
      int at = p;
      int place = grid.place(axis -> box.index(at, axis) - box.index(echo, axis));
      double weight = hann(p, 0) * hann(p, 1) * hann(p, 2);
      for (int c = 0; c < coils.length; c++) {
        spectra[c][2 * place] = weight * coils[c][2 * p];
        spectra[c][2 * place + 1] = weight * coils[c][2 * p + 1];
      }
    }
    return Arrays.stream(spectra)
        .map(Operators.dft(grid.shape())::applyAdjoint)
        .toArray(double[][]::new);
  }

  private double hann(int place, int axis) {
    int centre = box.index(echo, axis);
    int offset = box.index(place, axis) - centre;
    double reach = offset < 0 ? centre + 1 : box.side(axis) - centre;
    return (1 + StrictMath.cos(Math.PI * offset / reach)) / 2;
  }
}
