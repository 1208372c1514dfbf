package dev.ell1.imaging;

import dev.ell1.operators.Operator;

/** Where k-space was measured, and what follows from that for the data of all coils. */
interface Sampling {
  /** Returns the shape of the picture. */
  Voxels grid();

  /** Returns the operator from a coil's picture to its {@linkplain #prepare prepared} samples. */
  Operator encoding();

  /** Turns or weighs the measured samples in place, so that they suit the encoding. */
  void prepare(double[][] coils);

  /** Returns a sample's frequency along an axis, in cycles per field of view. */
  double frequency(int sample, int axis);

  /** Returns true if a large enough part of k-space is fully sampled to calibrate coils. */
  boolean calibrates(double[][] coils);

  /** Returns that part. */
  CalibrationRegion calibration(double[][] coils);

  /**
   * Returns the whole frequencies by which the echo is off centre, given the size of each sample.
   */
  default int[] echo(double[] sizes) {
    return new int[Voxels.AXES];
  }

  /** Returns the sampling of the picture whose phase no longer winds at the given frequencies. */
  default Sampling centredOn(int[] echo) {
    return this;
  }

  /** Returns the factor by which preparing a sample scales it. */
  default double weight(int sample) {
    return 1;
  }

  /** Returns the memory of the encoding, where that is more than a few pictures. */
  default double bytes() {
    return 0;
  }

  /** Returns true if the samples tell the mean of the picture. */
  default boolean hasMean() {
    return true;
  }

  /** Returns a sample's distance from the zero frequency, where the edges of k-space have 1. */
  default double radius(int sample) {
    double squares = 0;
    for (int axis = 0; axis < Voxels.AXES; axis++) {
      double share = 2 * frequency(sample, axis) / grid().side(axis);
      squares += share * share;
    }
    return Math.sqrt(squares);
  }
}
