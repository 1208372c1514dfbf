package dev.ell1.regression;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Says that the thread was interrupted during a path, and holds the fits that were done. */
public final class PathInterruptedException extends CancellationException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable LassoPath done;

  PathInterruptedException(@Nullable LassoPath done) {
    super("The path was interrupted.");
    this.done = done;
  }

  /** Returns the fits on all rows that were done, which are those of the largest λ, if any was. */
  public Optional<LassoPath> fitsDone() {
    return Optional.ofNullable(done);
  }
}
