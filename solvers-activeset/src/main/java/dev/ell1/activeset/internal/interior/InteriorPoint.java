package dev.ell1.activeset.internal.interior;

import dev.ell1.activeset.internal.normal.ColumnSystem;
import dev.ell1.activeset.internal.pricing.Candidates;
import dev.ell1.activeset.internal.state.Method;
import dev.ell1.activeset.internal.state.Point;
import dev.ell1.activeset.internal.state.SolveState;
import dev.ell1.activeset.internal.state.StallDetector;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.WeightedNorm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Real l1l1. The barrier method runs on a working set, which is all of A unless that is much wider
 * than tall. Once the barrier is roughly done, all columns are priced; if some violate, they join.
 */
public final class InteriorPoint extends Method {
  /** A working set takes this many candidates for each row. */
  private static final int CANDIDATES_PER_ROW = 3;

  /** The estimated gap at which the columns outside are first priced. */
  private static final double ROUGH = 1e-3;

  /** How far from the boundary a warm start begins. */
  private static final double WARM_SPREAD = 0.01;

  /** An estimated gap below this is rounding. */
  private static final double ROUNDING = 1e-17;

  /** Steps in which the gap must halve. */
  private static final int PATIENCE = 10;

  private final BitSet members = new BitSet();
  private int[] entries = {};
  private @Nullable PredictorCorrector iterate;
  private double priceAt = ROUGH;
  private int steps;
  private boolean cold;
  private StallDetector stall = new StallDetector(PATIENCE);

  /** Returns true for real l1l1, if columns can be had. */
  public static boolean suits(SolveState state) {
    return state.canFetch()
        && state.problem.operator().range() == Field.REAL
        && !state.structure.isEuclidean();
  }

  /** Starts at a point. */
  public InteriorPoint(SolveState state, Point start) {
    super(state, start);
  }

  @Override
  public Outcome step() {
    if (iterate == null) {
      return begin();
    }
    double slack = iterate.step();
    double gap = slack / iterate.objective();
    if (!Double.isFinite(slack) || !Vectors.isFinite(iterate.y)) {
      return Outcome.GAVE_UP;
    }
    boolean last = stall.hasStalled(++steps, slack) || slack <= ROUNDING * state.dataNorm;
    boolean worthCertifying = gap <= state.tolerance || slack <= 100 * ROUNDING * state.dataNorm;
    if (!worthCertifying && !last && (gap > priceAt || members.cardinality() == x.length)) {
      return Outcome.WORKING;
    }
    double[] rounded = iterate.roundedX();
    for (int k = 0; k < entries.length; k++) {
      x[entries[k]] = rounded[k];
    }
    Vectors.copy(iterate.y, y);
    if (worthCertifying || last) {
      state.certify(x, y);
    } else {
      state.products.adjoint(y, state.adjoint);
      priceAt = gap * ROUGH;
    }
    if (!state.isSolved() && hasViolator()) {
      return restart(state.problem.lambda() / 2, WARM_SPREAD);
    }
    if (last && !cold && state.bestError() > ROUGH * ROUGH) {
      // A barrier that starts near the boundary can stay stuck there.
      Arrays.fill(x, 0);
      Arrays.fill(y, 0);
      return restart(Double.POSITIVE_INFINITY, 1);
    }
    return last ? Outcome.GAVE_UP : Outcome.WORKING;
  }

  private Outcome begin() {
    Point start = new Point(x, y);
    int[] support = Candidates.support(x);
    boolean warm = start.hasX() && start.hasY() && support.length <= quota();
    double[] signs = y.clone();
    if (warm) {
      Arrays.stream(support).forEach(members::set);
    } else {
      Arrays.fill(x, 0);
      Arrays.fill(y, 0);
      state.problem.fidelity().subgradient(state.data, signs);
    }
    if (x.length > quota()) {
      state.products.adjoint(signs, state.adjoint);
    } else {
      Arrays.fill(state.adjoint, 0);
    }
    return restart(-1, warm ? WARM_SPREAD : 1);
  }

  private int quota() {
    return (int) Math.min(x.length, 100 + (long) CANDIDATES_PER_ROW * y.length);
  }

  private boolean hasViolator() {
    WeightedNorm norm = state.problem.norm();
    for (int j = members.nextClearBit(0); j < x.length; j = members.nextClearBit(j + 1)) {
      if (norm.reach(state.adjoint, j) > state.problem.lambda() * norm.weight(j)) {
        return true;
      }
    }
    return false;
  }

  /** Adds the best candidates above the bar, and starts the barrier again from x and y. */
  private Outcome restart(double bar, double spread) {
    int count = Math.min(quota(), state.columnLimit() - members.cardinality());
    if (count <= 0) {
      return Outcome.GAVE_UP;
    }
    Arrays.stream(Candidates.pick(state.problem, state.adjoint, count, bar, members::get))
        .forEach(members::set);
    int[] fetched = members.stream().toArray();
    List<Column> all = state.columns().fetch(fetched);
    List<Column> columns = new ArrayList<>();
    for (int k = 0; k < fetched.length; k++) {
      if (all.get(k).squaredNorm() > 0) {
        fetched[columns.size()] = fetched[k];
        columns.add(all.get(k));
      } else {
        x[fetched[k]] = 0;
      }
    }
    entries = Arrays.copyOf(fetched, columns.size());
    ColumnSystem system = ColumnSystem.of(state, columns);
    if (system == null) {
      return Outcome.GAVE_UP;
    }
    double[] costs = new double[entries.length];
    double[] values = new double[entries.length];
    Arrays.setAll(costs, k -> state.problem.lambda() * state.problem.norm().weight(entries[k]));
    Arrays.setAll(values, k -> x[entries[k]]);
    iterate =
        new PredictorCorrector(state, system, columns, costs, new Point(values, y.clone()), spread);
    priceAt = ROUGH;
    steps = 0;
    cold = spread == 1;
    stall = new StallDetector(PATIENCE);
    return Outcome.WORKING;
  }
}
