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
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs the solves of one recovery, side by side where they fit the heap, and keeps their tally. */
final class Solves {
  /** The tolerance unless the settings have one. A tighter one changes nothing that can be seen. */
  private static final double TOLERANCE = 1e-3;

  private static final double TRIAL_TOLERANCE = 1e-2;

  /** A solve and its certificate hold about this many arrays as long as (Ax, Kx), and as x. */
  private static final int STACKED_ARRAYS = 17;

  private static final int PIXEL_ARRAYS = 20;

  /** The collector needs the rest of the heap. */
  private static final double USABLE_HEAP = 0.85;

  private static final Comparator<Solution> BADNESS =
      Comparator.comparing(Solution::status).thenComparingDouble(s -> s.certificate().error());

  /** Only this thread is interrupted, so a solve on another one looks at it after each step. */
  private final Thread caller;

  private final Solvers solvers;
  private final String solver;
  private final Settings settings;

  /** The threads of each solve. */
  private volatile int threads;

  private @Nullable Solution worst;
  private int count;
  private long products;

  Solves(Solvers solvers, String solver, Settings settings, Thread caller) {
    this.caller = caller;
    this.solvers = solvers;
    this.solver = solver;
    this.settings = settings.withTolerance(settings.tolerance().orElse(TOLERANCE));
    threads = settings.threads();
  }

  /** Returns the bytes of one solve, from the numbers of values in its picture and its data. */
  static double bytes(Prior prior, int axes, double pixelValues, double dataValues) {
    double stacked = dataValues + prior.bands(axes) * pixelValues;
    return Double.BYTES * (STACKED_ARRAYS * stacked + PIXEL_ARRAYS * pixelValues);
  }

  /** Returns how many solves fit the heap beside other bytes, or refuses if none does. */
  static int fitting(Object subject, double others, double each) {
    long heap = Runtime.getRuntime().maxMemory();
    double needed = (others + each) / USABLE_HEAP;
    check(
        needed <= heap,
        "This %s needs about %s MB of memory, but Java may use %s MB. Crop it, or allow more, as in JAVA_OPTS=-Xmx%sg.",
        subject,
        (long) (needed / 1e6),
        heap / 1_000_000,
        (long) Math.ceil(1.15 * needed / (1 << 30)));
    return (int) Math.max(1, (USABLE_HEAP * heap - others) / each);
  }

  /** Runs parts that are independent, at most the given number at once. They share the threads. */
  void forEach(int parts, int atOnce, IntConsumer part) {
    int before = threads;
    int workers = Math.min(Math.min(parts, atOnce), before);
    threads = before / Math.max(1, workers);
    try {
      Execution.of(Math.max(1, workers)).forEach(parts, part);
    } finally {
      threads = before;
    }
  }

  /** Returns the threads that the current part may use. */
  Execution execution() {
    return Execution.of(threads);
  }

  /**
   * Returns the pixels that a prior finds most likely.
   *
   * @param sensing takes the pixels, which have the given shape, to the data
   * @param model states the problem, given the operator on its unknown
   */
  double[] pixels(Prior asked, int[] shape, Operator sensing, Function<Operator, Problem> model) {
    // A single pixel has no differences.
    Prior prior = sensing.columnCount() == 1 ? Prior.basis(Wavelet.HAAR, 1) : asked;
    Operator real = prior.synthesis(shape);
    if (real == null) {
      return solve(prior.on(shape).applyTo(model.apply(sensing)));
    }
    Operator basis = sensing.domain() == Field.REAL ? real : real.onComplexVectors();
    return basis.apply(solve(model.apply(sensing.times(basis))));
  }

  /** Returns a runner of rough solves, which stay out of this tally. */
  Solves forTrials() {
    return new Solves(
        solvers, solver, settings.withTolerance(TRIAL_TOLERANCE).withThreads(threads), caller);
  }

  double[] solve(Problem problem) {
    Execution owner = Execution.of(1, caller::isInterrupted);
    Settings each = settings.withThreads(threads).withListener(progress -> owner.checkCancelled());
    Solution solution = solvers.select(solver, problem, each).solve(problem, each);
    owner.checkCancelled();
    synchronized (this) {
      worst = worst == null || BADNESS.compare(solution, worst) > 0 ? solution : worst;
      count++;
      products += solution.products();
    }
    return solution.x();
  }

  synchronized Reconstruction result(
      Image image, double @Nullable [] complexPixels, FitFigures fit) {
    return new Reconstruction(
        image, complexPixels, fit, Objects.requireNonNull(worst), count, products);
  }
}
