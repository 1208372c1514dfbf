package dev.ell1.bench.micro;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.dense.Gram;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The Gram matrix of as many vectors as each is long, its Cholesky factor, and a solve. */
public class DenseAlgebraBenchmark extends Micro {
  private static final int NEW_ROWS = 20;

  @Param({"120", "500", "1000"})
  public int order;

  @Param({"1", "2"})
  public int threads;

  private Execution execution;
  private double[][] vectors;
  private double[][] gram;
  private double[][] factor;
  private double[] v;

  @Setup
  public void prepare() {
    execution = Execution.of(threads);
    vectors = vectors(order, order);
    gram = new double[order][order];
    factor = new double[order][order];
    v = new double[order];
    gram();
    cholesky();
  }

  @Benchmark
  public void gram() {
    Gram.lower(vectors, order, 0, order, gram, execution);
  }

  @Benchmark
  public void cholesky() {
    factorFrom(0);
  }

  @Benchmark
  public void extendCholesky() {
    factorFrom(order - NEW_ROWS);
  }

  @Benchmark
  public void solve() {
    Vectors.copy(vectors[0], v);
    Cholesky.solve(factor, order, v);
  }

  private void factorFrom(int first) {
    for (int i = first; i < order; i++) {
      System.arraycopy(gram[i], 0, factor[i], 0, i + 1);
    }
    Cholesky.factor(factor, first, order, 0, execution);
  }
}
