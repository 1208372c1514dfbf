package dev.ell1.regression;

import com.google.common.base.Suppliers;
import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import dev.ell1.regression.internal.design.CompressedRows;
import dev.ell1.regression.internal.design.CrossProducts;
import dev.ell1.regression.internal.design.Design;
import dev.ell1.regression.internal.design.Design.Rounded;
import dev.ell1.regression.internal.design.Features;
import dev.ell1.regression.internal.design.Features.Encoded;
import dev.ell1.regression.internal.design.Fills;
import dev.ell1.regression.internal.design.RowSubset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Prepares all rows, and each training set, on one set of columns. For tall least squares it reads
 * each row into one Gram matrix, and takes a fold's from that by subtraction.
 */
final class TrainingSets {
  /**
   * A training set that is ready to be fitted, and the score of an estimate on its held-out rows.
   *
   * @param share its share of the weight, by which the same α is a smaller λ
   * @param heldOut keeps what predicts the held-out rows: η itself, or coefficients if they are
   *     fewer
   */
  record Fold(
      PathFollower follower,
      Relaxation relaxation,
      double share,
      ToDoubleFunction<Coefficients> score,
      Function<Coefficients, Supplier<double[]>> heldOut) {}

  /** With more folds than this, their Gram matrices are made when needed, in a second pass. */
  private static final int MOST_KEPT = 32;

  final Design whole;

  /** The rows that no score counts, each with the feature in which it is far from the others. */
  final Map<Integer, Integer> unscored = new TreeMap<>();

  private final Setup setup;
  private final @Nullable Folds folds;
  final Execution execution;
  private final CrossProducts[] ofHeldOut;
  private final @Nullable CrossProducts ofAll;

  TrainingSets(Setup setup, @Nullable Folds folds) {
    this.setup = setup;
    this.folds = folds;
    Regression spec = setup.spec();
    this.execution = Execution.of(spec.settings.threads(), Thread.currentThread()::isInterrupted);
    RowSubset all = RowSubset.of(setup.response().weights, row -> true);
    setup.response().checkHasOptimum(all, "The rows with a positive weight", "");
    this.whole =
        setup.design(
            Features.of(setup.data().encoder.apply(all), all, spec.intercept, execution), all);
    int count = folds == null ? 0 : folds.count();
    boolean tall =
        spec.family.isLeastSquares()
            && spec.solver.equals(Solvers.AUTO)
            && CompressedRows.pays(whole, spec.grid.count() * (count + 1L));
    boolean keep =
        tall
            && setup.data().filledCells == 0
            && (folds == null || folds.isPartition())
            && count <= MOST_KEPT
            && (long) count * whole.features().count() <= all.count();
    this.ofHeldOut = new CrossProducts[keep ? count : 0];
    this.ofAll = tall ? sumAllRows() : null;
  }

  private CrossProducts sumAllRows() {
    CrossProducts empty = CrossProducts.empty(whole, setup.response().values);
    execution.forEach(ofHeldOut.length, k -> ofHeldOut[k] = empty.over(rows(k, true), serial()));
    return Arrays.stream(ofHeldOut)
        .reduce(CrossProducts::plus)
        .orElseGet(() -> empty.over(whole.rows(), execution));
  }

  /** Returns the rows that a fold holds out, or those that it trains on. */
  RowSubset rows(int fold, boolean heldOut) {
    return RowSubset.of(setup.response().weights, folds().rows(fold, heldOut));
  }

  /** Returns the rows of a fold that its score counts. */
  RowSubset scoredRows(int fold) {
    return RowSubset.of(
        setup.response().weights, folds().rows(fold, true).and(row -> !unscored.containsKey(row)));
  }

  private Folds folds() {
    return Objects.requireNonNull(folds);
  }

  PathFollower wholeFollower(Settings settings) {
    return new PathFollower(
        setup, whole, ofAll == null ? null : CompressedRows.of(whole, ofAll, execution), settings);
  }

