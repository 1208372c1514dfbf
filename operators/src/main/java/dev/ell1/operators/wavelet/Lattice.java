package dev.ell1.operators.wavelet;

import dev.ell1.operators.internal.transform.RowSum;

/**
 * A two-channel filter bank as a chain of plane rotations between the even and the odd samples,
 * with the odd ones advanced by one place between rotations. This form is orthonormal however the
 * angles are rounded, takes half the arithmetic of a convolution, and leaves only loops that the
 * JIT compiler vectorises.
 */
final class Lattice {
  /**
   * Row N − 1 holds the angles of dbN. They are the minimum-phase factor of Daubechies' polynomial
   * Σ C(N − 1 + k, k)yᵏ, k &lt; N, reduced two taps at a time in 60-digit arithmetic.
   */
  private static final double[][] ANGLES = {
    {Math.PI / 4},
    {1.0471975511965979, -0.26179938779914946},
    {1.1797431344226967, -0.4998412682017888, 0.1054962971765403},
    {1.2590302633895802, -0.6813709449363855, 0.2537065376500766, -0.0459676927058231},
    {
      1.3116149822109688,
      -0.8163694483867655,
      0.4017260353155061,
      -0.13240534067487336,
      0.02083193493261235
    },
    {
      1.3490001486615883,
      -0.918187157452655,
      0.5327507932204028,
      -0.23839343792426623,
      0.06988588045294128,
      -0.009658063560562811
    },
    {
      1.3769333303587157,
      -0.9968103799604804,
      0.6436076174359184,
      -0.3470553818623282,
      0.14119585516101713,
      -0.037016256459402805,
      0.0045433787240086124
    },
    {
      1.3985949901535297,
      -1.0589894836688625,
      0.7361755189019089,
      -0.4491613064169443,
      0.22443555173505575,
      -0.08310131033431814,
      0.019603070679838852,
      -0.0021588676527599052
    },
    {
      1.415884540329364,
      -1.1092353924226697,
      0.8135406180517318,
      -0.5410805072958594,
      0.3107264198863432,
      -0.14361288443168838,
      0.04850460101365861,
      -0.010362567536317173,
      0.001033335802885164
    },
    {
      1.4300052962232368,
      -1.1506077285700331,
      0.8786411079019975,
      -0.6222178272131759,
      0.39435272774432334,
      -0.21246580352202096,
      0.09078231328620037,
      -0.028058840609004293,
      0.005464262475548721,
      -0.0004973443196238929
    },
  };

  private final double[] cosines;
  private final double[] sines;

  Lattice(Wavelet wavelet) {
    double[] angles = ANGLES[wavelet.moments() - 1];
    cosines = new double[angles.length];
    sines = new double[angles.length];
    for (int stage = 0; stage < angles.length; stage++) {
      cosines[stage] = StrictMath.cos(angles[stage]);
      sines[stage] = StrictMath.sin(angles[stage]);
    }
  }

  /** Turns the first even and odd samples of a periodic line into averages and details, or back. */
  void filterLine(boolean back, double[] even, double[] odd, int pairs) {
    for (int k = 0; pairs > 0 && k < cosines.length; k++) {
      if (k > 0) {
        double wrapped = odd[back ? pairs - 1 : 0];
        System.arraycopy(odd, back ? 0 : 1, odd, back ? 1 : 0, pairs - 1);
        odd[back ? 0 : pairs - 1] = wrapped;
      }
      turn(back ? cosines.length - 1 - k : k, back, even, odd, pairs);
    }
  }

  /**
   * Does the same for the first columns of an array all at once. Row 2i becomes average i, and no
   * row moves, so detail i ends in the row that {@link #detailRow} gives.
   */
  void filterColumns(boolean back, double[][] rows, int pairs, int columns) {
    for (int k = 0; k < cosines.length; k++) {
      int stage = back ? cosines.length - 1 - k : k;
      for (int i = 0; i < pairs; i++) {
        turn(stage, back, rows[2 * i], rows[partner(i, stage, pairs)], columns);
      }
    }
  }

  int detailRow(int index, int pairs) {
    return partner(index, cosines.length - 1, pairs);
  }

  private static int partner(int index, int stage, int pairs) {
    return 2 * ((index + stage) % pairs) + 1;
  }

  private void turn(int stage, boolean back, double[] a, double[] b, int count) {
    double c = cosines[stage];
    double s = sines[stage];
    if (stage == cosines.length - 1) {
      // A reflection, its own inverse, gives the details their usual sign.
      RowSum.mix(c, s, s, -c, a, b, count);
    } else {
      RowSum.mix(c, back ? -s : s, back ? s : -s, c, a, b, count);
    }
  }
}
