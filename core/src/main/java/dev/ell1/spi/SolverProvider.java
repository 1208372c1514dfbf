package dev.ell1.spi;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * One algorithm, found by {@link ServiceLoader}: a public class with a public constructor, named in
 * {@code META-INF/services/dev.ell1.spi.SolverProvider}. It keeps no state between solves.
 */
public interface SolverProvider {
  /** Returns the unique name: lower-case letters, digits and hyphens, and not {@code auto}. */
  String name();

  /** Returns one line on the method and its source. */
  String description();

  /** Returns the problems that this solver serves, and what it promises. */
  Capabilities capabilities();

  /** Returns the rank in the automatic choice; the highest that serves a problem is picked. */
  default int rank() {
    return 0;
  }

  /** Returns the options that a caller may set. */
  default List<Option<?>> options() {
    return List.of();
  }

  /**
   * Returns why this solver cannot take a request that its capabilities allow, as a clause such as
   * "it needs tau + gamma &lt; 2". It is asked before any work, and should be quick.
   */
  default Optional<String> objection(Request request) {
    return Optional.empty();
  }

  /**
   * Starts on a problem that this solver serves. Trivial problems never get here: b and Aᴴb are not
   * 0, ‖b‖ &gt; ε, and if every entry is penalised then x = 0 is not optimal.
   */
  Iteration start(Context context);

  /**
   * Starts on a path whose first problem is the context's, if this solver has a method for that.
   * The problem is a real matrix with a {@link dev.ell1.prox.Fidelity#smoothRows smooth sum} for
   * its loss, and may be trivial. By default each problem of a path gets a {@link #start} of its
   * own.
   */
  default Optional<PathIteration> startPath(Context context) {
    return Optional.empty();
  }
}
