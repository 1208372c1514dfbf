package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.regression.internal.CommonParameters;
import dev.ell1.term.NamedPenalty;
import dev.ell1.term.Terms;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Fits a penalised linear model along a path of λ, and certifies each fit. With row weights v that
 * sum to the number m of rows, offsets o, and sⱼ the weighted population standard deviation of
 * feature j, a fit minimises
 *
 * <pre>Σᵢ vᵢ·loss(yᵢ, β₀ + oᵢ + Xᵢβ) + λ Σ_g w_g (R‖sβ‖_g + (1 − R)‖sβ‖_g²/(2σ))</pre>
 *
 * <p>Here σ is that deviation of a continuous y − o, so that its unit does not matter, and 1 for
 * classes and counts.
 *
 * <p>scikit-learn and glmnet divide the loss by m, so their penalty is α = λ/m. The features are
 * not copied, neither for the path nor for a fold, and a sparse matrix stays sparse. Interrupting
 * the thread ends the work with a {@link java.util.concurrent.CancellationException}, which is a
 * {@link PathInterruptedException} once the fitting has begun. This class is immutable.
 */
public final class Regression extends Copyable<Regression> {
  /** Hears how far the work has come. */
  @FunctionalInterface
  public interface Listener {
    /** Reports that so many of all the fits, those of the folds included, are done. */
    void fitted(long done, long total);
  }

  Family family = Family.squared();
  @Nullable NamedPenalty penalty;
  double l1Ratio = 1;
  double @Nullable [] penaltyWeights;
  int @Nullable [] groups;
  boolean categoryGroups;
  boolean jointClasses;
  double[] lower = {Double.NEGATIVE_INFINITY};
  double[] upper = {Double.POSITIVE_INFINITY};
  boolean intercept = true;
  boolean standardize = true;
  Grid grid = Grid.automatic();
  Measure measure = Measure.DEVIANCE;
  boolean earlyStopping;
  boolean relaxing;
  Solvers solvers = Solvers.installed();
  String solver = Solvers.AUTO;
  Settings settings = Settings.defaults();
  Listener listener = (done, total) -> {};

  private Regression() {}

  /** Returns the lasso with an intercept, standardised features and the automatic grid. */
  public static Regression defaults() {
    return new Regression();
  }

  /** Returns this with another loss. */
  public Regression withFamily(Family loss) {
    return with(copy -> copy.family = Objects.requireNonNull(loss));
  }

  /**
   * Returns this with a penalty on sβ in place of the lasso's, such as {@code
   * Terms.installed().penalty("mcp")}.
   */
  public Regression withPenalty(NamedPenalty named) {
    return with(copy -> copy.penalty = Objects.requireNonNull(named));
  }

  /** Returns the elastic net with the share R of the l1 part: 1 is the lasso, and 0 is ridge. */
  public Regression withL1Ratio(double ratio) {
    check(
        ratio >= 0 && ratio <= 1,
        "The l1 ratio is %s; it must be from 0 (ridge) to 1 (lasso).",
        ratio);
    return with(copy -> copy.l1Ratio = ratio);
  }

  /**
   * Returns this with a weight w for each group, in the sorted order of their labels. Without
   * groups, give one for each feature or for each column that features come from. A weight of 0
   * means no penalty, and +∞ leaves the group out. The default is the root of the group's size.
   */
  public Regression withPenaltyWeights(double... weights) {
    return with(copy -> copy.penaltyWeights = weights.clone());
  }

  /**
   * Returns this with features that enter together if they have the same label. Give a label for
   * each feature, or for each column that features come from.
   */
  public Regression withGroups(int... labels) {
    return with(copy -> copy.groups = labels.clone());
  }

  /** Returns this with the levels of each category as one group, or each on its own. */
  public Regression withCategoryGroups(boolean grouped) {
    return with(copy -> copy.categoryGroups = grouped);
  }

  /** Returns this with each feature entering for all classes or responses at once, or not. */
  public Regression withJointClasses(boolean joint) {
    return with(copy -> copy.jointClasses = joint);
  }

  /**
   * Returns this with lower bounds on β, at most 0 and in the data's units: one for all features,
   * or as many as for {@link #withGroups}. So {@code withLowerBounds(0)} makes β nonnegative.
   */
  public Regression withLowerBounds(double... bounds) {
    return with(copy -> copy.lower = bounds.clone());
  }

  /** Returns this with upper bounds on β, at least 0, given as for {@link #withLowerBounds}. */
  public Regression withUpperBounds(double... bounds) {
    return with(copy -> copy.upper = bounds.clone());
  }

