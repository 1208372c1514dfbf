package dev.ell1.bench.time;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.Status;
import dev.ell1.internal.kernel.KernelChoice;
import dev.ell1.problem.Problem;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Times warm, repeated solves. Each one opens the operator anew, so nothing computed from A or b
 * passes from one to the next. A timer is immutable.
 */
public final class SolveTimer {
  private static final double MEASURE_SECONDS = 1;
  private static final int LEAST_REPEATS = 3;
  private static final int MOST_REPEATS = 100_000;

  private final @Nullable Duration warmUp;
  private final OptionalInt repeats;

  private SolveTimer(@Nullable Duration warmUp, OptionalInt repeats) {
    this.warmUp = warmUp;
    this.repeats = repeats;
  }

  /**
   * Returns a timer that warms up until the times stop falling (3 to 20 s), and then repeats for a
   * second, three times at least.
   */
  public static SolveTimer defaults() {
    return new SolveTimer(null, OptionalInt.empty());
  }

  /** Returns this timer with a warm-up of fixed length. With zero, the first solve is timed. */
  public SolveTimer withWarmUp(Duration length) {
    check(!length.isNegative(), "The warm-up is %s; it must not be negative.", length);
    return new SolveTimer(length, repeats);
  }

  /** Returns this timer with a fixed number of timed solves. */
  public SolveTimer withRepeats(int count) {
    check(count >= 1, "The number of repeats is %s; it must be at least 1.", count);
    return new SolveTimer(warmUp, OptionalInt.of(count));
  }

  /** Times a solver. A solve that is cancelled ends the timing, and is the one reported. */
  public Timing time(Solver solver, Problem problem, Settings settings) {
    return time(() -> solver.solve(problem, settings), solves -> {});
  }

  /** Times any work that ends in a solution, and passes on the number of solves after each. */
  public Timing time(Supplier<Solution> solve, LongConsumer progress) {
    return time(solve, System::nanoTime, KernelChoice::isWarmingUp, progress);
  }

  Timing time(
      Supplier<Solution> solve,
      LongSupplier nanos,
      BooleanSupplier compiling,
      LongConsumer progress) {
    WarmUp warming = new WarmUp();
    DoubleStream.Builder times = DoubleStream.builder();
    long warmUps = 0;
    int count = 0;
    double total = 0;
    while (true) {
      progress.accept(warmUps + count);
      long began = nanos.getAsLong();
      Solution solution = solve.get();
      double seconds = (nanos.getAsLong() - began) * 1e-9;
      if (solution.status() == Status.CANCELLED) {
        return new Timing(solution, new double[] {seconds}, warmUps);
      } else if (!isWarm(warming, compiling)) {
        warming.record(seconds);
        warmUps++;
        continue;
      }
      times.add(seconds);
      total += seconds;
      if (isEnough(++count, total)) {
        return new Timing(solution, times.build().toArray(), warmUps);
      }
    }
  }

  private boolean isWarm(WarmUp warming, BooleanSupplier compiling) {
    return warmUp == null
        ? warming.hasSettled(compiling.getAsBoolean())
        : Duration.ofNanos((long) (warming.elapsed * 1e9)).compareTo(warmUp) >= 0;
  }

  private boolean isEnough(int count, double seconds) {
    return repeats.isPresent()
        ? count >= repeats.getAsInt()
        : count >= MOST_REPEATS || (count >= LEAST_REPEATS && seconds >= MEASURE_SECONDS);
  }

  /** Decides from the times so far whether the JIT compiler has done its work. */
  static final class WarmUp {
    /** Kernels stay scalar until C2 has compiled the vector ones, so times fall only later. */
    private static final double LEAST_SECONDS = 3;

    /** The warm-up has a limit, because on a noisy machine the best time keeps falling. */
    private static final double MOST_SECONDS = 20;

    /** A gain smaller than this is noise. */
    private static final double GAIN = 0.97;

    /** The last share of the warm-up must bring no gain. Later compilations are further apart. */
    private static final double QUIET_SHARE = 0.4;

    private static final int QUIET_SOLVES = 2;

    private double elapsed;
    private double best = Double.POSITIVE_INFINITY;
    private double gainedAt;
    private int solvesSinceGain;

    void record(double seconds) {
      elapsed += seconds;
      solvesSinceGain++;
      if (seconds < GAIN * best) {
        best = seconds;
        gainedAt = elapsed;
        solvesSinceGain = 0;
      }
    }

    /** While a vector kernel is being compiled, times are still going to fall. */
    boolean hasSettled(boolean compiling) {
      boolean quiet =
          solvesSinceGain >= QUIET_SOLVES && elapsed - gainedAt >= QUIET_SHARE * elapsed;
      return elapsed >= MOST_SECONDS || (elapsed >= LEAST_SECONDS && quiet && !compiling);
    }
  }
}
