package dev.ell1.simd.internal;

/** Whether a call runs the vector kernel or its scalar twin. */
enum Dispatch {
  VECTOR_ONCE_COMPILED,
  VECTOR,
  SCALAR;

  /** Returns true if a call that works on so many values should run the vector code. */
  boolean isVector(Kernel kernel, long values) {
    return values > 0
        && (this == VECTOR_ONCE_COMPILED ? JitWarmUp.isReady(kernel, values) : this == VECTOR);
  }

  /** Returns where the vector code leaves a range to plain scalar code. */
  int end(Kernel kernel, int from, int to) {
    int end = Width.end(from, to);
    return isVector(kernel, end - from) ? end : from;
  }
}
