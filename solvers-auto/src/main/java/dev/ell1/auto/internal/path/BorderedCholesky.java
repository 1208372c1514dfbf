package dev.ell1.auto.internal.path;

import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.dense.Gram;
import dev.ell1.internal.dense.Shares;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Execution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Solves (H + R)d = e on a changing list of slots of a {@link KeptHessian}, for a diagonal R. A
 * slot is appended to the factor L, but never removed: it is held at a given d by a multiplier.
 * With V = L⁻¹ times the unit vectors of the held slots, h = L⁻¹e and S = VᵀV,
 *
 * <pre>d = L⁻ᵀ(h − VS⁻¹(Vᵀh − d_held))</pre>
 *
 * <p>P. E. Gill, W. Murray, M. A. Saunders and M. H. Wright, "A Schur-complement method for sparse
 * quadratic programming", in Reliable Numerical Computation, 1990.
 */
final class BorderedCholesky {
  private static final Kernels KERNELS = Kernels.active();

  /**
   * A slot with a smaller squared sine to the others is refused, since holding would lose digits.
   */
  private static final double DEPENDENT = 1e-9;

  /** The share that is added to the diagonal of a dependent slot which must be taken. */
  private static final double SHIFT = 2e-13;

  private final KeptHessian hessian;
  private final Execution execution;
  private double[][] rows = {};
  private int order;

  /** The slot of each row, and for each slot one more than its row, or 0. */
  private int[] slots = {};

  private int[] rowOf = {};
  private double[] e = {};
  private double[] h = {};

  /** How many values of h are up to date. */
  private int solved;

  /** The held slots, their columns of V, and the lower triangle of S. */
  private final List<Integer> held = new ArrayList<>();

  private final List<double[]> borders = new ArrayList<>();
  private final List<double[]> schur = new ArrayList<>();
  private final BitSet isHeld = new BitSet();

  /** The factor of S, and how many of its rows are up to date. */
  private double[][] schurFactor = {};

  private int factored;
  private final Deque<double[]> spareBorders = new ArrayDeque<>();

  BorderedCholesky(KeptHessian hessian, Execution execution) {
    this.hessian = hessian;
    this.execution = execution;
  }

  void clear() {
    order = 0;
    solved = 0;
    Arrays.fill(rowOf, 0);
    held.clear();
    borders.clear();
    schur.clear();
    factored = 0;
    isHeld.clear();
  }

  int order() {
    return order;
  }

  int heldCount() {
    return held.size();
  }

  boolean contains(int slot) {
    return slot < rowOf.length && rowOf[slot] > 0;
  }

  boolean isHeld(int slot) {
    return isHeld.get(slot);
  }

  /**
   * Appends slots, but for those that depend on the others, and returns how many it took.
   *
   * @param forced true to take dependent ones too. Then no slot may be held until {@link #clear}
   */
  int append(int[] added, double[] ridges, boolean forced) {
    int first = order;
    grow();
    for (int slot : added) {
      slots[order] = slot;
      double[] row =
          rows[order] != null && rows[order].length > order ? rows[order] : new double[order + 1];
      double[] source = hessian.rows[slot];
      for (int j = 0; j <= order; j++) {
        row[j] = source[slots[j]];
      }
      row[order] = (row[order] + ridges[slot]) * (forced ? 1 + SHIFT : 1);
      rows[order++] = row;
    }
    if (added.length > 0) {
      Cholesky.factor(rows, first, order, forced ? SHIFT / 100 : DEPENDENT, execution);
      removeDropped(first);
      extendBorders(first);
    }
    return order - first;
  }

  private void grow() {
    int room = hessian.rows.length;
    if (rows.length < room) {
      rows = Arrays.copyOf(rows, room);
      slots = Arrays.copyOf(slots, room);
      rowOf = Arrays.copyOf(rowOf, room);
      e = Arrays.copyOf(e, room);
      h = Arrays.copyOf(h, room);
      spareBorders.clear();
      borders.replaceAll(border -> Arrays.copyOf(border, room));
    }
  }

  /** A dropped row has a column of zeros, so the later rows just close up. */
  private void removeDropped(int first) {
    for (int i = order - 1; i >= first; i--) {
      if (Cholesky.isDropped(rows, i)) {
        double[] spare = rows[i];
        for (int later = i + 1; later < order; later++) {
          System.arraycopy(rows[later], i + 1, rows[later], i, later - i);
          rows[later - 1] = rows[later];
          slots[later - 1] = slots[later];
        }
        rows[--order] = spare;
      }
    }
    for (int i = first; i < order; i++) {
      rowOf[slots[i]] = i + 1;
    }
  }

