package dev.ell1.auto.internal.composite.subproblem;

import dev.ell1.linear.Execution;
import java.util.function.LongConsumer;

/**
 * The arithmetic that a solve has done, in multiplications streamed from memory. Methods compare it
 * with the price of a factorisation, so their choices do not depend on a clock.
 */
public final class Work {
  private final Execution execution;
  private final LongConsumer counter;
  private final ArrayPool columns = new ArrayPool();
  private double spent;

  /** Starts at 0. The counter hears of each number of columns that was worked on. */
  public Work(Execution execution, LongConsumer counter) {
    this.execution = execution;
    this.counter = counter;
  }

  /** Records a pass over some columns, and polls for cancellation. */
  public void addColumns(int columns, double multiplications) {
    counter.accept(columns);
    add(multiplications);
  }

  /** Records other work, and polls for cancellation. */
  public void add(double multiplications) {
    spent += multiplications;
    execution.checkCancelled();
  }

  /** Returns the work so far. */
  public double spent() {
    return spent;
  }

  /** Returns the storage for scaled dense columns. */
  public ArrayPool columns() {
    return columns;
  }

  /** Returns the threads of the solve. */
  public Execution execution() {
    return execution;
  }
}
