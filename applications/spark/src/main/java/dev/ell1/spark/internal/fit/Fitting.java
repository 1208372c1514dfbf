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
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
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

  /** The estimator's names for the parameters that a solution's advice may name. */
  private static final Map<String, String> PARAMS =
      Map.of(
          "max-iterations",
          "maxIter",
          "tol",
          "tol",
          "lambda",
          "regParam",
          "lambda-ratio",
          "regParam over its greatest value");

  /** The fits to all rows as λ falls, and the passes that they took. */
  public record Result(List<Fitted> fits, long passes) {}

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
        SparseVector far = farMeans(moments);
        if (shifted || constantTerm < 0 || far.numActives() == 0) {
          double[] shifts = Arrays.copyOf(offset.toArray(), rows.length());
          List<Fitted> fits = solve(new CachedRows(rows, shifts, constantTerm), moments);
          return new Result(fits, earlierPasses + rows.passes());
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

  /** Returns the means of the features that have to be centred in the cache. */
  private static SparseVector farMeans(Moments moments) {
    return new DenseVector(
            moments.spreads.stream()
                .mapToDouble(spread -> spread.isFarFromZero() ? spread.mean() : 0)
                .toArray())
        .toSparse();
  }

  private List<Fitted> solve(CachedRows rows, Moments moments) {
    List<Double> regParams =
        objective.regParams().isEmpty() ? grid(rows, moments) : objective.regParams();
    Function<Moments, List<Fitted>> follower =
        own -> follow(new StandardProblem(rows, objective, own), regParams);
    return folds == null
        ? follower.apply(moments)
        : new Validation(rows, objective.link(), folds.apply(rows.store()), follower).run(moments);
  }

  /** The grid ends as glmnet's does: on wide data, a smaller λ only interpolates the noise. */
  private List<Double> grid(CachedRows rows, Moments moments) {
    double first = new StandardProblem(rows, objective, moments).greatestRegParam();
    double ratio = rows.store().count() < rows.store().length() - 1 ? 1e-2 : 1e-4;
    return IntStream.range(0, gridSize)
        .mapToObj(
            k -> (first > 0 ? first : 1) * StrictMath.pow(ratio, k / Math.max(1.0, gridSize - 1)))
        .toList();
  }

  private List<Fitted> follow(StandardProblem standard, List<Double> regParams) {
    List<Problem> problems = standard.problems(regParams);
    double tolerance = settings.tolerance().orElse(Settings.DEFAULT_TOLERANCE);
    List<Fitted> fits = new ArrayList<>();
    // The solver for the first problem also takes a last one that has no penalty.
    Solver chosen = Solvers.installed().select(solver, problems.get(0), settings);
    try (Series series = chosen.series(standard.started(settings))) {
      Iterator<Solution> path = series.path(problems);
      for (double regParam : regParams) {
        Solution solution = problems.size() == 1 ? series.solve(problems.get(0)) : path.next();
        if (solution.status() == Status.CANCELLED) {
          throw new CancellationException("The fit was cancelled.");
        }
        String advice =
            solution
                .advice()
                .spelled(choice -> PARAMS.getOrDefault(choice.name(), choice.toString()));
        fits.add(standard.model(regParam, solution, advice, tolerance));
      }
    }
    return fits;
  }
}
