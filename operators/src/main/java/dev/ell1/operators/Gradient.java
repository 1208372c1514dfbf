package dev.ell1.operators;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import dev.ell1.operators.internal.spectral.Shapes;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The forward differences of an array: all those along its first axis, then the next, and so on.
 */
final class Gradient extends Derived implements GramSpectrum.Source {
  /** Values that take about 50 µs, which pays for a second thread. */
  private static final int VALUES_PER_TASK = 1 << 15;

  private final int[] shape;

  /** The entries between neighbours along each axis. */
  private final int[] strides;

  Gradient(int[] shape, Field field) {
    super(shape.length * Shapes.count(shape), Shapes.count(shape), field, field);
    this.shape = shape;
    strides = new int[shape.length];
    Arrays.setAll(strides, axis -> Shapes.count(Arrays.copyOfRange(shape, axis + 1, shape.length)));
  }

  @Override
  public OptionalDouble normBound() {
    return OptionalDouble.of(
        Math.sqrt(Arrays.stream(shape).mapToDouble(n -> Basis.COSINE.laplacian(n - 1, n)).sum()));
  }

  /** The rows are among those of the periodic differences. */
  @Override
  public GramSpectrum gramSpectrum(Basis basis) {
    IntFunction<double[]> side =
        axis ->
            IntStream.range(0, shape[axis])
                .mapToDouble(k -> basis.laplacian(k, shape[axis]))
                .toArray();
    double[] values = Shapes.outer(shape.length, side, Double::sum);
    return new GramSpectrum(basis, shape, values, basis == Basis.COSINE);
  }

  @Override
  public boolean hasColumns() {
    return true;
  }

  @Override
  public Operator onComplexVectors() {
    return new Gradient(shape, Field.COMPLEX);
  }

  @Override
  public Products open(Execution execution) {
    int size = domain().length(columnCount());
    int tasks = Math.max(1, Math.min(execution.threads(), size / VALUES_PER_TASK));
    Function<Boolean, BiConsumer<double[], double[]>> shared =
        back -> {
          Shares.Product product =
              new Shares.Product(
                  execution,
                  (in, out, task, count) ->
                      run(
                          back,
                          in,
                          out,
                          Shares.bound(size, task, count),
                          Shares.bound(size, task + 1, count)));
          return (in, out) -> product.run(in, out, tasks);
        };
    return new FunctionProducts(shared.apply(false), shared.apply(true))
        .offering(() -> MappedColumns.of(this::column));
  }

  /** Computes the differences, or the negative divergence, at the values from ≤ p &lt; to of x. */
  private void run(boolean back, double[] in, double[] out, int from, int to) {
    Arrays.fill(out, from, back ? to : from, 0);
    for (int axis = 0; axis < shape.length; axis++) {
      int block = axis * domain().length(columnCount());
      int step = domain().length(strides[axis]);
      int period = step * shape[axis];
      for (int start = from - from % period; start < to; start += period) {
        int first = Math.max(from, start);
        int end = Math.min(to, start + period);
        // The values from here on have no next one.
        int last = Math.max(first, Math.min(end, start + period - step));
        if (back) {
          for (int p = first; p < end; p++) {
            out[p] +=
                (p >= start + step ? in[block + p - step] : 0) - (p < last ? in[block + p] : 0);
          }
        } else {
          for (int p = first; p < last; p++) {
            out[block + p] = in[p + step] - in[p];
          }
          Arrays.fill(out, block + last, block + end, 0);
        }
      }
    }
  }

  private int index(int entry, int axis) {
    return entry / strides[axis] % shape[axis];
  }

  private Column column(int entry) {
    int[] rows = new int[2 * shape.length];
    double[] values = new double[rows.length];
    int count = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      if (index(entry, axis) > 0) {
        rows[count] = axis * columnCount() + entry - strides[axis];
        values[count++] = 1;
      }
      if (index(entry, axis) + 1 < shape[axis]) {
        rows[count] = axis * columnCount() + entry;
        values[count++] = -1;
      }
    }
    return MappedColumns.ofReal(rows, values, count, range());
  }
}
