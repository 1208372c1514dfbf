package dev.ell1.testkit.planted;

import dev.ell1.linear.Field;

/** The fields of a planted problem. */
public enum Numbers {
  /** A, b and x are real. */
  REAL,
  /** A, b and x are complex. */
  COMPLEX,
  /** A and b are complex, and x is real. */
  REAL_X;

  Field ofData() {
    return this == REAL ? Field.REAL : Field.COMPLEX;
  }

  Field ofX() {
    return this == COMPLEX ? Field.COMPLEX : Field.REAL;
  }
}
