package dev.ell1.internal.check;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;

/** Copies a caller's vector, after checking that it fits the operator and is finite. */
public final class Inputs {
  private Inputs() {}

  /** Returns a copy of a vector that stands beside Ax. */
  public static double[] rangeVector(String name, double[] vector, LinearOperator a) {
    int rows = a.rowCount();
    if (vector.length != a.range().length(rows)) {
      String hint = "";
      if (a.range() == Field.REAL && vector.length == a.columnCount()) {
        hint = " Is the matrix transposed?";
      } else if (a.range() == Field.REAL && vector.length == 2L * rows) {
        hint = " If it is complex, use the operator's onComplexVectors().";
      }
      throw mismatch(name, vector, rows, "rows", a.range(), hint);
    }
    return finiteCopy(name, vector, a.range());
  }

  /** Returns a copy of a vector that stands beside x. */
  public static double[] domainVector(String name, double[] vector, LinearOperator a) {
    if (vector.length != a.domain().length(a.columnCount())) {
      throw mismatch(name, vector, a.columnCount(), "columns", a.domain(), "");
    }
    return finiteCopy(name, vector, a.domain());
  }

  private static BadInputException mismatch(
      String name, double[] vector, int count, String side, Field field, String hint) {
    String layout =
        field == Field.REAL
            ? ""
            : " It is complex, so it takes "
                + field.length(count)
                + " values, with real and imaginary parts interleaved (see Field.fromReal).";
    return new BadInputException(
        "%s has %s values, but A has %s %s.%s%s"
            .formatted(name, vector.length, count, side, layout, hint));
  }

  private static double[] finiteCopy(String name, double[] vector, Field field) {
    double[] copy = vector.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        throw new BadInputException(
            "Entry %s of %s (counting from 0) is %s; every value must be finite."
                .formatted(i / field.width(), name, copy[i]));
      }
    }
    return copy;
  }
}
