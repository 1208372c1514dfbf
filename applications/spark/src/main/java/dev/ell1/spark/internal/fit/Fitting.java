package dev.ell1.spark.internal.fit;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.regression.Folds;
import dev.ell1.spark.internal.fit.StandardProblem.CachedRows;
import dev.ell1.spark.internal.store.BlockStore;
import dev.ell1.spark.internal.store.SourceChangedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One fit of an estimator: reads the rows, again if need be, and follows the path.
 *
 * @param gridSize the number of values of λ if the objective names none
 * @param folds divides the rows for cross-validation, or is null for none
 */
public record Fitting(
    Objective objective,
    int gridSize,
    @Nullable Function<BlockStore, Folds> folds,
    String solver,
    Settings settings) {
  /** How often the data is read afresh after it came back in another order. */
  private static final int MOST_RESTARTS = 3;

  /** Ridge regression has no λmax, so its grid starts as that of this α does in glmnet. */
  private static final double LEAST_ALPHA = 1e-3;

  /** The fits to all rows as λ falls, their scores if there are folds, and the passes of all. */
  public record Result(List<Fitted> fits, List<Score> scores, long passes) {}

  /**
   * The mean deviance on held-out rows, its standard error, and the largest gap of a fold's fit.
   */
  public record Score(double error, double standardError, double gap) {}

  /** Fits records of features, a label, a weight and perhaps a fold. */
  public Result run(JavaRDD<Row> records) {
    SparseVector offset = new SparseVector(0, new int[0], new double[0]);
    int constantTerm = -1;
    long earlierPasses = 0;
    for (int restarts = 0; ; ) {
      BlockStore rows = BlockStore.read(records, "Row", offset);
      try (rows) {
        objective.link().checkLabels(rows.numbers(0));
        double[] weights = rows.numbers(1);
        double largest = Vectors.normInf(weights, Field.REAL);
        check(largest > 0, "Every row has the weight 0; one must be positive.");
        Arrays.setAll(weights, i -> weights[i] / largest);
        Moments moments = new Moments(rows, weights);
        boolean shifted = offset.size() > 0;
        constantTerm = shifted ? constantTerm : objective.featureForIntercept(moments.spreads);
        // These features have to be centred in the cache.
        DoubleStream means =
            moments.spreads.stream().mapToDouble(one -> one.isFarFromZero() ? one.mean() : 0);
        SparseVector far = new DenseVector(means.toArray()).toSparse();
        if (shifted || constantTerm < 0 || far.numActives() == 0) {
          double[] shifts = Arrays.copyOf(offset.toArray(), rows.length());
          return solve(new CachedRows(rows, shifts, constantTerm), moments, earlierPasses);
        }
        offset = far;
      } catch (SourceChangedException changed) {
        // The order of the rows, which a shuffle does not keep, means nothing to a regression.
        if (++restarts > MOST_RESTARTS) {
          throw changed;
        }
      }
      earlierPasses += rows.passes();
    }
  }

  private Result solve(CachedRows rows, Moments moments, long earlierPasses) {
    List<Double> regParams =
        objective.regParams().isEmpty() ? grid(rows, moments) : objective.regParams();
    Function<Moments, List<Fitted>> follower =
        own -> follow(new StandardProblem(rows, objective, own), regParams);
    List<Fitted> fits = new ArrayList<>();
    Runnable whole = () -> fits.addAll(follower.apply(moments));
    List<Score> scores = List.of();
    if (folds == null) {
      whole.run();
    } else {
      Validation validation = new Validation(rows, objective.link(), folds.apply(rows.store()));
      scores = validation.scores(moments, follower, whole);
    }
    return new Result(fits, scores, earlierPasses + rows.store().passes());
  }

  /** The grid ends as glmnet's does: on wide data, a smaller λ only interpolates the noise. */
  private List<Double> grid(CachedRows rows, Moments moments) {
    Problem problem = new StandardProblem(rows, objective, moments).template;
    double greatest =
        Solvers.installed().lambdaMax(problem, Settings.defaults()) / moments.totalWeight;
    double first = greatest > 0 ? greatest / Math.max(objective.elasticNetParam(), LEAST_ALPHA) : 1;
    double ratio = rows.store().count() < rows.store().length() - 1 ? 1e-2 : 1e-4;
    return IntStream.range(0, gridSize)
        .mapToObj(k -> first * StrictMath.pow(ratio, k / Math.max(1.0, gridSize - 1)))
        .toList();
  }

  private List<Fitted> follow(StandardProblem standard, List<Double> regParams) {
    List<Problem> problems = standard.problems(regParams);
    double tolerance = settings.tolerance().orElse(Settings.DEFAULT_TOLERANCE);
    List<Fitted> fits = new ArrayList<>();
    // The solver for the first problem also takes a last one that has no penalty.
    Solver chosen = Solvers.installed().select(solver, problems.get(0), settings);
    boolean fromZero = objective.link() == Link.IDENTITY;
    try (Series series = chosen.series(fromZero ? settings : settings.withStart(standard.start))) {
      Iterator<Solution> path = series.path(problems);
      for (double regParam : regParams) {
        Solution solution = problems.size() == 1 ? series.solve(problems.get(0)) : path.next();
        if (solution.status() == Status.CANCELLED) {
          throw new CancellationException("The fit was cancelled.");
        }
        fits.add(standard.model(regParam, solution, tolerance));
      }
    }
    return fits;
  }
}
