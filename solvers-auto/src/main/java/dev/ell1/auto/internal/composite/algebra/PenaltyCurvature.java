package dev.ell1.auto.internal.composite.algebra;

import dev.ell1.auto.internal.composite.subproblem.Blocks;
import java.util.Arrays;

/**
 * The curvature Θ of a penalty or of its barrier. On each block it has one eigenvalue along a unit
 * vector u, and another, at least as large, across it.
 */
public final class PenaltyCurvature {
  public final Blocks blocks;
  public final double[] along;
  public final double[] across;
  public final double[] unit;

  /** Makes Θ = 0 on the given blocks, whose variables number as given. */
  public PenaltyCurvature(Blocks blocks, int size) {
    this.blocks = blocks;
    this.along = new double[blocks.count()];
    this.across = new double[blocks.count()];
    this.unit = new double[size];
    for (int b = 0; b < blocks.count(); b++) {
      unit[blocks.start(b)] = 1;
    }
  }

  /** Sets one block, with u in the direction of that block of a vector. */
  public void set(int block, double[] direction, double alongValue, double acrossValue) {
    double norm = blocks.norm(block, direction);
    for (int v = blocks.start(block); v < blocks.end(block) && norm > 0; v++) {
      unit[v] = direction[v] / norm;
    }
    along[block] = alongValue;
    across[block] = blocks.size(block) == 1 ? alongValue : acrossValue;
  }

  /** Adds a multiple of the identity to one block. */
  public void add(int block, double value) {
    along[block] += value;
    across[block] += value;
  }

  /** Returns a copy. */
  public PenaltyCurvature copy() {
    PenaltyCurvature copy = new PenaltyCurvature(blocks, unit.length);
    for (int b = 0; b < along.length; b++) {
      copy.set(b, unit, along[b], across[b]);
    }
    return copy;
  }

  /** Returns uᵀDu on one block, for a diagonal D. */
  public double meanAlong(int block, double[] diagonal) {
    double sum = 0;
    for (int v = blocks.start(block); v < blocks.end(block); v++) {
      sum += unit[v] * unit[v] * diagonal[v];
    }
    return sum;
  }

  /** Returns the entry of Θ for two variables of one block. */
  public double entry(int block, int i, int j) {
    double outer = unit[i] * unit[j];
    return along[block] * outer + across[block] * ((i == j ? 1 : 0) - outer);
  }

  /** Computes out ← out + factor·Θv. */
  public void addProduct(double factor, double[] v, double[] out) {
    for (int b = 0; b < along.length; b++) {
      addProduct(b, factor * along[b], factor * across[b], v, out);
    }
  }

  /** Computes out ← Θ⁻¹v, for distinct arrays. */
  public void solve(double[] v, double[] out) {
    Arrays.fill(out, 0);
    for (int b = 0; b < along.length; b++) {
      addProduct(b, 1 / along[b], 1 / across[b], v, out);
    }
  }

  private void addProduct(int b, double alongValue, double acrossValue, double[] v, double[] out) {
    double share = blocks.dot(b, unit, v);
    for (int k = blocks.start(b); k < blocks.end(b); k++) {
      out[k] += alongValue * share * unit[k] + acrossValue * (v[k] - share * unit[k]);
    }
  }
}
