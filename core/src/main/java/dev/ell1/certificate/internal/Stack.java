package dev.ell1.certificate.internal;

import dev.ell1.linear.Execution;
import dev.ell1.problem.Problem;
import org.jspecify.annotations.Nullable;

/** The fidelity of a problem on the stacked operator [A; K], with the data [b; 0]. */
public interface Stack {
  /** Returns the stack of a problem that still has the operator and the data that were stacked. */
  static @Nullable Stack of(Problem problem) {
    return problem.fidelity() instanceof Stack stack && stack.stacks(problem) ? stack : null;
  }

  /** Returns the problem on A and b alone, or the problem itself if it is no stack. */
  static Problem top(Problem problem) {
    Stack stack = of(problem);
    return stack == null ? problem : stack.unstacked();
  }

  /** Returns a repair for one thread, which reports each product with A that it takes. */
  DualRepair open(Execution execution, Runnable countProduct);

  /** Returns the problem on A and b alone, whose rows come first in the stack. */
  Problem unstacked();

  /** Returns true if a problem has the operator and the data of this stack. */
  boolean stacks(Problem problem);

  /** Returns the stack of another problem on the same A. */
  Problem restacked(Problem top);
}
