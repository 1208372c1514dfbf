package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.operators.wavelet.Wavelet;
import dev.ell1.problem.Problem;
import java.util.Comparator;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Recovers a picture as the most likely one that fits the data, under a {@link Prior}. That is one
 * certified solve for each colour component. Interrupting the thread ends a recovery with a {@link
 * CancellationException}. This class is immutable.
 */
public final class Recovery {
  /** The penalty on k-space unless another is given. */
  public static final double DEFAULT_PENALTY = 0.0027;

  /** The tolerance unless the settings have one. A tighter one changes nothing that can be seen. */
  private static final double TOLERANCE = 1e-3;

  private static final Comparator<Solution> BADNESS =
      Comparator.comparing(Solution::status).thenComparingDouble(s -> s.certificate().error());

  private final @Nullable Prior prior;
  private final Solvers solvers;
  private final String solver;
  private final Settings settings;

  private Recovery(@Nullable Prior prior, Solvers solvers, String solver, Settings settings) {
    this.prior = prior;
    this.solvers = Objects.requireNonNull(solvers);
    this.solver = Objects.requireNonNull(solver);
    this.settings = Objects.requireNonNull(settings);
  }

  /**
   * Returns: {@link Prior#PHOTOGRAPH} or {@link Prior#MRI}, by the best solver, to a certified
   * 1e-3.
   */
  public static Recovery defaults() {
    return new Recovery(null, Solvers.installed(), Solvers.AUTO, Settings.defaults());
  }

  /** Returns this with another prior. */
  public Recovery withPrior(Prior likely) {
    return new Recovery(Objects.requireNonNull(likely), solvers, solver, settings);
  }

  /** Returns this with the solver of the given name, which may be {@link Solvers#AUTO}. */
  public Recovery withSolver(Solvers among, String name) {
    return new Recovery(prior, among, name, settings);
  }

  /** Returns this with other settings. Their limits apply to each solve. */
  public Recovery withSettings(Settings eachSolve) {
    return new Recovery(prior, solvers, solver, eachSolve);
  }

  /** Recovers a picture with no slack, or in a basis with 0.4. */
  public Reconstruction recover(Measurements measurements) {
    return recover(measurements, priorOr(Prior.PHOTOGRAPH).slack());
  }

  /**
   * Recovers a picture by basis pursuit. Each solve may miss the data by the slack times their
   * median size, in root mean square, or by about σ if that is more; what is missed beyond the
   * noise is put back at the end.
   */
  public Reconstruction recover(Measurements measurements, double slack) {
    check(slack >= 0 && slack <= 1, "The slack is %s; it must be from 0 to 1.", slack);
    return solve(measurements.problems(slack), priorOr(Prior.PHOTOGRAPH));
  }

  /** Reconstructs a scan with {@link #DEFAULT_PENALTY}. */
  public Reconstruction recover(KSpace scan) {
    return recover(scan, DEFAULT_PENALTY);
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
    Prior used = priorOr(Prior.MRI);
    return solve(new ScanProblems(scan).at(penalty * used.strength() / Prior.MRI.strength()), used);
  }

  /** Restores a damaged picture. */
  public Reconstruction recover(Damage damage) {
    return solve(damage.problems(priorOr(Prior.PHOTOGRAPH)), priorOr(Prior.PHOTOGRAPH));
  }

  private Prior priorOr(Prior best) {
    return Objects.requireNonNullElse(prior, best);
  }

  /** The channels take turns with all the threads, so that only one needs memory at a time. */
  private Reconstruction solve(ChannelProblems posed, Prior asked) {
    // A single pixel has no differences.
    Prior used = posed.height() * posed.width() == 1 ? Prior.basis(Wavelet.HAAR, 1) : asked;
    Operator sensing = posed.sensing();
    Operator real = used.synthesis(posed.height(), posed.width());
    Operator basis =
        real == null || sensing.domain() == Field.REAL ? real : real.onComplexVectors();
    UnaryOperator<Problem> penalise =
        basis == null ? used.on(posed.height(), posed.width())::applyTo : problem -> problem;
    Execution execution = Execution.of(1, Thread.currentThread()::isInterrupted);
    Settings each = settings.withTolerance(settings.tolerance().orElse(TOLERANCE));
    double[][] pixels = new double[posed.channels().size()][];
    Solution worst = null;
    long products = 0;
    for (int c = 0; c < pixels.length; c++) {
      Operator a = basis == null ? sensing : sensing.times(basis);
      Problem problem = penalise.apply(posed.model().apply(a, posed.channels().get(c)));
      Solution solution = solvers.select(solver, problem, each).solve(problem, each);
      execution.checkCancelled();
      pixels[c] = basis == null ? solution.x() : basis.apply(solution.x());
      worst = worst == null || BADNESS.compare(solution, worst) > 0 ? solution : worst;
      products += solution.products();
    }
    return new Reconstruction(
        posed.assemble().apply(pixels), Objects.requireNonNull(worst), pixels.length, products);
  }
}
