package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import java.io.Serializable;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Params;
import scala.Function1;

/** Accepts a number from 0 up to a bound, which may be infinite. Its refusal names the range. */
record ParamRange<T>(String name, double most) implements Function1<T, Object>, Serializable {
  static final double ANY = Double.POSITIVE_INFINITY;

  static DoubleParam real(Params owner, String name, double most, String doc) {
    return new DoubleParam(owner, name, doc, new ParamRange<>(name, most));
  }

  static IntParam whole(Params owner, String name, double most, String doc) {
    return new IntParam(owner, name, doc, new ParamRange<>(name, most));
  }

  @Override
  public Object apply(T value) {
    String limit = most == ANY ? "finite" : "at most " + most;
    for (double x :
        value instanceof Number one ? new double[] {one.doubleValue()} : (double[]) value) {
      boolean valid = x >= 0 && x <= most && Double.isFinite(x);
      check(valid, "%s is %s; it must be at least 0 and %s.", name, x, limit);
    }
    return true;
  }
}
