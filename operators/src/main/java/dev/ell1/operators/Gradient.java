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

  private final int width;

  Gradient(int[] shape, Field field) {
    super(shape.length * Shapes.count(shape), Shapes.count(shape), field, field);
    this.shape = shape;
    width = shape[shape.length - 1];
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
    return new FunctionProducts(
            byRows(this::differences, execution), byRows(this::negativeDivergence, execution))
        .offering(() -> MappedColumns.of(this::column));
  }

  /** The part of a product that belongs to one axis and to the row that starts at an entry. */
  private interface RowPass {
    void run(double[] in, double[] out, int first, int axis);
  }

  private BiConsumer<double[], double[]> byRows(RowPass pass, Execution execution) {
    int size = domain().length(columnCount());
    int rows = columnCount() / width;
    int tasks = Math.max(1, Math.min(execution.threads(), size / VALUES_PER_TASK));
    Shares.Product product =
        new Shares.Product(
            execution,
            (in, out, task, count) -> {
              int end = Shares.bound(rows, task + 1, count);
              for (int row = Shares.bound(rows, task, count); row < end; row++) {
                for (int axis = 0; axis < shape.length; axis++) {
                  pass.run(in, out, row * width, axis);
                }
              }
            });
    return (in, out) -> product.run(in, out, tasks);
  }

  private int index(int entry, int axis) {
    return entry / strides[axis] % shape[axis];
  }

  /** Returns how many values at the start of a row have a next one along an axis. */
  private int followed(int first, int axis) {
    int count =
        axis == shape.length - 1 ? width - 1 : index(first, axis) + 1 < shape[axis] ? width : 0;
    return domain().length(count);
  }

  private void differences(double[] x, double[] out, int first, int axis) {
    int start = domain().length(first);
    int end = start + followed(first, axis);
    int step = domain().length(strides[axis]);
    int block = axis * x.length;
    for (int p = start; p < end; p++) {
      out[block + p] = x[p + step] - x[p];
    }
    Arrays.fill(out, block + end, block + domain().length(first + width), 0);
  }

  private void negativeDivergence(double[] y, double[] out, int first, int axis) {
    int start = domain().length(first);
    int end = domain().length(first + width);
    int step = domain().length(strides[axis]);
    int block = axis * out.length;
    if (axis == 0) {
      Arrays.fill(out, start, end, 0);
    }
    int last = start + followed(first, axis);
    int preceded = axis == shape.length - 1 ? start + step : index(first, axis) > 0 ? start : end;
    for (int p = start; p < end; p++) {
      out[p] += (p >= preceded ? y[block + p - step] : 0) - (p < last ? y[block + p] : 0);
    }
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
