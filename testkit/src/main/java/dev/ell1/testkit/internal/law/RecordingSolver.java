package dev.ell1.testkit.internal.law;

import com.google.common.reflect.Reflection;
import dev.ell1.Solver;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.SolverProvider;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A solver whose context records the columns that it counts and how often it polls for
 * cancellation. The context is a dynamic proxy, so it passes on any method that {@link Context}
 * gains.
 */
final class RecordingSolver {
  final Solver solver;

  /** The columns of the latest start, or null if there was none. */
  @Nullable LentColumns columns;

  /** The array with Aᴴb that the driver has lent. */
  double @Nullable [] adjointOfData;

  long countedColumns;
  long polls;

  RecordingSolver(Solver original) {
    SolverProvider provider = original.provider();
    Function<Context, Iteration> start = context -> provider.start(recording(context));
    solver =
        Solver.of(
            new AbstractSolverProvider(
                provider.name(),
                provider.description(),
                provider.capabilities(),
                List.of(),
                start) {});
  }

  private Context recording(Context context) {
    columns = new LentColumns(context.products(), context.problem().operator().columnCount());
    adjointOfData = context.adjointOfData();
    Execution execution = Execution.of(context.execution().threads(), () -> poll(context));
    return Reflection.newProxy(
        Context.class,
        (proxy, method, arguments) -> {
          countedColumns += method.getName().equals("countColumns") ? (Long) arguments[0] : 0;
          try {
            return switch (method.getName()) {
              case "products" -> columns;
              case "execution" -> execution;
              default -> method.invoke(context, arguments);
            };
          } catch (InvocationTargetException thrown) {
            throw Objects.requireNonNull(thrown.getCause());
          }
        });
  }

  private boolean poll(Context context) {
    polls++;
    context.execution().checkCancelled();
    return false;
  }

  /**
   * Products whose columns are copies that a law can change. A solver reads a column's array
   * directly, so the only sign of a read is that a change in the array changes the step.
   */
  static final class LentColumns implements Products, Columns {
    /** Enough to change the last bits of a step, and too little to upset its loops. */
    private static final double PERTURBATION = 1 + 1e-9;

    private final Products products;
    private final int columnCount;
    private final BitSet fetched = new BitSet();
    private List<Column> originals = List.of();
    private final List<double[]> values = new ArrayList<>();
    private final List<Column> copies = new ArrayList<>();

    LentColumns(Products products, int columnCount) {
      this.products = products;
      this.columnCount = columnCount;
    }

    /** Returns the indices of the columns that the solver has fetched. */
    public int[] fetched() {
      return fetched.stream().toArray();
    }

    /** Changes the given columns a little, also where the solver holds them already. */
    public void perturb(int... indices) {
      copyOnce();
      for (int j : indices) {
        Arrays.setAll(values.get(j), k -> PERTURBATION * originals.get(j).value(k));
      }
    }

    /** Returns true if a copy no longer has the values of its column. */
    public boolean haveChanged() {
      return IntStream.range(0, values.size())
          .anyMatch(j -> !Arrays.equals(values.get(j), originals.get(j).values()));
    }

    @Override
    public List<Column> fetch(int[] indices) {
      copyOnce();
      Arrays.stream(indices).forEach(fetched::set);
      return Arrays.stream(indices).mapToObj(copies::get).toList();
    }

    private void copyOnce() {
      if (originals.isEmpty()) {
        originals = products.columns().fetch(IntStream.range(0, columnCount).toArray());
        for (Column column : originals) {
          double[] copy = column.values();

          values.add(copy);
          copies.add(column.withValues(copy));
        }
      }
    }

    @Override
    public Columns columns() {
      // This throws if the operator has no columns.
      products.columns();
      return this;
    }

    @Override
    public void apply(double[] x, double[] out) {
      products.apply(x, out);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      products.adjoint(y, out);
    }
  }
}
