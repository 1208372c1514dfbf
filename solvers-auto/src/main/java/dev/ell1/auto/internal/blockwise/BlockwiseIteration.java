package dev.ell1.auto.internal.blockwise;

import com.google.common.collect.Comparators;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.SparseMatrix;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Norm;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Signal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Solves on a working set of blocks, by whichever solver takes that smaller problem, and then takes
 * one pass over A. A block joins if a short proximal gradient step would move it from 0.
 */
final class BlockwiseIteration implements Iteration {
  private static final int FEWEST_NEW_BLOCKS = 10;

  /** The step that finds the new blocks, as a share of the largest entry of x. */
  private static final double SHORT_STEP = 1e-3;

  /** While blocks join, a round lowers the gap by this factor. */
  private static final double ROUGH = 0.03;

  /** The rounds without a new block, each to a tighter tolerance, before the method gives up. */
  private static final int PATIENCE = 3;

  /** A round ends after this many steps, so that the limits of the solve can take effect. */
  private static final int MOST_STEPS = 5000;

  private final Context context;
  private final Problem problem;
  private final Norm norm;
  private final Groups blocks;
  private final BitSet chosen = new BitSet();
  private final Map<Integer, Column> columns;
  private final double[] x;
  private final double[] z;
  private double[] y;
  private int idleRounds;

  BlockwiseIteration(Context context) {
    this.context = context;
    problem = context.problem();
    norm = problem.penalty().origin().orElseThrow();
    blocks = norm.blocks().orElseThrow();
    columns =
        context.previous().orElse(null) instanceof BlockwiseIteration last
            ? last.columns
            : new HashMap<>();
    x = context.startX();
    z = new double[x.length];
    y = context.startResidual();
    problem.fidelity().subgradient(y, y);
  }

  @Override
  public Signal step() {
    Certificate proof = context.certify(x, y, z);
    if (proof.proves(context.tolerance())) {
      return Signal.CONTINUE;
    }
    int joining = chooseBlocks();
    if (idleRounds == PATIENCE || chosen.isEmpty()) {
      return Signal.STALLED;
    }
    double tight = context.tolerance() * Math.pow(0.1, idleRounds) / 2;
    boolean rough = joining > FEWEST_NEW_BLOCKS / 2;
    Solution round =
        solveOnChosen(rough ? Math.max(tight, ROUGH * Math.min(1, proof.gap())) : tight);
    idleRounds = joining > 0 || round.status() == Status.ITERATION_LIMIT ? 0 : idleRounds + 1;
    return Signal.CONTINUE;
  }

  /**
   * Adds the support and the blocks that would move furthest, and returns how many others would
   * move.
   */
  private int chooseBlocks() {
    double size = Vectors.normInf(x, Field.REAL);
    double pull = Vectors.normInf(z, Field.REAL);
    double step = size > 0 && pull > 0 ? SHORT_STEP * size / pull : 1;
    double[] moved = new double[x.length];
    Vectors.combine(1, x, step, z, moved);
    problem.penalty().prox(moved, step, moved);
    for (int j = 0; j < x.length; j++) {
      if (x[j] != 0 || norm.isFree(j)) {
        chosen.set(blocks.groupOf(j));
      }
    }
    double[] moves =
        IntStream.range(0, blocks.count())
            .mapToDouble(g -> chosen.get(g) ? 0 : blocks.norm(moved, g))
            .toArray();
    List<Integer> moving =
        IntStream.range(0, moves.length).filter(g -> moves[g] > 0).boxed().toList();
    int room = Math.max(FEWEST_NEW_BLOCKS, chosen.cardinality());
    moving.stream()
        .collect(Comparators.greatest(room, Comparator.comparingDouble(g -> moves[g])))
        .forEach(chosen::set);
    return moving.size();
  }

  private Solution solveOnChosen(double tolerance) {
    int[] entries =
        IntStream.range(0, x.length).filter(j -> chosen.get(blocks.groupOf(j))).toArray();
    Problem restricted =
        Problem.composite(
            matrixOf(entries),
            problem.response(),
            problem.fidelity(),
            norm.restrictedTo(x.length, entries).times(problem.lambda()));
    Settings settings =
        Settings.defaults()
            .withTolerance(Math.max(Math.ulp(1.0), tolerance))
            .withMaxIterations(MOST_STEPS)
            .withStart(Arrays.stream(entries).mapToDouble(j -> x[j]).toArray());
    Solution solution = context.solve(Solvers.AUTO, restricted, settings);
    double[] part = solution.x();
    IntStream.range(0, entries.length).forEach(k -> x[entries[k]] = part[k]);
    y = solution.y();
    return solution;
  }

  private Operator matrixOf(int[] entries) {
    int[] absent = Arrays.stream(entries).filter(j -> !columns.containsKey(j)).toArray();
    List<Column> fetched = context.products().columns().fetch(absent);
    IntStream.range(0, absent.length).forEach(k -> columns.put(absent[k], fetched.get(k)));
    List<Column> own =
        Arrays.stream(entries).mapToObj(j -> Objects.requireNonNull(columns.get(j))).toList();
    if (own.stream().allMatch(Column::isDense)) {
      return DenseMatrix.wrapColumns(
          Field.REAL,
          own.stream().map(column -> column.asDense(y.length)).toArray(double[][]::new));
    }
    int[] starts = new int[own.size() + 1];
    Arrays.setAll(starts, k -> k == 0 ? 0 : starts[k - 1] + own.get(k - 1).size());
    return SparseMatrix.ofColumns(
        Field.REAL,
        y.length,
        own.size(),
        starts,
        own.stream()
            .flatMapToInt(column -> IntStream.range(0, column.size()).map(column::position))
            .toArray(),
        own.stream().flatMapToDouble(column -> Arrays.stream(column.values())).toArray());
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[] y() {
    return y;
  }

  @Override
  public boolean asksForCertificates() {
    return true;
  }
}