  private void extendBorders(int first) {
    forward(borders, 0, first, execution);
    addToSchur(0, first);
    factored = 0;
  }

  /** Adds the products of the borders over the rows from one on, to S from one of its rows on. */
  private void addToSchur(int top, int from) {
    double[][] all = borders.toArray(double[][]::new);
    Gram.add(all, from, order, top, all.length, schur.toArray(double[][]::new), execution);
  }

  /** Goes on with L⁻¹v from one row, for vectors that are 0 before an origin. */
  private void forward(List<double[]> vectors, int origin, int first, Execution threads) {
    if (vectors.size() > 1) {
      Cholesky.forward(rows, origin, first, order, vectors.toArray(double[][]::new), threads);
      return;
    }
    for (double[] v : vectors) {
      for (int i = first; i < order; i++) {
        v[i] = (v[i] - KERNELS.dot(rows[i], v, origin, i)) / rows[i][i];
      }
    }
  }

  /** Holds slots of the factor. A border is 0 before its slot's row, so neighbours go together. */
  void hold(int[] some) {
    int top = held.size();
    int[] places = Arrays.stream(some).map(slot -> rowOf[slot] - 1).sorted().toArray();
    for (int place : places) {
      double[] unit = spareBorders.isEmpty() ? new double[rows.length] : spareBorders.pop();
      Arrays.fill(unit, 0);
      unit[place] = 1;
      borders.add(unit);
      schur.add(new double[borders.size()]);
      held.add(slots[place]);
      isHeld.set(slots[place]);
    }
    Shares.deal(
        execution,
        (places.length + Cholesky.WIDTH - 1) / Cholesky.WIDTH,
        (long) (order - places[0]) * order * Cholesky.WIDTH / 16,
        (part, panel) -> {
          int k = Cholesky.WIDTH * panel;
          int end = Math.min(top + k + Cholesky.WIDTH, borders.size());
          forward(borders.subList(top + k, end), places[k], places[k], Execution.serial());
        });
    addToSchur(top, places[0]);
  }

  /** Lets a held slot move again, with a new value of e. */
  void release(int slot, double value) {
    int k = held.indexOf(slot);
    int row = rowOf[slot] - 1;
    if (row < solved) {
      KERNELS.axpy(value - e[row], borders.get(k), h, row, solved);
      e[row] = value;
    }
    held.remove(k);
    spareBorders.push(borders.remove(k));
    schur.remove(k);
    factored = Math.min(factored, k);
    isHeld.clear(slot);
    for (int i = k; i < schur.size(); i++) {
      System.arraycopy(schur.get(i), k + 1, schur.get(i), k, i + 1 - k);
    }
  }

  /** Makes the next solve read all of e again, and not only that of the new slots. */
  void forgetRightHandSide() {
    solved = 0;
  }

  /**
   * Writes d for each slot of the factor. That of a held slot is read from the same array, and its
   * (H + R)d is written to the last one.
   */
  void solve(double[] rightHandSide, double[] d, double[] images) {
    for (int i = solved; i < order; i++) {
      e[i] = rightHandSide[slots[i]];
      h[i] = e[i];
    }
    if (solved == 0) {
      Cholesky.forward(rows, order, h);
    } else {
      forward(List.of(h), 0, solved, execution);
    }
    solved = order;
    double[] v = Arrays.copyOf(h, order);
    if (!held.isEmpty()) {
      subtractMultipliers(d, v, images);
    }
    Cholesky.backward(rows, order, v, execution);
    for (int i = 0; i < order; i++) {
      d[slots[i]] = isHeld.get(slots[i]) ? d[slots[i]] : v[i];
    }
  }

  private void subtractMultipliers(double[] d, double[] v, double[] images) {
    int count = held.size();
    double[][] vectors = borders.toArray(double[][]::new);
    double[] multipliers = new double[count];
    KERNELS.dots(vectors, v, order, multipliers, 0, count);
    schurFactor = Arrays.copyOf(schurFactor, count);
    for (int k = 0; k < count; k++) {
      schurFactor[k] = k < factored ? schurFactor[k] : schur.get(k).clone();
      multipliers[k] -= d[held.get(k)];
    }
    Cholesky.factor(schurFactor, factored, count, 0, execution);
    Cholesky.solve(schurFactor, count, multipliers);
    factored = count;
    KERNELS.accumulate(-1, vectors, multipliers, 0, count, v, 0, order);
    for (int k = 0; k < count; k++) {
      images[held.get(k)] = e[rowOf[held.get(k)] - 1] - multipliers[k];
    }
  }
}
