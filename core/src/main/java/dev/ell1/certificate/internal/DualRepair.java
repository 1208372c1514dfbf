package dev.ell1.certificate.internal;

import dev.ell1.linear.Execution;
import dev.ell1.problem.Problem;

/**
 * A fast way to make the dual point of a problem on the stacked operator [A; K] orthogonal to all
 * of its columns. The certificate verifies the result, so a wrong repair gives no false bound.
 */
public interface DualRepair {
  /** Moves y, in place, to a nearby point at which the stacked adjoint is 0 to rounding. */
  void repair(double[] y);

  /** Subtracts from b, in place, its least-squares fit by Ax among the x that K ignores. */
  void removeNullSpaceFit(double[] b);

  /** The fidelity of a stacked problem, which offers a repair. */
  interface Source {
    /** Returns a repair for one thread, which reports each product with A that it takes. */
    DualRepair open(Execution execution, Runnable countProduct);

    /** Returns the problem on A and b alone, whose rows come first in the stack. */
    Problem unstacked();

    /** Returns true if a problem still has the operator and the data that were stacked. */
    boolean stacks(Problem problem);

    /** Returns the stack of another problem on the same A. */
    Problem restacked(Problem top);

    /** Returns the problem on A and b alone, or the problem itself if it is no such stack. */
    static Problem top(Problem problem) {
      return problem.fidelity() instanceof Source source && source.stacks(problem)
          ? source.unstacked()
          : problem;
    }
  }
}
