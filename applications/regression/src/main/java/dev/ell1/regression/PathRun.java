package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.Settings;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.regression.PathFollower.Solved;
import dev.ell1.regression.TrainingSets.Fold;
import dev.ell1.regression.internal.design.RowSubset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits all rows and the folds in parallel, from the largest λ down. */
final class PathRun {
  /** Rounding never stalls a fit at so wide a gap. */
  private static final double WIDE_GAP = 0.1;

  private static final int MOST_SLIPS = 2;
  private static final int ROWS_PER_SLIP = 20;

  private final Setup setup;
  private final Regression spec;
  private final Execution execution;
  private final Settings settings;
  private final TrainingSets sets;
  private final PathFollower whole;
  private final FitMaker maker;
  private final Relaxation relaxation;

  /** The grid, and the indices of its values from the largest down. */
  private final double[] lambdas;

  private final int[] falling;

  /** For each rank, the fit on all rows and then its blends. */
  private final List<List<Fit>> fits = new ArrayList<>();

  private final @Nullable Fold[] running;
  private final FoldScores scores;

  /** For each fold and rank, what gives η on the fold's held-out rows under each blend. */
  private final Map<List<Integer>, List<Supplier<double[]>>> heldOut = new ConcurrentHashMap<>();

  private final AtomicLong done = new AtomicLong();

  /**
   * The first rank at which a training set has no optimum under a concave penalty. The path ends
   * before it.
   */
  private final AtomicInteger saturated = new AtomicInteger(Integer.MAX_VALUE);

  private LassoPath.Work work = new LassoPath.Work("", 0, 0);

  PathRun(Setup setup, @Nullable Folds folds) {
    this.setup = setup;
    this.spec = setup.spec();
    int threads = spec.settings.threads();
    this.running = new Fold[folds == null ? 0 : folds.count()];
    this.sets = new TrainingSets(setup, folds);
    this.execution = sets.execution;
    this.settings =
        folds == null
            ? spec.settings
            : spec.settings
                .withThreads(Math.max(1, threads / (running.length + 1)))
                .withListener(progress -> execution.checkCancelled());
    this.scores = new FoldScores(spec, checkedShares());
    this.whole = sets.wholeFollower(settings);
    this.maker = new FitMaker(setup, sets.whole);
    this.relaxation = new Relaxation(setup, whole);
    boolean wide = sets.whole.rows().count() < sets.whole.features().count();
    this.lambdas = spec.grid.lambdas(setup.data().rowCount(), wide, whole::lambdaMax);
    Comparator<Integer> byLambda = Comparator.comparingDouble(k -> -lambdas[k]);
    this.falling =
        IntStream.range(0, lambdas.length).boxed().sorted(byLambda).mapToInt(k -> k).toArray();
  }

  /** Refuses folds that cannot be fitted or scored, and returns each one's weight. */
  private double[] checkedShares() {
    double[] shares = new double[running.length];
    for (int fold = 0; fold < shares.length; fold++) {
      RowSubset heldOut = sets.rows(fold, true);
      check(
          heldOut.count() > 0, "Every row of fold %s has the weight 0. Use fewer folds.", fold + 1);
      if (!spec.family.isResidual()) {
        setup
            .response()
            .checkHasOptimum(
                sets.rows(fold, false),
                "The rows outside fold " + (fold + 1),
                " Cross-validation needs such rows in two folds at least.");
      }
      try {
        var unused = spec.measure.scoring.on(spec.family, setup.response().of(heldOut));
      } catch (BadInputException unscored) {
        throw unscored.at("Fold " + (fold + 1));
      }
      check(
          sets.rows(fold, false).count() > 0,
          "Every row that fold %s trains on has the weight 0.",
          fold + 1);
      shares[fold] = heldOut.totalWeight();
    }
    return shares;
  }

  LassoPath run() {
    int stride = spec.earlyStopping && running.length > 0 ? FoldScores.TURN : lambdas.length;
    try (whole) {
      for (int from = 0; from < lambdas.length && !scores.hasTurned(from); from += stride) {
        int start = from;
        int end = Math.min(from + stride, lambdas.length);
        execution.forEach(running.length + 1, task -> advance(task - 1, start, end));
        if (saturated.get() < end) {
          fits.subList(Math.min(saturated.get(), fits.size()), fits.size()).clear();
          leaveOutFarRows(fits.size());
          break;
        }
        leaveOutFarRows(end);
      }
    } catch (CancellationException interrupted) {
      throw new PathInterruptedException(fits.isEmpty() ? null : path());
    } finally {
      IntStream.range(0, running.length).forEach(this::release);
    }
    for (int rank = 0; rank < fits.size(); rank++) {
      scores.chooseBlend(rank, fits.get(rank).size());
    }
    return path();
  }

  CrossValidation validation(LassoPath path, Folds folds) {
    check(
        Double.isFinite(scores.mean(scores.at(scores.best(fits.size())))),
        "The validation error overflows at every lambda. Correct cells that are far too large, or rescale the response and the offsets.");
    int[] used = setup.data().usedRows();
    List<String> names = sets.unscored.isEmpty() ? List.of() : setup.data().featureNames();
    Map<Integer, String> unscored = new TreeMap<>();
    sets.unscored.forEach((row, feature) -> unscored.put(used[row], names.get(feature)));
    int best = scores.best(fits.size());
    List<Supplier<double[]>> etas = new ArrayList<>();
    for (int fold = 0; fold < running.length; fold++) {
      List<Supplier<double[]>> blends = Objects.requireNonNull(heldOut.get(List.of(fold, best)));
      etas.add(blends.get(blends.size() == 1 ? 0 : scores.blends[best]));
    }
    Dataset data = setup.data();
    return new CrossValidation(
        path, ranks(), scores, unscored, () -> predictions(path.schema, data, folds, etas));
  }

