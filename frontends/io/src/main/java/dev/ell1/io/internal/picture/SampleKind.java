package dev.ell1.io.internal.picture;

/** How a picture stores its samples. */
enum SampleKind {
  UNSIGNED,
  SIGNED,
  FLOAT;

  /** Returns the value of a sample: 1 for the largest integer, and a float as it is. */
  double value(double stored, int bits) {
    // A raster hands out bytes without their sign, and integers of 32 bits with one.
    long high = (long) stored << (Long.SIZE - bits);
    return switch (this) {
      case UNSIGNED -> (double) (high >>> (Long.SIZE - bits)) / (double) ((1L << bits) - 1);
      case SIGNED -> (double) (high >> (Long.SIZE - bits)) / (double) ((1L << (bits - 1)) - 1);
      case FLOAT -> stored;
    };
  }
}