  /** Returns this with an unpenalised intercept, or with β₀ = 0. */
  public Regression withIntercept(boolean fitted) {
    return with(copy -> copy.intercept = fitted);
  }

  /** Returns this with standardised features, or with σ and every sⱼ = 1. */
  public Regression withStandardizing(boolean scaled) {
    return with(copy -> copy.standardize = scaled);
  }

  /** Returns this with other values of λ. */
  public Regression withGrid(Grid values) {
    return with(copy -> copy.grid = Objects.requireNonNull(values));
  }

  /** Returns this with another measure for cross-validation than the deviance. */
  public Regression withMeasure(Measure score) {
    return with(copy -> copy.measure = Objects.requireNonNull(score));
  }

  /**
   * Returns this with a cross-validation that ends once the error has clearly turned: when five
   * values of λ in a row, below the best, are worse than it by more than its standard error. The
   * folds then advance together, so all their solvers are in memory at once.
   */
  public Regression withEarlyStopping(boolean early) {
    return with(copy -> copy.earlyStopping = early);
  }

  /**
   * Returns this with each fit blended with an unpenalised fit of its support, as in glmnet's
   * relaxed lasso. At each λ, cross-validation chooses the share {@link Fit#gamma} of the first
   * among 0, ¼, ½, ¾ and 1; without folds it is 0. A support that has no certified refit keeps its
   * fit.
   */
  public Regression withRelaxing(boolean relaxed) {
    return with(copy -> copy.relaxing = relaxed);
  }

  /** Returns this with the solver of the given name, which may be {@link Solvers#AUTO}. */
  public Regression withSolver(Solvers among, String name) {
    return with(copy -> copy.solvers = Objects.requireNonNull(among))
        .with(copy -> copy.solver = Objects.requireNonNull(name));
  }

  /** Returns this with other settings. Their limits apply to each λ, and their threads to all. */
  public Regression withSettings(Settings eachSolve) {
    return with(copy -> copy.settings = Objects.requireNonNull(eachSolve));
  }

  /** Returns this with a listener, which is called after each fit, on the thread that made it. */
  public Regression withProgress(Listener progress) {
    return with(copy -> copy.listener = Objects.requireNonNull(progress));
  }

  /** Returns the fit at every λ of the grid. */
  public LassoPath path(Dataset data) {
    return new PathRun(Setup.of(this, data), null).run();
  }

  /** Returns random folds for this loss: they are stratified by class, or by event. */
  public Folds randomFolds(Dataset data, int count, long seed) {
    return family
        .foldClasses(family.read(data.response))
        .map(classes -> Folds.stratified(classes, count, seed))
        .orElseGet(() -> Folds.random(data.rowCount(), count, seed));
  }

  /**
   * Returns the path on all rows, and how well each fold is predicted from the others. Each
   * training set is encoded, filled and standardised on its own rows, and is fitted at the path's
   * α. The folds run in parallel, so a listener of the settings is called from several threads.
   */
  public CrossValidation crossValidate(Dataset data, Folds folds) {
    check(
        folds.rowCount() == data.rowCount(),
        "The folds label %s rows, but the data have %s. Give one label a row.",
        folds.rowCount(),
        data.rowCount());
    Predicate<Family> suits =
        other -> other.measures().stream().map(Measure::name).anyMatch(measure.name()::equals);
    if (!suits.test(family)) {
      List<Parameter> losses =
          Terms.installed().all(Family.class).stream()
              .filter(suits)
              .map(other -> CommonParameters.LOSS.is(other.name()))
              .toList();
      throw refusal(
          "The %s is not for the %s loss. Give %s.",
          measure,
          family.name(),
          losses.isEmpty() ? "another measure" : Message.join(" or ", losses));
    }
    PathRun run = new PathRun(Setup.of(this, data), folds);
    return run.validation(run.run(), folds);
  }

  /**
   * Returns the levels, such as "town=Ulm", whose rows lack a class or have only counts of 0, and
   * which have a coefficient in one of these fits of the data. The penalty alone sets its size, and
   * without one it is infinite. A feature of two values, such as 0 and 1, has two levels.
   */
  public List<String> separatingLevels(Dataset data, List<Fit> fits) {
    return (family.zeros().isPresent() && data.responseNames.isEmpty())
            || (family.classifies() && !family.read(data.response).classes().isEmpty())
        ? new Separation(Setup.of(this, data), fits).levels()
        : List.of();
  }
}
