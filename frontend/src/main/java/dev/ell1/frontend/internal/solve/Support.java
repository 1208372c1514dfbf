package dev.ell1.frontend.internal.solve;

import com.google.common.base.Strings;
import com.google.common.collect.Comparators;
import dev.ell1.frontend.internal.report.Report;
import dev.ell1.linear.Field;
import dev.ell1.problem.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The entries of an x that are not 0. */
final class Support {
  private static final int MOST_SHOWN = 10;

  private final Field field;
  private final double[] x;

  Support(Problem problem, double[] x) {
    this.field = problem.operator().domain();
    this.x = x;
  }

  int count() {
    return (int) indices().count();
  }

  /** Adds the largest entries to the text, by name if the matrix has names. */
  void describe(Report report, List<String> names) {
    Comparator<Integer> bySize = Comparator.comparingDouble(j -> field.modulus(x, j));
    List<Integer> largest = indices().boxed().collect(Comparators.greatest(MOST_SHOWN, bySize));
    List<String> labels =
        largest.stream().map(j -> names.isEmpty() ? "x[" + j + "]" : names.get(j)).toList();
    int width = labels.stream().mapToInt(String::length).max().orElse(0);
    for (int k = 0; k < largest.size(); k++) {
      String label = Strings.padEnd(labels.get(k), width, ' ');
      report.line(k == 0 ? "largest" : "", "%s  %s", label, value(largest.get(k)));
    }
  }

  private IntStream indices() {
    return IntStream.range(0, x.length / field.width()).filter(j -> field.modulus(x, j) != 0);
  }

  private String value(int j) {
    return field == Field.REAL
        ? "% .6g".formatted(x[j])
        : "% .6g%+.6gi".formatted(x[2 * j], x[2 * j + 1]);
  }
}
