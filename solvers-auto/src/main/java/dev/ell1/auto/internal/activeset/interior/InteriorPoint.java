package dev.ell1.auto.internal.activeset.interior;

import dev.ell1.auto.internal.activeset.normal.NormalEquations;
import dev.ell1.auto.internal.activeset.pricing.Candidates;
import dev.ell1.auto.internal.activeset.state.Method;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.auto.internal.progress.StallDetector;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.WeightedNorm;
import dev.ell1.spi.Signal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The interior-point method, for every model but the ball. It takes about twenty factorisations
 * however large or ill-conditioned the support is. If A is much wider than tall and the problem is
 * unconstrained, it runs on a working set: once that is roughly solved all columns are priced, and
 * if some violate, they join and it starts again.
 */
public final class InteriorPoint extends Method {
  /** A working set takes this many candidates for each row, and a hundred more. */
  private static final int CANDIDATES_PER_ROW = 3;

  /** The columns outside the working set are priced each time the gap falls by this factor. */
  private static final double ROUGH = 1e-3;

  /** Steps in which the estimated gap must halve. */
  private static final int PATIENCE = 10;

  /** A solve that converges takes under a hundred steps. */
  private static final int MOST_STEPS = 200;

  /** The factorisations of a typical solve. */
  private static final int FACTORISATIONS = 20;

  /** The passes over x and y in one step. */
  private static final int PASSES = 15;

  private final BitSet members = new BitSet();
  private @Nullable Run run;
  private boolean vertexSought;

  /** One run of the iteration, on fixed entries. */
  private final class Run {
    final EqualityForm iterate;
    final int[] positions;
    final List<Column> columns;
    final boolean warm = point().hasY();
    final StallDetector stall = new StallDetector(PATIENCE);
    final StallDetector certificates = new StallDetector(PATIENCE / 2);
    double priceAt = ROUGH;
    int certified;
    int steps;

    Run(int[] entries, List<Column> columns, NormalEquations equations) {
      WeightedNorm norm = state.problem.norm();
      this.columns = columns;
      this.positions = Indices.positions(entries, norm.field().width());
      double[] costs =
          Vectors.of(entries.length, k -> state.problem.lambda() * norm.weight(entries[k]));
      Point start = new Point(Vectors.of(positions.length, p -> x[positions[p]]), y.clone());
      this.iterate =
          new EqualityForm(state, equations, costs, columns, norm.isNonnegative(), start);
    }
  }

  /** Returns true for every model but the ball, if columns can be had. */
  public static boolean suits(SolveState state) {
    return state.matrix.canFetch() && state.structure != Structure.BALL;
  }

  /** Starts at a point. */
  public InteriorPoint(SolveState state, Point start) {
    super(state, start);
  }

  /**
   * Returns the method, started on all columns, if A has a sparse factor with which a solve takes
   * at most the given multiply-adds. Otherwise it returns null, having spent a small part of that.
   */
  public static @Nullable InteriorPoint ifCheaperThan(SolveState state, double work) {
    int n = state.problem.operator().columnCount();
    double perStep = work / FACTORISATIONS - PASSES * (double) (n + state.data.length);
    if (perStep <= 0 || !suits(state) || !state.matrix.isLocal() || state.matrix.isDense()) {
      return null;
    }
    List<Column> all = state.matrix.columns().fetch(Indices.all(n));
    if (!NormalEquations.mayTakeAtMost(all, state.data.length, perStep)) {
      return null;
    }
    InteriorPoint method = new InteriorPoint(state, Point.zero(state.problem));
    method.members.set(0, n);
    method.startRun(columns -> NormalEquations.ifSparse(state, columns, perStep));
    return method.run == null ? null : method;
  }

