package dev.ell1.operators;

import dev.ell1.linear.Execution;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A product in tasks that threads share. It is made once, so that running it allocates nothing. */
abstract class SharedProduct implements IntConsumer {
  /** Tasks meet at multiples of a cache line's length. */
  private static final int GRAIN = 8;

  private double @Nullable [] in;
  private double @Nullable [] out;
  private int tasks;

  /** Computes one task's part of the product. */
  abstract void compute(double[] in, double[] out, int task, int tasks);

  final void run(double[] in, double[] out, int tasks, Execution execution) {
    this.in = in;
    this.out = out;
    this.tasks = tasks;
    execution.forEach(tasks, this);
  }

  @Override
  public final void accept(int task) {
    compute(Objects.requireNonNull(in), Objects.requireNonNull(out), task, tasks);
  }

  /** Returns where a task starts, of those that share the indices below a total evenly. */
  static int bound(int total, int task, int tasks) {
    return task == tasks ? total : (int) ((long) total * task / tasks) & -GRAIN;
  }

  static int nonzeros(double[] x) {
    int count = 0;
    for (double value : x) {
      count += value != 0 ? 1 : 0;
    }
    return count;
  }
}
