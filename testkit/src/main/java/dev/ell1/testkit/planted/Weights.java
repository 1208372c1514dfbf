package dev.ell1.testkit.planted;

/** The weights of a planted problem. Later releases may add constants. */
public enum Weights {
  /** All are 1. */
  NONE,
  /** They lie between ½ and 2, but for a few that are +∞. */
  POSITIVE,
  /** As {@link #POSITIVE}, and a few are 0. */
  WITH_ZEROS
}