  @Override
  public Signal step() {
    if (run == null) {
      return begin();
    }
    double slack = run.iterate.step();
    double objective = run.iterate.objective();
    if (!(slack >= 0) || !Vectors.isFinite(run.iterate.y) || !Double.isFinite(objective)) {
      return Signal.STALLED;
    }

    double gap = slack / objective;
    double rounding =
        SolveState.ROUNDING
            * Math.max(objective, state.structure.isEuclidean() ? 0 : state.dataNorm);
    boolean last =
        run.stall.hasStalled(++run.steps, slack)
            || run.steps == MOST_STEPS
            || slack <= rounding / 100;
    boolean close = gap <= state.tolerance || slack <= rounding || last;
    if (!close && (gap > run.priceAt || members.cardinality() >= columnCount())) {
      return Signal.CONTINUE;
    }
    if (close) {
      last |= run.certificates.hasStalled(++run.certified, certifyRounded(run));
    } else {
      publish(run, run.iterate.roundedX());
      state.products.adjoint(y, state.adjoint);
      run.priceAt = gap * ROUGH;
    }
    if (state.isSolved()) {
      return Signal.CONTINUE;
    } else if (hasViolator()) {
      return restart(state.problem.lambda() / 2);
    } else if (last && run.warm && state.bestError() > ROUGH * ROUGH) {
      // A run that starts near the boundary can stay stuck there.
      Arrays.fill(x, 0);
      Arrays.fill(y, 0);
      return restart(Double.POSITIVE_INFINITY);
    } else if (last || gap <= ROUGH * state.tolerance) {
      // Rounding to zeros has spoilt the point, so it is certified with its tiny entries.
      publish(run, run.iterate.refinedX());
      state.certify(x, y);
    }
    return last ? Signal.STALLED : Signal.CONTINUE;
  }

  /** Certifies x with exact zeros, at a vertex if it can, and returns the error. */
  private double certifyRounded(Run from) {
    double[] rounded = from.iterate.roundedX();
    if (!vertexSought && VertexSearch.suits(state, rounded)) {
      vertexSought = true;
      publish(from, VertexSearch.from(state, from.columns, rounded));
      double error = state.certify(x, y);
      if (state.isSolved()) {
        return error;
      }
    }
    publish(from, rounded);
    return state.certify(x, y);
  }

  private void publish(Run from, double[] values) {
    for (int p = 0; p < values.length; p++) {
      x[from.positions[p]] = values[p];
    }
    Vectors.copy(from.iterate.y, y);
  }

  private Signal begin() {
    int[] support =
        Indices.where(columnCount(), j -> state.problem.norm().field().modulus(x, j) > 0);
    // Under a Euclidean loss the point is one at which another method gave up, and only its support
    // is used.
    boolean warm =
        !state.structure.isEuclidean()
            && point().hasX()
            && point().hasY()
            && support.length <= quota();
    double[] guess = y.clone();
    if (warm || state.structure.isEuclidean()) {
      Arrays.stream(support).forEach(members::set);
    }
    if (!warm) {
      Arrays.fill(x, 0);
      Arrays.fill(y, 0);
      state.problem.fidelity().subgradient(state.data, guess);
    }
    if (quota() < columnCount()) {
      state.products.adjoint(guess, state.adjoint);
    } else {
      members.set(0, columnCount());
    }
    return restart(-1);
  }

  private int columnCount() {
    return state.problem.operator().columnCount();
  }

  /** A working set of a constrained problem could be infeasible, so that takes all the columns. */
  private int quota() {
    long quota = 100 + (long) CANDIDATES_PER_ROW * y.length;
    return state.structure.isConstrained() ? columnCount() : (int) Math.min(columnCount(), quota);
  }

  private boolean hasViolator() {
    WeightedNorm norm = state.problem.norm();
    return IntStream.range(0, columnCount())
        .anyMatch(
            j ->
                !members.get(j)
                    && norm.reach(state.adjoint, j) > state.problem.lambda() * norm.weight(j));
  }

  /** Adds the best candidates above the bar, and starts a run from x and y. */
  private Signal restart(double bar) {
    Problem problem = state.problem;
    int room = Math.min(quota(), state.matrix.columnLimit() - members.cardinality());
    if (members.cardinality() < columnCount() ? room <= 0 : room < 0) {
      return Signal.STALLED;
    } else if (members.cardinality() < columnCount()) {
      Arrays.stream(Candidates.pick(problem, state.adjoint, room, bar, members::get))
          .forEach(members::set);
    }
    return startRun(columns -> NormalEquations.of(state, columns));
  }

  private Signal startRun(Function<List<Column>, @Nullable NormalEquations> prepare) {
    int[] wanted = members.stream().filter(j -> !state.problem.penalty().isFixed(j)).toArray();
    List<Column> fetched = state.matrix.columns().fetch(wanted);
    int[] kept = Indices.where(wanted.length, k -> fetched.get(k).squaredNorm() > 0);
    List<Column> columns = Arrays.stream(kept).mapToObj(fetched::get).toList();
    NormalEquations equations = prepare.apply(columns);
    if (equations == null || kept.length == 0) {
      return Signal.STALLED;
    }
    run = new Run(Arrays.stream(kept).map(k -> wanted[k]).toArray(), columns, equations);
    return Signal.CONTINUE;
  }
}
