package dev.ell1.simd.internal;

/** When a vector kernel takes the place of its scalar twin. */
enum Takeover {
  WHEN_COMPILED,
  AT_ONCE,
  NEVER;

  /** Returns true if a call that works on so many values should run the vector code. */
  boolean allows(Kernel kernel, long values) {
    return values > 0
        && (this == WHEN_COMPILED ? JitWarmUp.isReady(kernel, values) : this == AT_ONCE);
  }

  /** Returns where the vector code leaves a range to plain scalar code. */
  int end(Kernel kernel, int from, int to) {
    int end = Width.end(from, to);
    return allows(kernel, end - from) ? end : from;
  }
}
