package dev.ell1.operators;

import dev.ell1.internal.dense.Shares;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;

/** [E·diag(s₁); E·diag(s₂); …] for complex maps s and one encoding E. Threads share the coils. */
final class CoilMaps extends Derived {
  private final double[][] maps;
  private final Operator encoding;

  /** The largest root sum of squares of the maps. */
  private final double gain;

  CoilMaps(double[][] maps, Operator encoding) {
    super(
        Math.multiplyExact(maps.length, encoding.rowCount()),
        encoding.columnCount(),
        Field.COMPLEX,
        Field.COMPLEX,
        encoding);
    this.maps = maps;
    this.encoding = encoding;
    double[] squares = new double[columnCount()];
    for (double[] map : maps) {
      for (int p = 0; p < map.length; p++) {
        squares[p / 2] += map[p] * map[p];
      }
    }
    gain = Math.sqrt(Vectors.normInf(squares, Field.REAL));
  }

  /** Computes out ← factors·in for complex vectors, with the factors conjugated if sign is −1. */
  static void multiply(double[] factors, double sign, double[] in, double[] out) {
    for (int p = 0; p < factors.length; p += 2) {
      double re = in[p];
      double im = in[p + 1];
      double turn = sign * factors[p + 1];
      out[p] = factors[p] * re - turn * im;
      out[p + 1] = factors[p] * im + turn * re;
    }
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
    Share[] shares = new Share[Math.min(execution.threads(), maps.length)];
    Arrays.setAll(shares, task -> new Share(shares.length == 1 ? execution : Execution.serial()));
    Shares.Product forward =
        new Shares.Product(
            execution,
            (x, out, task, tasks) -> {
              for (int coil = task; coil < maps.length; coil += tasks) {
                shares[task].measure(coil, x, out);
              }
            });
    Shares.Product backward =
        new Shares.Product(
            execution,
            (y, out, task, tasks) -> {
              Arrays.fill(shares[task].sum, 0);
              for (int coil = task; coil < maps.length; coil += tasks) {
                shares[task].addBack(coil, y);
              }
            });
    return new FunctionProducts(
        (x, out) -> forward.run(x, out, shares.length),
        (y, out) -> {
          backward.run(y, out, shares.length);
          Vectors.copy(shares[0].sum, out);
          for (int task = 1; task < shares.length; task++) {
            Vectors.axpy(1, shares[task].sum, out);
          }
        },
        Arrays.stream(shares).map(share -> share.products).toArray(Products[]::new));
  }

  /** One thread's scratch space. */
  private final class Share {
    final Products products;
    final double[] sum = new double[2 * columnCount()];
    private final double[] picture = new double[sum.length];
    private final double[] samples = new double[2 * encoding.rowCount()];

    Share(Execution execution) {
      products = encoding.open(execution);
    }

    void measure(int coil, double[] x, double[] out) {
      multiply(maps[coil], 1, x, picture);
      products.apply(picture, samples);
      System.arraycopy(samples, 0, out, coil * samples.length, samples.length);
    }

    void addBack(int coil, double[] y) {
      System.arraycopy(y, coil * samples.length, samples, 0, samples.length);
      products.adjoint(samples, picture);
      double[] map = maps[coil];
      for (int p = 0; p < map.length; p += 2) {
        sum[p] += map[p] * picture[p] + map[p + 1] * picture[p + 1];
        sum[p + 1] += map[p] * picture[p + 1] - map[p + 1] * picture[p];
      }
    }
  }
}
