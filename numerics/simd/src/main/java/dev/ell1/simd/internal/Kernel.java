package dev.ell1.simd.internal;

/** The vector kernels, each of which is compiled and switched on separately. */
enum Kernel {
  DOT,
  SQUARED_DISTANCE,
  SUM_ABS,
  MAX_ABS,
  SHRINK,
  DOTS,
  ADD_FOUR,
  OUTER_PRODUCTS
}
