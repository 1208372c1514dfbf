package dev.ell1.testkit.internal.law;

import java.lang.management.ManagementFactory;
import java.util.function.BooleanSupplier;

/** Keeps a law from waiting long for a solver that is slow or hangs. One serves all its solves. */
public final class Watchdog {
  /** The processor time that every solve gets, in which most finish a hundred times. */
  private static final double SECONDS_EACH = 0.15;

  /** The processor time that the solves share beyond that, for each unit of effort. */
  private static final double SHARED_SECONDS = 2;

  private double shared;

  public Watchdog(int effort) {
    shared = effort * SHARED_SECONDS;
  }

  /** Starts a timer on this thread. It says whether a solve has had its time, and charges it. */
  BooleanSupplier start() {
    double deadline = processorSeconds() + SECONDS_EACH + shared;
    return () -> {
      shared = Math.max(0, Math.min(shared, deadline - processorSeconds()));
      return processorSeconds() > deadline;
    };
  }

  /** Returns a thread that can be left behind. */
  public static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "ell1-laws");
    thread.setDaemon(true);
    return thread;
  }

  /** Returns the processor time of this thread, or a constant if the JVM does not measure it. */
  static double processorSeconds() {
    var threads = ManagementFactory.getThreadMXBean();
    return threads.isCurrentThreadCpuTimeSupported() ? 1e-9 * threads.getCurrentThreadCpuTime() : 0;
  }
}
