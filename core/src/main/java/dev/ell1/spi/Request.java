package dev.ell1.spi;

import dev.ell1.problem.Problem;
import java.util.Optional;

/** What the caller asked for. Only ell1 implements this interface. */
public interface Request {
  /** Returns the problem. */
  Problem problem();

  /** Returns the tolerance of the certificate or, under the published stop, of the paper's rule. */
  double tolerance();

  /** Returns true if the caller chose the paper's stopping rule, and so the method as printed. */
  boolean usesPublishedStop();

  /** Returns the value that the caller set for an option, if any. */
  <T> Optional<T> optionIfSet(Option<T> option);

  /** Returns the value that the caller set for an option, or else its fixed default. */
  default <T> T option(Option<T> option) {
    return optionIfSet(option).or(option::defaultValue).orElseThrow();
  }
}
