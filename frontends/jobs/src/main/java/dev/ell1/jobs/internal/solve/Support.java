package dev.ell1.jobs.internal.solve;

import com.google.common.base.Strings;
import com.google.common.collect.Comparators;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.linear.Field;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The entries that are not 0 of a vector x, or of a matrix with one column for each right-hand side
 * or class.
 */
record Support(DataArray array) {
  private static final int MOST_SHOWN = 10;

  int count() {
    return (int) indices(array.values()).count();
  }

  /** Adds the largest entries to the text, by name if they have names. */
  Report describe(Report report) {
    double[] x = array.values();
    Comparator<Integer> bySize = Comparator.comparingDouble(k -> array.field().modulus(x, k));
    List<Integer> largest = indices(x).boxed().collect(Comparators.greatest(MOST_SHOWN, bySize));
    List<String> labels = largest.stream().map(this::label).toList();
    int longest = labels.stream().mapToInt(String::length).max().orElse(0);
    for (int k = 0; k < largest.size(); k++) {
      String label = Strings.padEnd(labels.get(k), longest, ' ');
      report.line(k == 0 ? "largest" : "", "%s  %s", label, value(x, largest.get(k)));
    }
    return report;
  }

  private IntStream indices(double[] x) {
    Field field = array.field();
    return IntStream.range(0, x.length / field.width()).filter(k -> field.modulus(x, k) != 0);
  }

  private String label(int k) {
    int width = Arrays.stream(array.shape()).skip(1).reduce(1, Math::multiplyExact);
    String label = name(array.rowNames(), k / width);
    for (int axis = 1, stride = width; axis < array.shape().length; axis++) {
      stride /= array.shape()[axis];
      label += width == 1 ? "" : ", " + name(array.columnNames(), k / stride % array.shape()[axis]);
    }
    return array.rowNames().isEmpty() ? "x[" + label + "]" : label;
  }

  private static String name(List<String> names, int index) {
    return names.isEmpty() ? Integer.toString(index) : names.get(index);
  }

  private String value(double[] x, int k) {
    return array.field() == Field.REAL
        ? "% .6g".formatted(x[k])
        : "% .6g%+.6gi".formatted(x[2 * k], x[2 * k + 1]);
  }
}
