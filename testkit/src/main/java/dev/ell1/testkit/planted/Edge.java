package dev.ell1.testkit.planted;

/** What makes a planted problem degenerate. Later releases may add constants. */
public enum Edge {
  /** Nothing. */
  NONE,
  /** b = 0. */
  ZERO_DATA,
  /** Every penalised entry is 0: ε ≥ ‖b‖, λ ≥ λmax or τ = 0. */
  ZERO_ANSWER,
  /** One column is 0. */
  ZERO_COLUMN,
  /** One column has the same value in every row. */
  CONSTANT_COLUMN,
  /** A column of the support occurs twice, so x is not unique. */
  REPEATED_COLUMN,
  /** A row occurs twice, with the same entry of b. */
  REPEATED_ROW,
  /** An entry of x is 0 although its dual bound is met with equality. */
  TIE;

  /** Returns how many columns are set aside for this edge. */
  int columns() {
    return this == ZERO_COLUMN || this == CONSTANT_COLUMN || this == REPEATED_COLUMN ? 1 : 0;
  }

  /** Returns true if the edge survives when y, b and a column of the support are moved. */
  boolean allowsOffset() {
    return this == NONE || this == ZERO_COLUMN || this == CONSTANT_COLUMN || this == TIE;
  }

  /** Returns how many rows add nothing to the rank. */
  int rows() {
    return this == REPEATED_ROW ? 1 : 0;
  }
}
