package dev.ell1.regression;

import com.google.common.collect.Iterators;
import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.regression.internal.design.CompressedRows;
import dev.ell1.regression.internal.design.Design;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the path of one training set as λ falls. It works on the compressed rows while they can
 * prove the tolerance, and on the rows themselves from then on.
 */
final class PathFollower implements AutoCloseable {
  private final Setup setup;
  final Design design;
  private final Settings settings;
  private final double meanResponse;

  /**
   * The C of {@link Penalties#sizePerPenalty}, which bounds the rounding of the compressed rows.
   */
  private final double sizePerPenalty;

  private @Nullable CompressedRows compressed;

  private @Nullable PathProblems posed;
  private @Nullable Series series;
  private List<Problem> problems = List.of();
  private Iterator<Solution> solutions = Collections.emptyIterator();

  private double[] x = {};
  private double[] y = {};

  /**
   * One solve on one training set. Its x and y are valid until the next.
   *
   * @param linear the coefficients for its stored columns and response
   * @param gap the gap that is proved on the rows
   * @param compressed whether the Gram matrix stood in for the rows
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Solved(
      Coefficients linear,
      double gap,
      boolean compressed,
      Problem problem,
      Solution solution,
      double[] x,
      double[] y) {}

  PathFollower(Setup setup, Design design, @Nullable CompressedRows compressed, Settings settings) {
    this.setup = setup;
    this.design = design;
    this.settings = settings;
    this.compressed = compressed;
    Penalties penalties = setup.penalties();
    this.sizePerPenalty = compressed == null ? 0 : penalties.sizePerPenalty(compressed::magnitude);

    double[] response = design.rows().gather(setup.response().values);
    this.meanResponse =
        Vectors.dot(response, design.rows().weights()) / design.rows().totalWeight();
  }

  /**
   * Returns a follower of the same rows under another penalty, with at most so many steps a fit.
   */
  PathFollower under(Setup other, long steps) {
    Settings limited = settings.withMaxIterations(Math.min(steps, settings.maxIterations()));
    return new PathFollower(other, design, compressed, limited);
  }

  double lambdaMax() {
    return posed().lambdaMax(settings);
  }

  /** Solves at the λ of one rank. The values fall, and each call takes the next rank. */
  Solved solve(double[] lambdas, int rank) {
    double tolerance = setup.tolerance();
    boolean onRows = compressed == null;
    if (series == null) {
      // Half of the tolerance is left for the rounding of the Gram matrix.
      open(lambdas, rank, onRows ? settings : settings.withTolerance(tolerance / 2));
    }
    Problem problem = problems.get(rank);
    Solution solution = solutions.next();
    if (solution.status() == Status.CANCELLED) {
      throw new CancellationException("The path was interrupted.");
    }
    Certificate proof = solution.certificate();
    x = x.length == problem.xLength() ? x : new double[problem.xLength()];
    y = y.length == problem.yLength() ? y : new double[problem.yLength()];
    solution.copyTo(x, y);
    double gap = proof.gap();
    if (compressed != null) {
      gap +=
          compressed.gapIncrease(
              x,
              proof.objective(),
              proof.residualNorm(),
              sizePerPenalty / lambdas[rank],
              tolerance);
    }
    if (onRows || (solution.status().isSuccess() && gap <= tolerance)) {
      return new Solved(coefficients(), gap, !onRows, problem, solution, x, y);
    }
    compressed = null;
    close();
    return solve(lambdas, rank);
  }

  /** Starts from the last x, with the solver for the least λ, which the fewest solvers take. */
  private void open(double[] lambdas, int rank, Settings how) {
    problems = Arrays.stream(lambdas).mapToObj(posed()::at).toList();
    Problem last = problems.get(lambdas.length - 1);
    Solver solver = setup.spec().solvers.select(setup.spec().solver, last, how);
    Solution free = posed().unpenalised;
    double[] from = x.length == 0 && free != null ? free.x() : x;
    series =
        solver.series(from.length == 0 ? how : how.withStart(Arrays.copyOf(from, last.xLength())));
    int trivial = (int) Arrays.stream(lambdas).skip(rank).filter(posed()::isTrivial).count();
    solutions =
        Iterators.concat(
            Collections.nCopies(trivial, free).iterator(),
            series.path(problems.subList(rank + trivial, lambdas.length)));
  }

  private PathProblems posed() {
    posed = posed == null ? new PathProblems(setup, design, compressed) : posed;
    return posed;
  }

  private Coefficients coefficients() {
    int outputs = setup.response().outputs;
    int n = design.features().count();
    double[] intercepts = new double[outputs];
    Column[] slopes = new Column[outputs];
    for (int c = 0; c < outputs; c++) {
      slopes[c] = slopes(c, outputs);
      double constant = x.length > n * outputs ? x[n * outputs + c] : 0;
      intercepts[c] =
          design.intercept(
              setup.spec().family.isLeastSquares() ? meanResponse : constant, slopes[c]);
    }
    return new Coefficients(intercepts, slopes, n);
  }

  private Column slopes(int output, int outputs) {
    int[] support =
        IntStream.range(0, design.features().count())
            .filter(j -> x[j * outputs + output] != 0 && design.factor(j) != 0)
            .toArray();
    double[] values = new double[support.length];
    for (int k = 0; k < values.length; k++) {
      int j = support[k];
      values[k] = setup.penalties().inDataUnits(j, x[j * outputs + output], design.factor(j));
    }
    return Column.sparse(support, values, 0, values.length);
  }

  @Override
  public void close() {
    if (series != null) {
      series.close();
    }
    series = null;
    posed = null;
    problems = List.of();
    solutions = Collections.emptyIterator();
  }
}
