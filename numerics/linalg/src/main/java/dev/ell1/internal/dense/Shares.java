package dev.ell1.internal.dense;

import dev.ell1.linear.Execution;
import java.util.function.IntConsumer;

/** Splits work between threads when there is enough of it. */
public final class Shares {
  /** Values that take about 20 µs to read, which pays for waking a helper. */
  private static final long VALUES_PER_THREAD = 1 << 16;

  /** Multiplications that take about 20 µs in panels, which pays for waking a helper. */
  private static final long THREADED_WORK = 500_000;

  /** Tasks meet at multiples of a cache line's length. */
  private static final int GRAIN = 8;

  private static final double[] NONE = {};

  /** Work on the indices from ≤ i &lt; to. */
  public interface Work {
    /** Does the part with the given number, which is less than the number of threads. */
    void run(int part, int from, int to);
  }

  /** One task's part of a product. */
  public interface Part {
    /** Computes the part of the given task, of the given number of tasks. */
    void compute(double[] in, double[] out, int task, int tasks);
  }

  /** A product that threads share. It is made once, so that running it allocates nothing. */
  public static final class Product {
    private final Execution execution;
    private final IntConsumer task;
    private double[] in = NONE;
    private double[] out = NONE;
    private int tasks;

    /** Makes a product for one caller at a time. */
    public Product(Execution execution, Part part) {
      this.execution = execution;
      this.task = number -> part.compute(in, out, number, tasks);
    }

    /** Runs the product in the given number of tasks, and keeps neither array. */
    public void run(double[] in, double[] out, int tasks) {
      this.in = in;
      this.out = out;
      this.tasks = tasks;
      execution.forEach(tasks, task);
      this.in = NONE;
      this.out = NONE;
    }
  }

  private Shares() {}

  /** Returns where a task starts, of those that share the indices below a total evenly. */
  public static int bound(int total, int task, int tasks) {
    return task == tasks ? total : (int) ((long) total * task / tasks) & -GRAIN;
  }

  /**
   * Runs work on the indices below a length, in at most one part for each thread. Parts begin at
   * multiples of 8.
   *
   * @param depth the number of values that are read for each index
   */
  public static void split(Execution execution, int length, int depth, Work work) {
    int parts = (int) Math.min(execution.threads(), (long) length * depth / VALUES_PER_THREAD);
    if (parts <= 1) {
      work.run(0, 0, length);
      return;
    }
    execution.forEach(
        parts, p -> work.run(p, bound(length, p, parts), bound(length, p + 1, parts)));
  }

  /** One of several tasks. */
  public interface Task {
    /** Does the task with the given index, as the part whose number is less than the threads. */
    void run(int part, int index);
  }

  /**
   * Deals tasks out to the threads, back and forth. Each works on about the given number of values.
   */
  public static void deal(Execution execution, int count, long values, Task task) {
    int parts = count * values < VALUES_PER_THREAD / 4 ? 1 : Math.min(count, execution.threads());
    execution.forEach(
        parts,
        part -> {
          for (int first = 0; first < count; first += parts) {
            int index = first + (first / parts % 2 == 0 ? part : parts - 1 - part);
            if (index < count) {
              task.run(part, index);
            }
          }
        });
  }

  /** Returns how many shares of the given size cover a total. */
  static int count(int total, int size) {
    return (total + size - 1) / size;
  }

  /** Runs tasks that hold the given number of multiplications together. */
  public static void run(Execution execution, long work, int tasks, IntConsumer task) {
    if (work >= THREADED_WORK) {
      execution.forEach(tasks, task);
      return;
    }
    for (int k = 0; k < tasks; k++) {
      task.accept(k);
    }
  }
}
