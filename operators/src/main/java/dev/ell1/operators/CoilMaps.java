package dev.ell1.operators;

import static dev.ell1.operators.internal.transform.ComplexProducts.addProduct;
import static dev.ell1.operators.internal.transform.ComplexProducts.multiply;

import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * [E·diag(s₁); E·diag(s₂); …] for complex maps s and one encoding E, or several such operators side
 * by side, one for each set of maps. Threads share the coils.
 */
final class CoilMaps extends Derived {
  private final double[][][] sets;
  private final Operator encoding;

  /** A bound on the norm of any pixel's coils × sets matrix, which is tight for orthogonal sets. */
  private final double gain;

  CoilMaps(double[][][] sets, Operator encoding) {
    super(
        Math.multiplyExact(sets[0].length, encoding.rowCount()),
        Math.multiplyExact(sets.length, encoding.columnCount()),
        Field.COMPLEX,
        Field.COMPLEX,
        encoding);
    this.sets = sets;
    this.encoding = encoding;
    double largest = 0;
    for (double[][] set : sets) {
      // Gershgorin's bound on the eigenvalues of each pixel's Gram matrix.
      double[] rowSums = new double[encoding.columnCount()];
      for (double[][] other : sets) {
        double[] overlap = new double[2 * rowSums.length];
        for (int coil = 0; coil < set.length; coil++) {
          addProduct(set[coil], -1, other[coil], overlap);
        }
        Arrays.setAll(rowSums, p -> rowSums[p] + Field.COMPLEX.modulus(overlap, p));
      }
      largest = Math.max(largest, Vectors.normInf(rowSums, Field.REAL));
    }
    gain = Math.sqrt(largest);
  }

  /** It is nearly tight if the maps are smooth and the encoding keeps the low frequencies. */
  @Override
  public OptionalDouble normBound() {
    return product(encoding.normBound(), OptionalDouble.of(gain));
  }

  @Override
  public boolean hasColumns() {
    return false;
  }

  @Override
  public Products open(Execution execution) {
    int coils = sets[0].length;
    int length = 2 * encoding.columnCount();
    Share[] shares = new Share[Math.min(execution.threads(), coils)];
    Arrays.setAll(shares, task -> new Share(shares.length == 1 ? execution : Execution.serial()));
    Shares.Product forward =
        new Shares.Product(
            execution,
            (x, out, task, tasks) -> {
              for (int set = 0; set < sets.length; set++) {
                System.arraycopy(x, set * length, shares[task].parts[set], 0, length);
              }
              for (int coil = task; coil < coils; coil += tasks) {
                shares[task].measure(coil, out);
              }
            });
    Shares.Product backward =
        new Shares.Product(
            execution,
            (y, out, task, tasks) -> {
              for (double[] sum : shares[task].parts) {
                Arrays.fill(sum, 0);
              }
              for (int coil = task; coil < coils; coil += tasks) {
                shares[task].addBack(coil, y);
              }
            });
    return new FunctionProducts(
        (x, out) -> forward.run(x, out, shares.length),
        (y, out) -> {
          backward.run(y, out, shares.length);
          for (int set = 0; set < sets.length; set++) {
            for (int task = 1; task < shares.length; task++) {
              Vectors.axpy(1, shares[task].parts[set], shares[0].parts[set]);
            }
            System.arraycopy(shares[0].parts[set], 0, out, set * length, length);
          }
        },
        Arrays.stream(shares).map(share -> share.products).toArray(Products[]::new));
  }

  /** One thread's scratch space. */
  private final class Share {
    final Products products;

    /** The picture of each set. */
    final double[][] parts = new double[sets.length][2 * encoding.columnCount()];

    private final double[] picture = new double[parts[0].length];
    private final double[] samples = new double[2 * encoding.rowCount()];

    Share(Execution execution) {
      products = encoding.open(execution);
    }

    void measure(int coil, double[] out) {
      multiply(sets[0][coil], 1, parts[0], picture);
      for (int set = 1; set < sets.length; set++) {
        addProduct(sets[set][coil], 1, parts[set], picture);
      }
      products.apply(picture, samples);
      System.arraycopy(samples, 0, out, coil * samples.length, samples.length);
    }

    void addBack(int coil, double[] y) {
      System.arraycopy(y, coil * samples.length, samples, 0, samples.length);
      products.adjoint(samples, picture);
      for (int set = 0; set < sets.length; set++) {
        addProduct(sets[set][coil], -1, picture, parts[set]);
      }
    }
  }
}
