package dev.ell1.internal.algebra;

import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of an opened operator, as far as they can be had, and what has been computed from
 * them. A local matrix has them all. Those of any other operator are fetched, or taken as its
 * products with unit vectors, and kept while there is room.
 */
public final class ColumnView {
  /** The values that may be kept of an operator that is not a local matrix: 256 MB. */
  private static final long MOST_VALUES = 1 << 25;

  /** The products that may be spent on columns: about those of one solve. */
  private static final int MOST_PRODUCTS = 500;

  /** Columns that are fetched at a time, since a derived matrix may have to copy them. */
  private static final int BATCH = 64;

  /** Rows whose scales lie within this factor are not worth scaling. */
  private static final double ALIKE = 64;

  public final LinearOperator operator;
  public final Products products;
  public final Execution execution;
  public final int length;

  /** The products of A itself, whatever the scales of this view. */
  public final Products unscaled;

  private final ColumnReader reader;
  private final LongConsumer counter;
  private final double @Nullable [] scales;
  private final Map<Integer, Column> kept = new HashMap<>();
  private double @Nullable [] norms;
  private double @Nullable [] rowNorms;
  private @Nullable ColumnView scaled;
  private @Nullable ColumnSpan span;
  private int[] spanned = {};

  /**
   * Makes the view, which costs nothing until it is used.
   *
   * @param counter told of each number of columns that was worked on
   */
  public ColumnView(
      LinearOperator operator, Products products, Execution execution, LongConsumer counter) {
    this(operator, products, execution, counter, null);
  }

  private ColumnView(
      LinearOperator operator,
      Products products,
      Execution execution,
      LongConsumer counter,
      double @Nullable [] scales) {
    this.operator = operator;
    this.products = scales == null ? products : scaleRows(products, scales);
    this.unscaled = products;
    this.execution = execution;
    this.counter = counter;
    this.scales = scales;
    this.reader = new ColumnReader(operator, this.products, execution);
    this.length = reader.yLength();
  }

  /** Returns the products and columns of diag(scales)·A. */
  private static Products scaleRows(Products a, double[] scales) {
    double[] scaled = new double[scales.length];
    Columns columns =
        indices -> a.columns().fetch(indices).stream().map(own -> own.times(scales)).toList();
    return new FunctionProducts(
            (x, out) -> {
              a.apply(x, out);
              Vectors.multiply(out, scales, out);
            },
            (y, out) -> {
              Vectors.multiply(y, scales, scaled);
              a.adjoint(scaled, out);
            })
        .offering(() -> new FunctionProducts.MadeColumns(a.columns().access(), columns));
  }

  /** Counts a product that was taken with another opening of a part of this operator. */
  public void countProduct() {
    counter.accept(operator.columnCount());
  }

  /** Returns the view of some rows of this operator, opened apart, whose work counts here. */
  public ColumnView ofPart(LinearOperator part, Products opened) {
    BiConsumer<double[], double[]> count = (in, out) -> countProduct();
    FunctionProducts counted =
        new FunctionProducts(count.andThen(opened::apply), count.andThen(opened::adjoint));
    return new ColumnView(part, counted.offering(opened::columns), execution, counter);
  }

  /** Returns true if every column is at hand. */
  public boolean isLocal() {
    return reader.isLocal();
  }

  /** Returns true if the given columns can be had at a fair cost. */
  public boolean affords(int[] entries) {
    if (isLocal()) {
      return true;
    }
    long total = kept.size() + (long) missing(entries).length;
    return total * length <= MOST_VALUES && (operator.hasColumns() || total <= MOST_PRODUCTS);
  }

  /** Returns the column behind each value of the given entries: a, and then i·a if x is complex. */
  public List<Column> columns(int[] entries) {
    return ColumnReader.realParts(fetch(entries), operator.domain());
  }

  /** Returns the norms of the given columns. Unless they are at hand or kept, they are rough. */
  public double[] norms(int[] entries) {
    if (!isLocal() && missing(entries).length == 0) {
      return fetch(entries).stream().mapToDouble(Column::norm).toArray();
    }
    double[] all = norms == null ? firstNorms() : norms;
    norms = all;
    int[] unknown = Arrays.stream(entries).filter(j -> all[j] < 0).toArray();
    for (int from = 0; from < unknown.length; from += BATCH) {
      int[] some = Arrays.copyOfRange(unknown, from, Math.min(unknown.length, from + BATCH));
      List<Column> batch = fetch(some);
      Shares.split(
          execution,
          some.length,
          batch.get(0).size(),
          (part, start, end) ->
              IntStream.range(start, end).forEach(k -> all[some[k]] = batch.get(k).norm()));
    }
    return Vectors.of(entries.length, k -> all[entries[k]]);
  }

