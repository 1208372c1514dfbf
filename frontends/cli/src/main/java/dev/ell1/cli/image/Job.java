package dev.ell1.cli.image;

import dev.ell1.Settings;
import dev.ell1.cli.console.ProgressLine;
import dev.ell1.cli.console.Session;
import dev.ell1.imaging.Reconstruction;
import dev.ell1.imaging.Recovery;
import java.util.function.Function;

/** A recovery with the solver and the settings of the command line. */
record Job(Session session, Recovery recovery, String solver, Settings settings) {
  private static final double NANOS = 1e9;

  /** Runs and times the recovery under a line of progress. */
  TimedRecovery run(Function<Recovery, Reconstruction> work) {
    long start = System.nanoTime();
    try (ProgressLine line = session.progress()) {
      Recovery ready =
          recovery
              .withSolver(session.solvers(), solver)
              .withSettings(line.following("recovering", settings));
      return new TimedRecovery(work.apply(ready), (System.nanoTime() - start) / NANOS);
    }
  }
}
