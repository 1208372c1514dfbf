package dev.ell1.regression;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.operators.Matrix;
import java.util.concurrent.CancellationException;

/**
 * Fits ½‖y − β₀ − Xβ‖² + λ Σ sⱼ|βⱼ| along a path of λ, where X has one row an observation and sⱼ is
 * the population standard deviation of feature j. Each solve starts at the one before, and each is
 * certified. scikit-learn and glmnet divide the squares by the number of rows m, so their penalty
 * is α = λ/m.
 *
 * <p>It is {@link Regression} for least squares on a matrix. A sparse X stays sparse. Interrupting
 * the thread ends it with a {@link CancellationException}. This class is immutable.
 */
public final class Lasso {
  /** Hears how far the work has come. */
  @FunctionalInterface
  public interface Listener {
    /** Reports that so many of all the fits, those of the folds included, are done. */
    void fitted(long done, long total);
  }

  private final Regression regression;

  private Lasso(Regression regression) {
    this.regression = regression;
  }

  /** Returns: an intercept, standardised features, the automatic grid and the best solver. */
  public static Lasso defaults() {
    return new Lasso(Regression.defaults());
  }

  /** Returns this with an unpenalised intercept, or with β₀ = 0. */
  public Lasso withIntercept(boolean fitted) {
    return new Lasso(regression.withIntercept(fitted));
  }

  /** Returns this with standardised features, or with every sⱼ = 1. */
  public Lasso withStandardizing(boolean scaled) {
    return new Lasso(regression.withStandardizing(scaled));
  }

  /** Returns this with other values of λ. */
  public Lasso withGrid(Grid values) {
    return new Lasso(regression.withGrid(values));
  }

  /** Returns this with the solver of the given name, which may be {@link Solvers#AUTO}. */
  public Lasso withSolver(Solvers among, String name) {
    return new Lasso(regression.withSolver(among, name));
  }

  /** Returns this with other settings. Their limits apply to each λ, and their threads to all. */
  public Lasso withSettings(Settings eachSolve) {
    return new Lasso(regression.withSettings(eachSolve));
  }

  /** Returns this with a listener, which is called after each fit, on the thread that made it. */
  public Lasso withProgress(Listener progress) {
    return new Lasso(regression.withProgress(progress));
  }

  /** Returns the fit at every λ of the grid. */
  public LassoPath path(Matrix x, double[] y) {
    return regression.path(Dataset.of(x, y));
  }

  /**
   * Returns the path on all rows, and the error with which each fold is predicted from the others.
   * Each training set is standardised on its own rows and is fitted at the path's α. The folds run
   * in parallel, so a listener of the settings is called from several threads.
   */
  public CrossValidation crossValidate(Matrix x, double[] y, Folds folds) {
    return regression.crossValidate(Dataset.of(x, y), folds);
  }
}
