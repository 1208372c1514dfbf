package dev.ell1.internal.algebra;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.List;

/** The products and columns of diag(scales)·A, with one scale for each value of Ax. */
public final class RowScaledProducts implements Products, Columns {
  private final Products inner;
  private final double[] scales;
  private final double[] scaledInput;

  /** Shares the array of scales. */
  public RowScaledProducts(Products inner, double[] scales) {
    this.inner = inner;
    this.scales = scales;
    this.scaledInput = new double[scales.length];
  }

  @Override
  public void apply(double[] x, double[] out) {
    inner.apply(x, out);
    Vectors.multiply(out, scales, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Vectors.multiply(y, scales, scaledInput);
    inner.adjoint(scaledInput, out);
  }

  @Override
  public Columns columns() {
    return this;
  }

  @Override
  public Access access() {
    return inner.columns().access();
  }

  @Override
  public List<Column> fetch(int[] indices) {
    return inner.columns().fetch(indices).stream().map(column -> column.times(scales)).toList();
  }
}
