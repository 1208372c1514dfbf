package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.operators.wavelet.Wavelet;
import dev.ell1.operators.wavelet.WaveletBasis;
import dev.ell1.problem.Problem;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Recovers a picture as the most likely one that fits the data. Under a {@link Prior}, which gives
 * the better picture, that is one certified solve for each colour component.
 *
 * <p>Without one, it is the picture with the least l1 norm of wavelet coefficients. One wavelet
 * grid leaves its own pattern in the answer, so the answers on several shifted grids are averaged.
 * Each of those solves is certified, and they run in parallel.
 *
 * <p>Interrupting the thread ends a recovery with a {@link CancellationException}. This class is
 * immutable.
 */
public final class Recovery {
  /** The tolerance unless the settings have one. A tighter one changes nothing that can be seen. */
  public static final double DEFAULT_TOLERANCE = 1e-3;

  /** The wavelet unless another is set. */
  public static final Wavelet DEFAULT_WAVELET = Wavelet.DB4;

  /** The number of wavelet grids unless another is set. */
  public static final int DEFAULT_SHIFTS = 4;

  /** The slack on a picture's measurements unless another is given. */
  public static final double DEFAULT_SLACK = 0.4;

  /** The penalty on k-space unless another is given. */
  public static final double DEFAULT_PENALTY = 0.02;

  /** The slack under a prior, unless another is given. */
  public static final double PRIOR_SLACK = 0;

  /** The penalty on k-space under a prior, unless another is given. */
  public static final double PRIOR_PENALTY = 0.0027;

  private static final int MOST_SHIFTS = 1024;

  /** Coarser levels lie where a variable-density mask is full, so they would change nothing. */
  private static final int LEVELS = 5;

  /** 10101 in binary: a third of the way along the grid of every level. */
  private static final int STRIDE = 21;

  // Each field is written only on a fresh copy, before that copy is returned.
  private Wavelet wavelet = DEFAULT_WAVELET;
  private int shifts = DEFAULT_SHIFTS;
  private @Nullable Prior prior;
  private Solvers solvers = Solvers.installed();
  private String solver = Solvers.AUTO;
  private Settings settings = Settings.defaults();

  private Recovery() {}

  /** Returns: db4 on four grids, by the best solver, to a certified 1e-3. */
  public static Recovery defaults() {
    return new Recovery();
  }

  /** Returns this with a prior, which takes the place of the wavelet and its grids. */
  public Recovery withPrior(Prior likely) {
    Recovery copy = copy();
    copy.prior = Objects.requireNonNull(likely);
    return copy;
  }

  /** Returns this with another wavelet. */
  public Recovery withWavelet(Wavelet basis) {
    Recovery copy = copy();
    copy.wavelet = Objects.requireNonNull(basis);
    return copy;
  }

  /** Returns this with another number of grids. The time grows in proportion. */
  public Recovery withShifts(int count) {
    check(
        count >= 1 && count <= MOST_SHIFTS,
        "The number of shifts is %s; it must be from 1 to %s.",
        count,
        MOST_SHIFTS);
    Recovery copy = copy();
    copy.shifts = count;
    return copy;
  }

  /** Returns this with the solver of the given name, which may be {@link Solvers#AUTO}. */
  public Recovery withSolver(Solvers among, String name) {
    Recovery copy = copy();
    copy.solvers = Objects.requireNonNull(among);
    copy.solver = Objects.requireNonNull(name);
    return copy;
  }

  /**
   * Returns this with other settings. Their limits apply to each solve and their threads to all; a
   * listener is called from several threads.
   */
  public Recovery withSettings(Settings eachSolve) {
    Recovery copy = copy();
    copy.settings = Objects.requireNonNull(eachSolve);
    return copy;
  }

  /** Recovers a picture with {@link #DEFAULT_SLACK}, or {@link #PRIOR_SLACK}. */
  public Reconstruction recover(Measurements measurements) {
    return recover(measurements, prior == null ? DEFAULT_SLACK : PRIOR_SLACK);
  }

  /**
   * Recovers a picture by basis pursuit. Each solve may miss the data by the slack times their
   * median size, in root mean square, or by about σ if that is more; what is missed beyond the
   * noise is put back at the end. A photograph gains nothing from an exact fit, which takes several
   * times as long. For a picture that is exactly sparse, give 0.
   */
  public Reconstruction recover(Measurements measurements, double slack) {
    check(slack >= 0 && slack <= 1, "The slack is %s; it must be from 0 to 1.", slack);
    return recover(measurements.scene(slack));
  }

