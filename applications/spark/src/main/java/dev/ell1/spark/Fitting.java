package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.internal.standard.Spread;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.regression.Folds;
import dev.ell1.regression.Grid;
import dev.ell1.spark.StandardProblem.CachedRows;
import dev.ell1.spark.internal.store.BlockStore;
import dev.ell1.spark.internal.store.SourceChangedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.sql.Row;

/** One fit of an estimator: reads the rows, again if need be, and follows the path. */
final class Fitting {
  /** How often the data is read afresh after it came back in another order. */
  private static final int MOST_RESTARTS = 3;

  /** Ridge regression has no λmax, so its grid starts as that of this α does in glmnet. */
  private static final double LEAST_ALPHA = 1e-3;

  final LassoRegressionParams params;
  final Link link;

  /** The values of λ, falling; or none for a grid that starts at λmax. */
  final List<Double> given;

  private final Settings settings;
  private final boolean validates;

  Fitting(LassoRegressionParams params, Link link, Settings settings) {
    this.params = params;
    this.link = link;
    this.settings = settings;
    validates = params.getNumFolds() > 0 || !params.getFoldCol().isEmpty();
    boolean automatic =
        params.getNumRegParams() > 0 || (validates && !params.isSet(params.regParam()));
    List<Double> named = Doubles.asList(params.getRegParams());
    given =
        named.isEmpty() && !automatic
            ? List.of(params.getRegParam())
            : ImmutableSortedSet.copyOf(named).asList().reverse();
  }

  /** Fits records of features, a label, a weight and a fold. Returns the rows of a model. */
  List<Row> run(JavaRDD<Row> records) {
    SparseVector offset = new SparseVector(0, new int[0], new double[0]);
    int constantTerm = -1;
    long earlierPasses = 0;
    for (int restarts = 0; ; ) {
      BlockStore rows = BlockStore.read(records, "Row", offset);
      try (rows) {
        link.checkLabels(rows.numbers(0));
        double[] weights = rows.numbers(1);
        double largest = Vectors.normInf(weights, Field.REAL);
        check(largest > 0, "Every row has the weight 0; one must be positive.");
        Arrays.setAll(weights, i -> weights[i] / largest);
        Moments moments = new Moments(rows, weights);
        boolean shifted = offset.size() > 0;
        constantTerm = shifted ? constantTerm : featureForIntercept(moments.spreads);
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

  /**
   * Returns the constant feature that is the intercept, or -1. That is the 1 at the end of each
   * row, or without fitIntercept a feature with no deviation, which standardization leaves no
   * penalty.
   */
  private int featureForIntercept(List<Spread> features) {
    if (params.getFitIntercept()) {
      return features.size() - 1;
    }
    boolean free = params.getStandardization() || given.equals(List.of(0.0));
    return Iterables.indexOf(
        features.subList(0, features.size() - 1),
        one -> free && one.isConstant() && one.mean() != 0);
  }

  private List<Row> solve(CachedRows rows, Moments moments, long earlierPasses) {
    List<Double> regParams = given.isEmpty() ? grid(rows, moments) : given;
    List<Map<String, Object>> fits =
        validates
            ? new Validation(rows, link, folds(rows.store()), moments)
                .scored(own -> follow(rows, own, regParams))
            : follow(rows, moments, regParams);
    long passes = earlierPasses + rows.store().passes();
    return fits.stream().map(fit -> ModelFiles.rowOf(fit, passes)).toList();
  }

  private Folds folds(BlockStore rows) {
    if (params.getFoldCol().isEmpty()) {
      return Folds.random(rows.count(), params.getNumFolds(), params.getSeed());
    }
    double[] labels = Arrays.stream(rows.numbers(2)).map(label -> label + 0.0).toArray();
    double[] sorted = Arrays.stream(labels).sorted().toArray();
    return Folds.of(
        Arrays.stream(labels).mapToInt(one -> Arrays.binarySearch(sorted, one)).toArray());
  }

  /** The grid ends as glmnet's does: on wide data, a smaller λ only interpolates the noise. */
  private List<Double> grid(CachedRows rows, Moments moments) {
    Problem problem = new StandardProblem(rows, this, moments).template;
    double greatest =
        Solvers.installed().lambdaMax(problem, Settings.defaults()) / moments.totalWeight;
    double first = greatest > 0 ? greatest / Math.max(params.getElasticNetParam(), LEAST_ALPHA) : 1;
    double ratio = rows.store().count() < rows.store().length() - 1 ? 1e-2 : 1e-4;
    int count = params.getNumRegParams() > 0 ? params.getNumRegParams() : Grid.DEFAULT_COUNT;
    return IntStream.range(0, count)
        .mapToObj(k -> first * StrictMath.pow(ratio, k / Math.max(1.0, count - 1)))
        .toList();
  }

  private List<Map<String, Object>> follow(
      CachedRows rows, Moments moments, List<Double> regParams) {
    StandardProblem standard = new StandardProblem(rows, this, moments);
    List<Problem> problems = standard.problems(regParams);
    List<Map<String, Object>> fits = new ArrayList<>();
    // The solver for the first problem also takes a last one that has no penalty.
    Solver chosen = Solvers.installed().select(params.getSolver(), problems.get(0), settings);
    boolean fromZero = link == Link.IDENTITY;
    try (Series series = chosen.series(fromZero ? settings : settings.withStart(standard.start))) {
      Iterator<Solution> path = series.path(problems);
      for (double regParam : regParams) {
        Solution solution = problems.size() == 1 ? series.solve(problems.get(0)) : path.next();
        if (solution.status() == Status.CANCELLED) {
          throw new CancellationException("The fit was cancelled.");
        }
        fits.add(standard.model(regParam, solution, params.getTol()));
      }
    }
    return fits;
  }
}
