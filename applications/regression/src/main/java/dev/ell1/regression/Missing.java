package dev.ell1.regression;

import java.util.Locale;

/** What to do about a missing cell. */
public enum Missing {
  /** Refuse the table, with the place of the cell. */
  REFUSE,
  /** Leave the row out. Its prediction is NaN. */
  DROP,
  /**
   * Give each feature its weighted mean on the training rows, which for a category is the share of
   * each level. A row that lacks its response, weight or offset is left out.
   */
  MEAN;

  /** Returns the name that the command and the model file use, such as {@code drop}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
