package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.jobs.internal.problem.OperatorFlags;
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
          "The column of --data to predict from all others: a name, or a number from 1. With --joint, several between commas.");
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
      OperatorFlags.MATRIX.about(
          "In place of --data, the features: one row an observation, dense or sparse.");
  static final Flag<Object> RHS =
      OperatorFlags.RHS.about(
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
    given.needOne("The table", DATA, MATRIX);
    if (given.has(DATA)) {
      given.refuse(List.of(RHS), "goes with %s. With %s, give %s.", MATRIX, DATA, TARGET);
      check(given.has(TARGET), "%s needs %s: which column is the response?", DATA, TARGET);
    } else if (given.has(RHS) || given.get(MATRIX) instanceof String) {
      given.refuse(List.of(TARGET), "goes with %s. With %s, give %s.", DATA, MATRIX, RHS);
    }
    var unused = missing(given);
  }

  /** Returns the input that gives the features. */
  static Input features(Arguments given) {
    return given.input(given.has(DATA) ? DATA : MATRIX);
  }

  static Missing missing(Arguments given) {
    return given.choice(MISSING, List.of(Missing.values()));
  }
}
