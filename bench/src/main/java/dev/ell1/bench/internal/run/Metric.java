package dev.ell1.bench.internal.run;

import java.util.EnumSet;
import java.util.Locale;

/** A quantity that a trial measures. Its name in lower case heads its column in CSV. */
public enum Metric {
  ERROR("relative error"),
  L1_ERROR("l1 error"),
  MAX_ERROR("max error"),
  DEBIASED_ERROR("debiased error"),
  RESIDUAL("relative residual"),
  OBJECTIVE("objective"),
  /** The larger of the certificate's gap and its infeasibility. */
  GAP("gap"),
  NONZEROS("nonzeros"),
  ITERATIONS("iterations"),
  PRODUCTS("products"),
  SECONDS("seconds"),
  SETUP_SECONDS("set-up seconds"),
  EXPONENT("exponent of n"),
  SETUP_EXPONENT("set-up exponent"),
  /** 1 if the planted signal was found, else 0. */
  RECOVERED("recovered"),
  OBSERVED("observed rho"),
  THEORY("theoretical rho"),
  /** Percentages of a suite's problems, as are the two below. */
  SOLVED("% solved"),
  FEWEST_PRODUCTS("% fewest products"),
  FASTEST("% fastest");

  private final String words;

  Metric(String words) {
    this.words = words;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns true if the value depends on the machine, and so is not compared with a paper's. */
  public boolean isTime() {
    return this == SECONDS || this == SETUP_SECONDS || this == EXPONENT || this == SETUP_EXPONENT;
  }

  /** Returns true if the value belongs to a set of trials, and to no single one. */
  public boolean isFitted() {
    return EnumSet.of(EXPONENT, SETUP_EXPONENT, OBSERVED, THEORY, SOLVED, FEWEST_PRODUCTS, FASTEST)
        .contains(this);
  }

  @Override
  public String toString() {
    return words;
  }
}
