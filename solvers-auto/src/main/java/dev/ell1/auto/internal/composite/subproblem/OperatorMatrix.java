package dev.ell1.auto.internal.composite.subproblem;

import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some columns of an operator that offers only products. Each use costs a whole product. */
public final class OperatorMatrix implements Submatrix {
  private final Products products;
  private final int[] positions;
  private final double[] squaredNorms;
  private final double[] rowFactors;
  private final double[] whole;
  private final double[] scaled;
  private final Work work;

  private OperatorMatrix(
      Products products, int[] positions, double[] squaredNorms, double[] rowFactors, Work work) {
    this.products = products;
    this.positions = positions;
    this.squaredNorms = squaredNorms;
    this.rowFactors = rowFactors;
    this.whole = new double[squaredNorms.length];
    this.scaled = new double[rowFactors.length];
    this.work = work;
  }

  /** Returns the whole operator, given an estimate of the squared norm of each real column. */
  public static OperatorMatrix of(Products products, double[] squaredNorms, int height, Work work) {
    int[] all = new int[squaredNorms.length];
    Arrays.setAll(all, v -> v);
    double[] ones = new double[height];
    Arrays.fill(ones, 1);
    return new OperatorMatrix(products, all, squaredNorms, ones, work);
  }

  /** Returns the work that one product is taken to cost: about that of a fast transform. */
  public double productCost() {
    return 16.0 * (whole.length + scaled.length);
  }

  @Override
  public int size() {
    return positions.length;
  }

  @Override
  public int height() {
    return scaled.length;
  }

  @Override
  public void apply(double[] v, double[] out) {
    Arrays.fill(whole, 0);
    for (int k = 0; k < positions.length; k++) {
      whole[positions[k]] = v[k];
    }
    products.apply(whole, out);
    Vectors.multiply(rowFactors, out, out);
    work.add(productCost());
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Vectors.multiply(rowFactors, y, scaled);
    products.adjoint(scaled, whole);
    for (int k = 0; k < positions.length; k++) {
      out[k] = whole[positions[k]];
    }
    work.add(productCost());
  }

  @Override
  public double[] squaredNorms() {
    double mean = Vectors.dot(rowFactors, rowFactors) / rowFactors.length;
    return Arrays.stream(positions).mapToDouble(at -> mean * squaredNorms[at]).toArray();
  }

  @Override
  public OperatorMatrix select(int[] variables) {
    int[] chosen = Arrays.stream(variables).map(v -> positions[v]).toArray();
    return new OperatorMatrix(products, chosen, squaredNorms, rowFactors, work);
  }

  @Override
  public OperatorMatrix scaleRows(double[] factors, @Nullable Submatrix spare) {
    double[] product = new double[factors.length];
    Vectors.multiply(rowFactors, factors, product);
    return new OperatorMatrix(products, positions, squaredNorms, product, work);
  }
}
