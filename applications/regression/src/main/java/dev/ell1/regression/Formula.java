package dev.ell1.regression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The role of each column of a table: one is the response, and by default all others are features.
 * A column is given by its name, in any case where that is unambiguous, or by its number from 1. A
 * formula is immutable.
 */
public final class Formula extends Copyable<Formula> {
  final String target;

  List<String> dropped = List.of();
  List<String> categorical = List.of();
  List<String> numeric = List.of();
  Missing missing = Missing.REFUSE;
  @Nullable String rowWeights;
  @Nullable String offsets;
  Map<String, String> roles = Map.of();
  List<String> furtherTargets = List.of();

  private Formula(String target) {
    this.target = Objects.requireNonNull(target);
  }

  /** Returns the formula that predicts a column from all others, and refuses missing cells. */
  public static Formula predicting(String target) {
    return new Formula(target);
  }

  /** Returns this predicting further columns too, in one model that has an output for each. */
  public Formula withFurtherTargets(List<String> columns) {
    return with(copy -> copy.furtherTargets = List.copyOf(columns));
  }

  /** Returns this with the columns that are no features. */
  public Formula withDropped(List<String> columns) {
    return with(copy -> copy.dropped = List.copyOf(columns));
  }

  /** Returns this with the columns that are categories whatever they hold. Text is one anyway. */
  public Formula withCategorical(List<String> columns) {
    return with(copy -> copy.categorical = List.copyOf(columns));
  }

  /** Returns this with the columns that are quantities, though zero-padded or typed as text. */
  public Formula withNumeric(List<String> columns) {
    return with(copy -> copy.numeric = List.copyOf(columns));
  }

  /** Returns this with another rule for missing cells. */
  public Formula withMissing(Missing rule) {
    return with(copy -> copy.missing = Objects.requireNonNull(rule));
  }

  /** Returns this with the column that holds the weight of each row. */
  public Formula withRowWeights(String column) {
    return with(copy -> copy.rowWeights = Objects.requireNonNull(column));
  }

  /** Returns this with the column that is added to the linear predictor as it is. */
  public Formula withOffsets(String column) {
    return with(copy -> copy.offsets = Objects.requireNonNull(column));
  }

  /**
   * Returns this with a column that is no feature, and that a family reads as {@link
   * Response#role}.
   */
  public Formula withRole(String role, String column) {
    Map<String, String> all = new HashMap<>(roles);
    all.put(role, Objects.requireNonNull(column));
    return with(copy -> copy.roles = all);
  }
}