  Fold fold(int index, Settings settings) {
    RowSubset training = rows(index, false);
    Encoded encoded = setup.data().encoder.apply(training);
    if (ofAll == null || !folds().isPartition() || !whole.features().isMadeOf(encoded)) {
      Design design = setup.design(whole.features().on(training, encoded, j -> null), training);
      CrossProducts own =
          ofAll == null
              ? null
              : CrossProducts.empty(design, setup.response().values).over(training, serial());
      return fold(index, design, own, settings, scorer(design.features(), index));
    }
    RowSubset heldOut = rows(index, true);
    CrossProducts held = ofHeldOut.length > 0 ? ofHeldOut[index] : ofAll.over(heldOut, serial());
    CrossProducts sums = ofAll.minus(held);
    Design design = setup.design(whole.features().on(training, encoded, sums::spread), training);
    ToDoubleFunction<Coefficients> scorer = scorer(design.features(), index);
    Measure measure = setup.spec().measure;
    boolean squares =
        unscored.isEmpty() && (measure == Measure.DEVIANCE || measure == Measure.SQUARED_ERROR);
    ToDoubleFunction<Coefficients> score =
        linear -> {
          double sum =
              squares
                  ? held.squaredError(linear.slopes()[0], design.intercept() ? sums : null)
                  : Double.NaN;
          return Double.isNaN(sum) ? scorer.applyAsDouble(linear) : sum / heldOut.totalWeight();
        };
    return fold(index, design, sums, settings, score);
  }

  private Fold fold(
      int index,
      Design design,
      @Nullable CrossProducts sums,
      Settings settings,
      ToDoubleFunction<Coefficients> score) {
    CompressedRows compressed = sums == null ? null : CompressedRows.of(design, sums, serial());
    PathFollower follower = new PathFollower(setup, design, compressed, settings);
    double share = design.rows().totalWeight() / whole.rows().totalWeight();
    return new Fold(follower, new Relaxation(setup, follower), share, score, keeper(design, index));
  }

  private Function<Coefficients, Supplier<double[]>> keeper(Design design, int fold) {
    Features features = design.features();
    RowSubset own = rowsPredictedBy(fold);
    if (own.count() > features.count()) {
      return linear ->
          () -> predictor(features, rowsPredictedBy(fold)).apply(asReported(design, linear));
    }
    Function<Coefficients, double[]> predictor = predictor(features, own);
    return linear -> Suppliers.ofInstance(predictor.apply(asReported(design, linear)));
  }

  /** Returns what predicts from the stored columns as the reported fit does from the data. */
  private Coefficients asReported(Design design, Coefficients linear) {
    double origin = setup.response().origin;
    double[] given = linear.intercepts();
    Rounded[] exact = design.interceptsInData(given, origin, linear.slopes());
    double[] inData = Arrays.stream(exact).mapToDouble(Rounded::value).toArray();
    double[] kept =
        linear.withIntercepts(inData).reported(setup.spec().family.ignoresConstants()).intercepts();
    double[] stored = new double[given.length];
    Arrays.setAll(stored, c -> given[c] + origin + (kept[c] - inData[c]));
    return linear.withIntercepts(stored);
  }

  /** Returns the rows that a fold is the last to hold out, even those of weight 0. */
  private RowSubset rowsPredictedBy(int fold) {
    Folds given = folds();
    return RowSubset.of(Vectors.filled(given.rowCount(), 1), row -> given.foldOf(row) == fold);
  }

  /** Returns what gives η on some rows. */
  private Function<Coefficients, double[]> predictor(Features features, RowSubset rows) {
    Fills fills = features.fills().on(rows);
    // The rows of each feature that an estimate has used.
    Map<Integer, Column> columns = new HashMap<>();
    IntFunction<Column> feature =
        j -> columns.computeIfAbsent(j, absent -> rows.select(features.column(j), false));
    return linear -> linear.predictor(rows.count(), feature, fills);
  }

  /** A fold whose every row is left out scores 0, with the share 0. */
  private ToDoubleFunction<Coefficients> scorer(Features features, int fold) {
    RowSubset scored = scoredRows(fold);
    if (scored.count() == 0) {
      return linear -> 0;
    }
    PreparedResponse response = setup.response();
    ToDoubleFunction<double[]> score =
        setup.spec().measure.scoring.on(response.family, response.of(scored));
    double[] offsets = response.offsets == null ? null : scored.gather(response.offsets);
    Function<Coefficients, double[]> predictor = predictor(features, scored);
    return linear -> {
      double[] eta = predictor.apply(linear);
      if (offsets != null) {
        Vectors.axpy(1, offsets, eta);
      }
      return score.applyAsDouble(eta);
    };
  }

  /** Returns an execution for one task, which is cancelled with the whole run. */
  private Execution serial() {
    return Execution.of(
        1,
        () -> {
          execution.checkCancelled();
          return false;
        });
  }
}
