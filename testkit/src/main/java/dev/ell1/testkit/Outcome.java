package dev.ell1.testkit;

import dev.ell1.testkit.internal.law.Violation;
import dev.ell1.testkit.planted.Recipe;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one law found of one solver. */
public final class Outcome {
  /** Whether the law holds. */
  public enum Verdict {
    /** On every problem that was tried. */
    HOLDS,
    /** On some problem it does not, or the solver declined too many to tell. */
    FAILS,
    /** The solver's capabilities do not call for it. */
    NOT_APPLICABLE;

    /** Returns the name that reports use, such as {@code not_applicable}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final String solver;
  private final Law law;
  private final long seed;
  // Written only while the law is being tried.
  int cases;
  int declined;
  @Nullable Recipe recipe;
  @Nullable Throwable cause;

  Outcome(Conformance subject, Law law) {
    this.solver = subject.solver.name();
    this.law = law;
    this.seed = subject.seed;
  }

  /** Returns the name of the solver. */
  public String solver() {
    return solver;
  }

  /** Returns the law. */
  public Law law() {
    return law;
  }

  /** Returns the seed that draws the same problems again. */
  public long seed() {
    return seed;
  }

  /** Returns whether the law holds. */
  public Verdict verdict() {
    return cause != null ? Verdict.FAILS : cases > 0 ? Verdict.HOLDS : Verdict.NOT_APPLICABLE;
  }

  /** Returns the number of problems on which the law held. */
  public int cases() {
    return cases;
  }

  /** Returns the number of problems that the solver declined, within its capabilities. */
  public int declined() {
    return declined;
  }

  /** Returns the simplest problem that was found to break the law. */
  public Optional<Recipe> counterexample() {
    return Optional.ofNullable(recipe);
  }

  /** Returns how the law was broken, in a sentence or two. */
  public Optional<String> finding() {
    if (cause == null || cause instanceof Violation) {
      return Optional.ofNullable(cause).map(Throwable::getMessage);
    }
    String place =
        Arrays.stream(cause.getStackTrace())
            .filter(frame -> frame.getModuleName() == null)
            // The solver's own line says more than the line of ell1 that it called.
            .min(Comparator.comparing(frame -> frame.getClassName().startsWith("dev.ell1.")))
            .map(frame -> " at " + frame)
            .orElse("");
    return Optional.of("It threw " + cause + place + ".");
  }

  /**
   * Returns unless the law fails.
   *
   * @throws AssertionError with this outcome as its message, and what the solver threw as its cause
   */
  public void orThrow() {
    if (cause != null) {
      throw new AssertionError(toString(), cause instanceof Violation ? null : cause);
    }
  }

  /** Returns one line, or for a failure the law, the finding, the shrunk problem and the seed. */
  @Override
  public String toString() {
    if (cause == null) {
      return "%s: %s %s".formatted(solver, law, verdict());
    }
    return "%s breaks the law %s: %s\n  finding: %s%s\n  seed:    %s"
        .formatted(
            solver,
            law,
            law.statement(),
            finding().orElse(""),
            recipe == null ? "" : "\n  problem: " + recipe,
            seed);
  }
}