  /** Reconstructs a scan with {@link #DEFAULT_PENALTY}, or {@link #PRIOR_PENALTY}. */
  public Reconstruction recover(KSpace scan) {
    return recover(scan, prior == null ? DEFAULT_PENALTY : PRIOR_PENALTY);
  }

  /**
   * Reconstructs a scan by the lasso. A larger penalty gives a smoother picture: λ is the penalty
   * times the brightest zero-filled pixel, over the root of the number of coils if each is solved
   * alone.
   */
  public Reconstruction recover(KSpace scan, double penalty) {
    check(
        penalty > 0 && penalty < 1,
        "The penalty is %s; it is a share of the brightest pixel, so it must be above 0 and below 1.",
        penalty);
    return recover(
        prior == null
            ? scan.separateScene(penalty)
            : scan.jointScene(penalty * prior.strength() / Prior.MRI.strength()));
  }

  /** Restores a damaged picture, under {@link Prior#PHOTOGRAPH} unless another prior is set. */
  public Reconstruction recover(Damage damage) {
    return prior == null
        ? withPrior(Prior.PHOTOGRAPH).recover(damage)
        : recover(damage.scene(prior));
  }

  private Reconstruction recover(Scene scene) {
    // A single pixel has no differences.
    return prior == null || scene.height() * scene.width() == 1
        ? averageOverGrids(scene)
        : solveEach(scene, prior.on(scene.height(), scene.width()));
  }

  /** The channels take turns with all the threads, so that only one needs memory at a time. */
  private Reconstruction solveEach(Scene scene, Analysis penalty) {
    Execution execution = Execution.of(1, Thread.currentThread()::isInterrupted);
    Settings each = settings.withTolerance(settings.tolerance().orElse(DEFAULT_TOLERANCE));
    int length = scene.sensing().domain().length(scene.sensing().columnCount());
    Average results = new Average(scene.channels().size(), 1, length);
    for (int c = 0; c < scene.channels().size(); c++) {
      Problem problem =
          penalty.applyTo(scene.model().apply(scene.sensing(), scene.channels().get(c)));
      Solution solution = solvers.select(solver, problem, each).solve(problem, each);
      execution.checkCancelled();
      results.add(c, solution, solution.x());
    }
    return results.finish(scene.assemble());
  }

  private Reconstruction averageOverGrids(Scene scene) {
    WaveletBasis basis = wavelet.basis(scene.height(), scene.width()).withLevels(LEVELS);
    Field field = scene.sensing().domain();
    int channels = scene.channels().size();
    int tasks = channels * shifts;
    Execution execution = Execution.of(settings.threads(), Thread.currentThread()::isInterrupted);
    Settings each =
        settings
            .withTolerance(settings.tolerance().orElse(DEFAULT_TOLERANCE))
            .withThreads(Math.max(1, settings.threads() / tasks))
            .withListener(progress -> execution.checkCancelled());
    Average average = new Average(channels, shifts, field.length(basis.rowCount()));
    execution.forEach(
        tasks,
        task -> {
          Operator grid =
              field == Field.REAL
                  ? grid(basis, task % shifts)
                  : grid(basis, task % shifts).onComplexVectors();
          double[] data = scene.channels().get(task / shifts);
          Problem problem = scene.model().apply(scene.sensing().times(grid), data);
          Solution solution = solvers.select(solver, problem, each).solve(problem, each);
          execution.checkCancelled();
          average.add(task, solution, grid.apply(solution.x()));
        });
    return average.finish(scene.assemble());
  }

  /** The Gray code makes the first four grids differ in both parities. */
  private static WaveletBasis grid(WaveletBasis basis, int shift) {
    return basis.shifted(STRIDE * shift, STRIDE * (shift ^ (shift >> 1)));
  }

  private Recovery copy() {
    Recovery copy = new Recovery();
    copy.wavelet = wavelet;
    copy.shifts = shifts;
    copy.prior = prior;
    copy.solvers = solvers;
    copy.solver = solver;
    copy.settings = settings;
    return copy;
  }
}
