package dev.ell1.testkit.internal.law;

import java.lang.management.ManagementFactory;

/** Threads that can be left behind if a solver hangs, and the time that they have computed for. */
public final class Watchdog {
  private Watchdog() {}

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
