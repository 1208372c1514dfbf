package dev.ell1.simd.internal;

/** The width of a vector. It is found without the Vector API, which takes 50 ms to load. */
final class Width {
  /** The doubles in a vector: 4 or 8. */
  static final int LANES = HotSpotSupport.vectorBytes() >= 8 * Double.BYTES ? 8 : 4;

  /** The width of a panel of {@link OuterProducts}: two vectors, or four with AVX-512. */
  static final int PANEL = LANES * LANES / 2;

  private Width() {}

  /** Returns where the whole vectors of a range end. */
  static int end(int from, int to) {
    return from + ((to - from) & -LANES);
  }
}
