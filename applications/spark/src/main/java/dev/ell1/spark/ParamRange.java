package dev.ell1.spark;

import dev.ell1.input.BadInputException;
import java.io.Serializable;
import java.util.Arrays;
import scala.Function1;

/** Accepts a number from 0 up to a bound. Its refusal names the range. */
record ParamRange(String name, double bound, boolean closed)
    implements Function1<Object, Object>, Serializable {
  static ParamRange below(String name, double bound) {
    return new ParamRange(name, bound, false);
  }

  static ParamRange upTo(String name, double bound) {
    return new ParamRange(name, bound, true);
  }

  /** Accepts an array of such numbers. */
  boolean ofEach(double[] values) {
    return Arrays.stream(values).allMatch(value -> (Boolean) apply(value));
  }

  @Override
  public Object apply(Object value) {
    double number = ((Number) value).doubleValue();
    BadInputException.check(
        number >= 0 && (closed ? number <= bound : number < bound),
        "%s is %s; it must be at least 0 and %s.",
        name,
        value,
        Double.isFinite(bound) ? (closed ? "at most " : "below ") + bound : "finite");
    return true;
  }
}
