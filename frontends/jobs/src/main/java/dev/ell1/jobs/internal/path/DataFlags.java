package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.regression.Missing;
import java.util.List;

/** The flags that name the observations, and give the columns of a table their roles. */
final class DataFlags {
  static final Flag<Object> DATA =
      Flag.input(
          "data",
          "TABLE",
          "A table with one row an observation, such as a CSV or Excel file. A column of text is a category.");
  static final Flag<String> TARGET =
      Flag.text(
          "target",
          "COLUMN",
          "The column of --data to predict from all others: a name, or a number from 1.");
  static final Flag<String[]> DROP = Flag.texts("drop", "A,B", "Columns to leave out. Repeatable.");
  static final Flag<String[]> CATEGORICAL =
      Flag.texts(
          "categorical", "A,B", "Columns that are categories, whatever they hold. Repeatable.");
  static final Flag<String[]> NUMERIC =
      Flag.texts(
          "numeric",
          "A,B",
          "Columns that are quantities, though they have leading zeros or are typed as text. Repeatable.");
  static final Flag<String> MISSING =
      Flag.text(
          "missing",
          "RULE",
          "For a missing cell: refuse (default), drop its row, or fill in the training mean.");
  static final Flag<Object> MATRIX =
      Flag.input(
          "matrix",
          "FILE[:NAME]",
          "In place of --data, the features: one row an observation, dense or sparse.");
  static final Flag<Object> RHS =
      Flag.input(
          "rhs",
          "FILE[:NAME]",
          "The response that goes with --matrix. A LIBSVM file brings its own.");
  static final Flag<Object> OFFSET =
      Flag.input(
          "offset",
          "FILE|COLUMN",
          "A known term in the linear predictor of each row, such as a log exposure.");

  static final List<Flag<?>> ALL =
      List.of(DATA, TARGET, DROP, CATEGORICAL, NUMERIC, MISSING, MATRIX, RHS, OFFSET);

  private DataFlags() {}

  /** Refuses flags that do not name one set of observations. */
  static void validate(Arguments given) {
    check(
        given.has(DATA) || given.has(MATRIX),
        "The data are missing. Give --data TABLE --target COLUMN, or --matrix FILE --rhs FILE.");
    check(
        !given.has(DATA) || !given.has(MATRIX),
        "--data and --matrix each give the features. Keep one.");
    check(
        !given.has(DATA) || !given.has(RHS),
        "--rhs goes with --matrix. With --data, give --target.");
    check(
        !given.has(TARGET) || !(given.has(RHS) || given.get(MATRIX) instanceof String),
        "--target goes with --data. With --matrix, give --rhs.");
    check(
        !given.has(DATA) || given.has(TARGET),
        "--data needs --target: which column is the response?");
    var unused = missing(given.get(MISSING, "refuse"));
  }

  /** Returns the flag that gives the features. */
  static Flag<Object> features(Arguments given) {
    return given.has(DATA) ? DATA : MATRIX;
  }

  static Missing missing(String name) {
    for (Missing rule : Missing.values()) {
      if (rule.toString().equalsIgnoreCase(name)) {
        return rule;
      }
    }
    throw new BadInputException("--missing is '%s'; give refuse, drop or mean.".formatted(name));
  }
}
