package dev.ell1.testkit.internal.law;

import com.sun.management.ThreadMXBean;
import dev.ell1.Steps;
import dev.ell1.spi.Signal;
import dev.ell1.testkit.planted.AnalysisKind;
import dev.ell1.testkit.planted.Trait;
import java.lang.management.ManagementFactory;

/**
 * The law that steps allocate nothing, by the thread's allocation counter. A vector kernel
 * allocates until it is compiled, but is used only from then on, so it does not count against a
 * solver.
 */
public final class Allocation {
  private static final int STEPS = 100;

  /** The first runs may load classes, link lambdas, or ask for a kernel to be compiled. */
  private static final int RUNS = 5;

  private Allocation() {}

  public static boolean isMeasurable() {
    return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
        && threads.isThreadAllocatedMemorySupported()
        && threads.isThreadAllocatedMemoryEnabled();
  }

  public static void isAbsent(Trial trial) {
    if (trial.get(Trait.DRAWN) || trial.get(Trait.ANALYSIS) != AnalysisKind.NONE) {
      // The promise assumes terms that do not allocate. A named one may, and one on Kx does.
      throw new Trial.NotApplicable();
    }
    trial.offerToStep(trial.problem);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int run = 0; run < RUNS && least > 0; run++) {
      try (Steps steps = trial.solver.steps(trial.problem, Trial.SETTINGS)) {
        Signal signal = steps.step();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int k = 0; k < STEPS && signal != Signal.STALLED; k++) {
          signal = steps.step();
        }
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
    }
    Violation.require(least == 0, "Up to %s steps allocated %s bytes.", STEPS, least);
  }
}
