package dev.ell1.regression.internal;

import dev.ell1.input.Parameter;

/** The parameters that several messages of a regression name. */
public final class CommonParameters {
  public static final Parameter CATEGORICAL =
      new Parameter("categorical", "Formula.withCategorical");
  public static final Parameter DROP = new Parameter("drop", "Formula.withDropped");
  public static final Parameter LOSS = new Parameter("loss", "Regression.withFamily");
  public static final Parameter MISSING = new Parameter("missing", "withMissing");
  public static final Parameter NA = new Parameter("na", "ReadOptions.withMissingMarks");
  public static final Parameter NUMERIC = new Parameter("numeric", "Formula.withNumeric");

  private CommonParameters() {}
}
