package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Series;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.internal.check.Inputs;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Fits ½‖y − β₀ − Xβ‖² + λ Σ sⱼ|βⱼ| along a path of λ, where X has one row an observation and sⱼ is
 * the population standard deviation of feature j. Each solve starts at the one before, and each is
 * certified. scikit-learn and glmnet divide the squares by the number of rows m, so their penalty
 * is α = λ/m.
 *
 * <p>A fit works on one standardised copy of X, and a sparse X stays sparse. Interrupting the
 * thread ends it with a {@link CancellationException}. This class is immutable.
 */
public final class Lasso {
  /** Hears how far the work has come. */
  @FunctionalInterface
  public interface Listener {
    /** Reports that so many of all the fits, those of the folds included, are done. */
    void fitted(long done, long total);
  }

  // Each field is written only on a fresh copy, before that copy is returned.
  private boolean intercept = true;
  private boolean standardize = true;
  private Grid grid = Grid.automatic();
  private Solvers solvers = Solvers.installed();
  private String solver = Solvers.AUTO;
  private Settings settings = Settings.defaults();
  private Listener listener = (done, total) -> {};

  private Lasso() {}

  /** Returns: an intercept, standardised features, the automatic grid and the best solver. */
  public static Lasso defaults() {
    return new Lasso();
  }

  /** Returns this with an unpenalised intercept, or with β₀ = 0. */
  public Lasso withIntercept(boolean fitted) {
    Lasso copy = copy();
    copy.intercept = fitted;
    return copy;
  }

  /** Returns this with standardised features, or with every sⱼ = 1. */
  public Lasso withStandardizing(boolean scaled) {
    Lasso copy = copy();
    copy.standardize = scaled;
    return copy;
  }

  /** Returns this with other values of λ. */
  public Lasso withGrid(Grid values) {
    Lasso copy = copy();
    copy.grid = Objects.requireNonNull(values);
    return copy;
  }

  /** Returns this with the solver of the given name, which may be {@link Solvers#AUTO}. */
  public Lasso withSolver(Solvers among, String name) {
    Lasso copy = copy();
    copy.solvers = Objects.requireNonNull(among);
    copy.solver = Objects.requireNonNull(name);
    return copy;
  }

  /** Returns this with other settings. Their limits apply to each λ, and their threads to all. */
  public Lasso withSettings(Settings eachSolve) {
    Lasso copy = copy();
    copy.settings = Objects.requireNonNull(eachSolve);
    return copy;
  }

  /** Returns this with a listener, which is called after each fit, on the thread that made it. */
  public Lasso withProgress(Listener progress) {
    Lasso copy = copy();
    copy.listener = Objects.requireNonNull(progress);
    return copy;
  }

  /** Returns the fit at every λ of the grid. */
  public LassoPath path(Matrix x, double[] y) {
    Design design = design(x, checked(x, y), RowSubset.all(x.rowCount()));
    double[] lambdas = grid.lambdas(design);
    return trace(design, lambdas, settings, counter(lambdas.length));
  }

  /**
   * Returns the path on all rows, and the error with which each fold is predicted from the others.
   * Each training set is standardised on its own rows and is fitted at the path's α. The folds run
   * in parallel, so a listener of the settings is called from several threads.
   */
  public CrossValidation crossValidate(Matrix x, double[] y, Folds folds) {
    double[] response = checked(x, y);
    int rows = x.rowCount();
    check(
        folds.rowCount() == rows,
        "The folds label %s rows, but the data have %s. Give one label a row.",
        folds.rowCount(),
        rows);
    Design whole = design(x, response, RowSubset.all(rows));
    double[] lambdas = grid.lambdas(whole);
    int tasks = folds.count() + 1;
    Execution execution = Execution.of(settings.threads(), Thread.currentThread()::isInterrupted);
    Settings each =
        settings
            .withThreads(Math.max(1, settings.threads() / tasks))
            .withListener(progress -> execution.checkCancelled());
    Runnable counter = counter((long) tasks * lambdas.length);
    LassoPath[] path = new LassoPath[1];
    FoldScore[] scores = new FoldScore[folds.count()];
    execution.forEach(
        tasks,
        task -> {
          execution.checkCancelled();
          if (task == 0) {
            path[0] = trace(whole, lambdas, each, counter);
            return;
          }
          RowSubset training = folds.without(task - 1);
          double[] atSameAlpha = new double[lambdas.length];
          Vectors.scale((double) training.count() / rows, lambdas, atSameAlpha);
          LassoPath trained = trace(design(x, response, training), atSameAlpha, each, counter);
          scores[task - 1] = FoldScore.of(trained, x, response, training);
        });
    return new CrossValidation(path[0], List.of(scores));
  }

  private Runnable counter(long total) {
    AtomicLong done = new AtomicLong();
    return () -> listener.fitted(done.incrementAndGet(), total);
  }

  private Design design(Matrix x, double[] y, RowSubset rows) {
    return new Design(x, y, rows, intercept, standardize);
  }

  /** Solves from the largest λ down, and returns the fits in the order given. */
  private LassoPath trace(Design design, double[] lambdas, Settings each, Runnable counter) {
    Integer[] falling = new Integer[lambdas.length];
    Arrays.setAll(falling, k -> k);
    Arrays.sort(falling, (i, j) -> Double.compare(lambdas[j], lambdas[i]));
    Solver chosen =
        solvers.select(solver, design.problem(lambdas[falling[lambdas.length - 1]]), each);
    Fit[] fits = new Fit[lambdas.length];
    long products = 0;
    try (Series series = chosen.series(each)) {
      for (int k : falling) {
        Solution solution = series.solve(design.problem(lambdas[k]));
        if (solution.status() == Status.CANCELLED) {
          throw new CancellationException("The lasso path was interrupted.");
        }
        products += solution.products();
        fits[k] = design.fit(lambdas[k], solution);
        counter.run();
      }
    }
    return new LassoPath(List.of(fits), chosen.name(), products);
  }

  private static double[] checked(Matrix x, double[] y) {
    check(
        x.field() == Field.REAL,
        "Regression needs a real matrix. For complex data, solve Problem.lasso at each lambda.");
    return Inputs.rangeVector("the response", y, x);
  }

  private Lasso copy() {
    Lasso copy = new Lasso();
    copy.intercept = intercept;
    copy.standardize = standardize;
    copy.grid = grid;
    copy.solvers = solvers;
    copy.solver = solver;
    copy.settings = settings;
    copy.listener = listener;
    return copy;
  }
}