  /** Returns the span of the given columns, or null if it costs too much. The last one is kept. */
  public @Nullable ColumnSpan span(int[] entries) {
    if (span == null || !Arrays.equals(entries, spanned)) {
      int count = operator.domain().length(entries.length);
      if (!ColumnSpan.isAffordable(count, length) || !affords(entries)) {
        return null;
      }
      span = ColumnSpan.of(columns(entries), length, execution);
      spanned = entries;
    }
    return span;
  }

  /** Returns true if {@link #rowNorms} takes no product. */
  public boolean hasRowNorms() {
    return rowNorms != null || isLocal();
  }

  /** Returns the norm of the row behind each value of Ax. Without local columns they are rough. */
  public double[] rowNorms() {
    if (rowNorms == null) {
      counter.accept(isLocal() ? operator.columnCount() : 0);
      double[] ofRows = reader.rowNorms(1, NormEstimate.ROUGH_PROBES);
      rowNorms = Vectors.of(length, p -> ofRows[p / operator.range().width()]);
    }
    return rowNorms;
  }

  /** Returns the view in which every row has a norm near 1. The scales are powers of two. */
  public ColumnView equilibrated() {
    if (operator.hasOrthonormalRows()) {
      return this;
    }
    double[] norms = rowNorms();
    double[] powers =
        Vectors.of(length, i -> norms[i] == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(norms[i])));
    double least = Arrays.stream(powers).min().orElseThrow();
    return Vectors.normInf(powers, Field.REAL) <= ALIKE * least ? this : withRowScales(powers);
  }

  /**
   * Returns this view or, if the given columns have a higher rank there, the equilibrated one. A
   * row of very large values makes columns look dependent that the other rows tell apart.
   */
  public ColumnView ofHighestRank(int[] entries) {
    ColumnSpan own = span(entries);
    if (own == null || own.rank() == Math.min(operator.domain().length(entries.length), length)) {
      return this;
    }
    ColumnSpan other = equilibrated().span(entries);
    return other != null && other.rank() > own.rank() ? equilibrated() : this;
  }

  /** Returns the view with its rows multiplied by factors that are 0 or powers of two. */
  public ColumnView withRowScales(double[] factors) {
    double[] total = factors.clone();
    leave(total);
    if (scaled == null || !Arrays.equals(scaled.scales, total)) {
      scaled = new ColumnView(operator, unscaled, execution, counter, total);
    }
    return scaled;
  }

  /** Turns a dual point of A into one of this view, exactly. Aᴴy stays the same. */
  public void enter(double[] y) {
    for (int i = 0; scales != null && i < length; i++) {
      y[i] = scales[i] == 0 ? 0 : y[i] / scales[i];
    }
  }

  /** Returns the norm that a dual point of A has in this view. */
  public double dualNorm(double[] y) {
    double[] entered = y.clone();
    enter(entered);
    return Vectors.norm(entered);
  }

  /** Returns a column of this view in the units of A. */
  public Column unscale(Column column) {
    if (scales == null) {
      return column;
    }
    double[] values = column.asDense(length).clone();
    enter(values);
    return Column.dense(values);
  }

  /** Undoes {@link #enter}. It also turns a b of A into one of this view. */
  public void leave(double[] y) {
    if (scales != null) {
      Vectors.multiply(y, scales, y);
    }
  }

  /** Returns estimates, or for a local matrix −1 for each norm until it is asked for. */
  private double[] firstNorms() {
    if (isLocal()) {
      return Vectors.filled(operator.columnCount(), -1);
    }
    double bound = noiseLevel() / ColumnSpan.DEPENDENT;
    double[] estimates = reader.columnNorms(NormEstimate.ROUGH_PROBES);
    return Arrays.stream(estimates).map(norm -> norm < noiseLevel() ? bound : norm).toArray();
  }

  /** Below this norm, the column of a fast transform is 0 but for the transform's rounding. */
  private double noiseLevel() {
    boolean transform = scales == null && !operator.hasColumns();
    return transform ? ColumnSpan.DEPENDENT * operator.normBound().orElse(0) : 0;
  }

  private List<Column> fetch(int[] entries) {
    execution.checkCancelled();
    if (isLocal()) {
      counter.accept(entries.length);
      return products.columns().fetch(entries);
    }
    int[] missing = missing(entries);
    if (operator.hasColumns() && missing.length > 0) {
      counter.accept(missing.length);
      List<Column> fetched = products.columns().fetch(missing);
      IntStream.range(0, missing.length).forEach(k -> kept.put(missing[k], fetched.get(k)));
    }
    return Arrays.stream(entries).mapToObj(j -> kept.computeIfAbsent(j, this::image)).toList();
  }

  private Column image(int entry) {
    Column image = reader.computeEntry(entry);
    return image.norm() < noiseLevel() ? image.times(0) : image;
  }

  private int[] missing(int[] entries) {
    return Arrays.stream(entries).filter(j -> !kept.containsKey(j)).toArray();
  }
}
