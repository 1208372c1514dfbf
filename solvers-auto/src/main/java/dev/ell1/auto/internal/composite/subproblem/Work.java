package dev.ell1.auto.internal.composite.subproblem;

import dev.ell1.linear.Execution;
import dev.ell1.spi.Context;

/**
 * The arithmetic that a solve has done, in multiplications streamed from memory. Methods compare it
 * with the price of a factorisation, so their choices do not depend on a clock.
 */
public final class Work {
  private final Context context;
  private final ArrayPool columns = new ArrayPool();
  private double spent;

  /** Starts at 0. */
  public Work(Context context) {
    this.context = context;
  }

  /** Records a pass over some columns, and polls for cancellation. */
  public void addColumns(int columns, double multiplications) {
    context.countColumns(columns);
    add(multiplications);
  }

  /** Records other work, and polls for cancellation. */
  public void add(double multiplications) {
    spent += multiplications;
    context.execution().checkCancelled();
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
    return context.execution();
  }
}