  private static Predictions predictions(
      Schema schema, Dataset data, Folds folds, List<Supplier<double[]>> etas) {
    double[] eta = Doubles.concat(etas.stream().map(Supplier::get).toArray(double[][]::new));
    int[] byFold =
        IntStream.range(0, etas.size())
            .flatMap(
                fold ->
                    IntStream.range(0, data.rowCount()).filter(row -> folds.foldOf(row) == fold))
            .toArray();
    double[] offsets = data.offsets == null ? new double[data.rowCount()] : data.offsets;
    return new Predictions(schema, eta, offsets, byFold, 0, List.of());
  }

  /** Scores a fold again, up to a rank, if a few of its rows would decide the choice of λ. */
  private void leaveOutFarRows(int to) {
    int rank = running.length == 0 ? 0 : scores.bestOfMedian(to);
    for (int index = 0; index < running.length; index++) {
      if (!scores.isSwamped(index, rank)) {
        continue;
      }
      RowSubset scored = sets.scoredRows(index);
      Fold fold = sets.fold(index, settings);
      Map<Integer, Integer> far;
      try (PathFollower follower = fold.follower()) {
        double[] lambda = {fold.share() * lambda(rank)};
        Coefficients linear = follower.solve(lambda, 0).linear();
        far = FarRows.find(setup, follower.design, scored, linear);
      }
      // A fold with more far rows than slips would explain is unlike the others, which is to be
      // scored.
      if (!far.isEmpty() && far.size() <= Math.max(MOST_SLIPS, scored.count() / ROWS_PER_SLIP)) {
        sets.unscored.putAll(far);
        scores.reduce(index, sets.scoredRows(index).totalWeight() / scored.totalWeight());
        release(index);
        advance(index, 0, to);
      }
    }
  }

  /** Takes a fold, or for the index −1 all rows, through some ranks. */
  private void advance(int index, int from, int to) {
    execution.checkCancelled();
    if (index >= 0 && running[index] == null) {
      running[index] = sets.fold(index, settings);
    }
    Fold fold = index < 0 ? null : running[index];
    PathFollower follower = fold == null ? whole : fold.follower();
    double[] grid = new double[lambdas.length];
    Arrays.setAll(grid, rank -> (fold == null ? 1 : fold.share()) * lambda(rank));
    for (int rank = from; rank < to; rank++) {
      execution.checkCancelled();
      Solved solved = follower.solve(grid, rank);
      if (saturates(solved, rank)) {
        break;
      } else if (fold == null) {
        fits.add(relaxation.fits(maker, lambda(rank), solved));
        work = work.plus(solved.solution());
      } else {
        List<Coefficients> blends = fold.relaxation().blends(solved.linear());
        scores.add(index, rank, solved, blends.stream().mapToDouble(fold.score()).toArray());
        heldOut.put(List.of(index, rank), blends.stream().map(fold.heldOut()).toList());
      }
      long total = (running.length + 1L) * lambdas.length;
      spec.listener.fitted(Math.min(total, done.incrementAndGet()), total);
    }
    if (to == lambdas.length) {
      follower.close();
      release(index);
    }
  }

  /**
   * A concave penalty stops holding back large coefficients, so at a small λ they may separate the
   * rows. If they separate only some, the fit stalls with hardly any bound.
   */
  private boolean saturates(Solved solved, int rank) {
    Status status = solved.solution().status();
    boolean unbounded =
        status == Status.NO_OPTIMUM || (status == Status.STALLED && !(solved.gap() < WIDE_GAP));
    boolean ends = rank > 0 && unbounded && !setup.penalties().isConvex();
    if (ends) {
      saturated.accumulateAndGet(rank, Math::min);
    }
    return ends;
  }

  private void release(int index) {
    Fold fold = index < 0 ? null : running[index];
    if (fold != null) {
      running[index] = null;
      fold.follower().close();
    }
  }

  private double lambda(int rank) {
    return lambdas[falling[rank]];
  }

  /** Returns the ranks of the fits that are done, in the order of the grid. */
  private int[] ranks() {
    int[] rankOf = new int[falling.length];
    for (int rank = 0; rank < falling.length; rank++) {
      rankOf[falling[rank]] = rank;
    }
    return Arrays.stream(rankOf).filter(rank -> rank < fits.size()).toArray();
  }

  private LassoPath path() {
    Dataset data = setup.data();

    Schema schema =
        new Schema(
            spec.family,
            data.response.name(),
            setup.response().classes,
            data.encoding,
            data.offsets == null ? null : data.offsetColumn,
            data.missing == Missing.MEAN,
            Arrays.stream(sets.whole.features().means()).boxed().toList());
    List<Fit> chosen =
        Arrays.stream(ranks())
            .mapToObj(rank -> fits.get(rank).get(scores.blends[rank]))
            .map(fit -> fit.reported(spec.family.ignoresConstants(), setup.penalties().isConvex()))
            .toList();
    return new LassoPath(
        schema, spec.l1Ratio == 0, sets.whole.features().deviations(), chosen, work);
  }
}
