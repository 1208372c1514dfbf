package dev.ell1.composite.internal;

import dev.ell1.spi.Signal;

/** Decides which objectives the working-set method minimises, and how accurately. */
interface OuterMethod {
  /** A subproblem is solved to this share of the tolerance, since its gap is only an estimate. */
  double MARGIN = 0.3;

  /** No subproblem is asked for a smaller relative gap, which would be rounding. */
  double LEAST_TOLERANCE = 1e-15;

  /** Takes one round. */
  Signal step();
}
