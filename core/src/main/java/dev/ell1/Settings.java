package dev.ell1;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.stop.Progress;
import dev.ell1.stop.StoppingRule;
import java.io.Serializable;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve: tolerance, stopping rule, limits, threads, start and options. It is immutable. */
public final class Settings implements Serializable, Cloneable {
  private static final long serialVersionUID = 1;

  /** The tolerance of the certificate, unless another is set. */
  public static final double DEFAULT_TOLERANCE = 1e-8;

  private static final long DEFAULT_MAX_ITERATIONS = 100_000;

  // Each field is written only on a fresh copy, before that copy is returned.
  private @Nullable Double tolerance;
  private StoppingRule stop = StoppingRule.certified();
  private long maxIterations = DEFAULT_MAX_ITERATIONS;
  private @Nullable Duration timeLimit;
  private int threads;
  double @Nullable [] startX;
  double @Nullable [] startY;
  Map<String, String> options = Map.of();
  transient @Nullable Consumer<Progress> listener;

  private Settings() {}

  /** Returns: a certified 1e-8, 100,000 iterations at most, no time limit, all cores. */
  public static Settings defaults() {
    return new Settings();
  }

  /** Returns these settings with the tolerance of the certificate, or of the published rule. */
  public Settings withTolerance(double tolerance) {
    check(
        tolerance >= 0 && tolerance < 1,
        "The tolerance is %s; it is relative, so it must be at least 0 and below 1.",
        tolerance);
    return with(copy -> copy.tolerance = tolerance);
  }

  /**
   * Returns these settings with a rule in place of {@link StoppingRule#certified()}. The limits
   * still apply.
   */
  public Settings withStop(StoppingRule rule) {
    return with(copy -> copy.stop = Objects.requireNonNull(rule));
  }

  /** Returns these settings with a limit on the number of steps. */
  public Settings withMaxIterations(long count) {
    check(count >= 0, "The iteration limit is %s; it must be 0 or more.", count);
    return with(copy -> copy.maxIterations = count);
  }

  /** Returns these settings with a time limit, which also takes effect inside a step. */
  public Settings withTimeLimit(Duration limit) {
    check(!limit.isNegative(), "The time limit is %s; it must not be negative.", limit);
    return with(copy -> copy.timeLimit = limit);
  }

  /** Returns these settings with a bound on the threads that work at once. */
  public Settings withThreads(int count) {
    check(count >= 1, "The number of threads is %s; it must be at least 1.", count);
    return with(copy -> copy.threads = count);
  }

  /** Returns these settings with a starting x. */
  public Settings withStart(double[] x) {
    return with(copy -> copy.startX = x.clone());
  }

  /** Returns these settings with a starting y. */
  public Settings withDualStart(double[] y) {
    return with(copy -> copy.startY = y.clone());
  }

  /** Returns these settings starting at the x and y of an earlier solution. */
  public Settings withStart(Solution earlier) {
    return with(copy -> copy.startX = earlier.x()).with(copy -> copy.startY = earlier.y());
  }

  /** Returns these settings with a solver's option: a number, a boolean, or either as text. */
  public Settings withOption(String name, Object value) {
    Map<String, String> more = new LinkedHashMap<>(options);
    more.put(name, value instanceof Enum<?> choice ? choice.name() : value.toString());
    return with(copy -> copy.options = more);
  }

  /**
   * Returns these settings with one more listener, called on the solving thread after each step.
   * Listeners are left behind when settings are serialized.
   */
  public Settings withListener(Consumer<Progress> added) {
    return with(
        copy ->
            copy.listener =
                listener == null ? Objects.requireNonNull(added) : listener.andThen(added));
  }

  /** Returns the tolerance, if one was set. */
  public OptionalDouble tolerance() {
    return tolerance == null ? OptionalDouble.empty() : OptionalDouble.of(tolerance);
  }

  /** Returns the stopping rule. */
  public StoppingRule stop() {
    return stop;
  }

  /** Returns the limit on the number of steps. */
  public long maxIterations() {
    return maxIterations;
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  /** Returns the bound on threads, which by default is the number of this machine's cores. */
  public int threads() {
    return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
  }

  private Settings with(Consumer<Settings> change) {
    try {
      Settings copy = (Settings) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
