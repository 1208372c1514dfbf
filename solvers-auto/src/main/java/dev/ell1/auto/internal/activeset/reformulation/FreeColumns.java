package dev.ell1.auto.internal.activeset.reformulation;

import com.google.common.primitives.Ints;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.internal.algebra.ColumnSpan;
import dev.ell1.internal.algebra.Compensated;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of some unpenalised entries, with their span. They do not depend on b. */
final class FreeColumns {
  /** Beyond this many, columns that cost a product each are left to the methods. */
  private static final int MOST_PRODUCTS = 32;

  /** Coefficients that are rounded one by one. Each takes a factorisation. */
  private static final int MOST_ROUNDED = 4;

  final int[] entries;

  /** The position in x of each column. */
  final int[] positions;

  /** The real vector behind each value of these entries. */
  final List<Column> columns;

  final ColumnSpan span;
  private final Field domain;
  private final int length;
  private @Nullable List<Column> basis;

  private FreeColumns(SolveState state, int[] entries, List<Column> fetched) {
    this.domain = state.problem.operator().domain();
    this.entries = entries;
    this.positions = Indices.positions(entries, domain.width());
    this.length = state.data.length;
    this.columns = ColumnReader.realParts(fetched, domain);
    this.span = ColumnSpan.of(columns, length, state.context.execution());
  }

  /**
   * Returns the unpenalised columns, or null if there are none or too many. For nonnegative x they
   * are those of weight 0 alone, since under λ = 0 most of the others end at their bound.
   */
  static @Nullable FreeColumns of(SolveState state) {
    Problem problem = state.problem;
    if (problem.penalty().freeCount() == 0) {
      return null;
    }
    IntPredicate free =
        j ->
            problem.penalty().isFree(j)
                && (!problem.norm().isNonnegative() || problem.norm().weight(j) == 0);
    return of(state, Indices.where(problem.operator().columnCount(), free));
  }

  static @Nullable FreeColumns of(SolveState state, int[] entries) {
    int count = state.problem.operator().domain().length(entries.length);
    if (count == 0 || !ColumnSpan.isAffordable(count, state.data.length)) {
      return null;
    } else if (state.matrix.canFetch() && entries.length <= state.matrix.columnLimit()) {
      return new FreeColumns(state, entries, state.matrix.columns().fetch(entries));
    }
    Stream<Column> computed = Arrays.stream(entries).mapToObj(state.matrix.reader::computeEntry);
    return count > MOST_PRODUCTS ? null : new FreeColumns(state, entries, computed.toList());
  }

  /**
   * Returns an orthonormal basis of the span. For complex x, each vector is followed by i times it.
   */
  List<Column> basis() {
    if (basis == null) {
      int width = domain.width();
      List<Column> entryVectors =
          IntStream.range(0, span.rank() / width)
              .mapToObj(k -> Column.dense(span.orthonormal(k * width)))
              .toList();
      basis = ColumnReader.realParts(entryVectors, domain);
    }
    return basis;
  }

  /** Returns a problem with their fit taken out of b, and with these values fixed from one on. */
  Problem takenOutOf(Problem problem, int first) {
    double[] weights = Vectors.of(problem.norm().size(), problem.norm()::weight);
    Arrays.stream(entries)
        .skip(first / domain.width())
        .forEach(j -> weights[j] = Double.POSITIVE_INFINITY);
    double[] rest = problem.data();
    span.removeFrom(rest);
    return problem.withData(rest).withWeights(weights);
  }

  /** Subtracts from high + low what these entries of x contribute, in twice the precision. */
  void subtract(double[] x, double[] high, double[] low) {
    for (int k = 0; k < columns.size(); k++) {
      Compensated.addTo(-x[positions[k]], columns.get(k), high, low);
    }
    Compensated.normalise(high, low);
  }

  /**
   * Writes to these entries of x the least-squares fit of high + low. Where terms are so large that
   * their rounding exceeds the negligible size, the largest is rounded first and the others are
   * fitted again, which makes up for most of its error.
   */
  void fit(double[] high, double[] low, double negligible, double[] x, Execution execution) {
    List<Integer> open = new ArrayList<>(Ints.asList(Indices.all(columns.size())));
    open.forEach(k -> x[positions[k]] = 0);
    ColumnSpan openSpan = span;
    // The second round corrects for the low part, which the first cannot see.
    for (int round = 0; round < 2 + MOST_ROUNDED; round++) {
      double[] changes = openSpan.removeFrom(high.clone());
      int largest = 0;
      double size = 0;
      for (int i = 0; i < changes.length; i++) {
        Column column = columns.get(open.get(i));
        int at = positions[open.get(i)];
        Compensated.addTo(x[at], column, high, low);
        x[at] += changes[i];
        Compensated.addTo(-x[at], column, high, low);
        double term = Math.abs(x[at]) * Math.sqrt(column.squaredNorm());
        largest = term > size ? i : largest;
        size = Math.max(size, term);
      }
      Compensated.normalise(high, low);
      if (Math.ulp(size) <= negligible || (round > 0 && open.size() == 1)) {
        return;
      } else if (round > 0) {
        open.remove(largest);
        openSpan = ColumnSpan.of(open.stream().map(columns::get).toList(), length, execution);
      }
    }
  }
}
