package dev.ell1.regression;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The role of each column of a table: one is the response, and by default all others are features.
 * A column is given by its name, in any case where that is unambiguous, or by its number from 1. A
 * formula is immutable.
 */
public final class Formula {
  final String target;

  // Each field is written only on a fresh copy, before that copy is returned.
  List<String> dropped = List.of();
  List<String> categorical = List.of();
  List<String> numeric = List.of();
  Missing missing = Missing.REFUSE;
  @Nullable String rowWeights;
  @Nullable String offsets;

  private Formula(String target) {
    this.target = Objects.requireNonNull(target);
  }

  /** Returns the formula that predicts a column from all others, and refuses missing cells. */
  public static Formula predicting(String target) {
    return new Formula(target);
  }

  /** Returns this with the columns that are no features. */
  public Formula withDropped(List<String> columns) {
    Formula copy = copy();
    copy.dropped = List.copyOf(columns);
    return copy;
  }

  /** Returns this with the columns that are categories whatever they hold. Text is one anyway. */
  public Formula withCategorical(List<String> columns) {
    Formula copy = copy();
    copy.categorical = List.copyOf(columns);
    return copy;
  }

  /** Returns this with the columns that are quantities, though zero-padded or typed as text. */
  public Formula withNumeric(List<String> columns) {
    Formula copy = copy();
    copy.numeric = List.copyOf(columns);
    return copy;
  }

  /** Returns this with another rule for missing cells. */
  public Formula withMissing(Missing rule) {
    Formula copy = copy();
    copy.missing = Objects.requireNonNull(rule);
    return copy;
  }

  /** Returns this with the column that holds the weight of each row. */
  public Formula withRowWeights(String column) {
    Formula copy = copy();
    copy.rowWeights = Objects.requireNonNull(column);
    return copy;
  }

  /** Returns this with the column that is added to the linear predictor as it is. */
  public Formula withOffsets(String column) {
    Formula copy = copy();
    copy.offsets = Objects.requireNonNull(column);
    return copy;
  }

  private Formula copy() {
    Formula copy = new Formula(target);
    copy.dropped = dropped;
    copy.categorical = categorical;
    copy.numeric = numeric;
    copy.missing = missing;
    copy.rowWeights = rowWeights;
    copy.offsets = offsets;
    return copy;
  }
}
