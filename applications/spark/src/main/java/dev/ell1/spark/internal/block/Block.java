package dev.ell1.spark.internal.block;

import dev.ell1.linear.Column;
import java.io.Serializable;
import org.apache.spark.ml.linalg.Vector;

/** Consecutive vectors of one length, as an executor caches them. They are rows or columns of A. */
public abstract sealed class Block implements Serializable permits DenseBlock, SparseBlock {
  private static final long serialVersionUID = 1;

  /** Returns the number of vectors. */
  public abstract int count();

  /** Returns the number of values that are stored. */
  public abstract long stored();

  /** Returns a view of one vector. */
  public abstract Column vector(int i);

  /** Returns the inner product of each vector with an operand, which is given in both forms. */
  public abstract double[] dots(Vector packed, double[] dense);

  /** Computes out ← out + Σ factors[i]·vector(i). */
  public abstract void addCombination(double[] factors, double[] out);
}
