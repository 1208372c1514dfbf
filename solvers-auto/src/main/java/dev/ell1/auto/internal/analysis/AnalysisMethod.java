package dev.ell1.auto.internal.analysis;

import dev.ell1.spi.Signal;

/** A way to move the point of an {@link AnalysisState}. It asks for its own certificates. */
interface AnalysisMethod {
  /** Takes one step, and returns {@link Signal#STALLED} once no further step can help. */
  Signal step();
}
