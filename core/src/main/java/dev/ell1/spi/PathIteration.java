package dev.ell1.spi;

import dev.ell1.problem.Problem;
import java.util.List;

/**
 * A solver that follows a path: problems that differ only in their penalty. It proposes the answers
 * to several at a time, and the driver certifies them together, in one pass over A each way.
 */
public interface PathIteration {
  /** The most problems that the driver shows at a time. */
  int MOST_PROPOSALS = 8;

  /**
   * Returns answers to the first few of the given problems, in their order. If it returns none, the
   * driver solves the first in the usual way, from {@link #x}, and drops this iteration.
   *
   * @param proved how many of the last proposals, from the first on, were proved. The problems go
   *     on from there, so they start with the one that was not
   */
  List<Proposal> propose(List<Problem> problems, int proved);

  /** Returns the latest x, which the driver only reads. */
  double[] x();

  /**
   * An answer that is yet to be proved. Its arrays are the solver's, and are lent until it is asked
   * again. The driver may change y.
   */
  final class Proposal {
    private final double[] x;
    private final double[] y;
    private final double[] adjoint;
    private int steps;
    private boolean hasDual;

    /** Makes room for an answer to a problem. */
    public Proposal(Problem problem) {
      this.x = new double[problem.xLength()];
      this.y = new double[problem.yLength()];
      this.adjoint = new double[x.length];
    }

    /**
     * Says how the answer was found.
     *
     * @param hasDual false if the driver is to write the gradient of the loss to y
     */
    public void finish(int steps, boolean hasDual) {
      this.steps = steps;
      this.hasDual = hasDual;
    }

    /** Returns x. */
    public double[] x() {
      return x;
    }

    /** Returns y. */
    public double[] y() {
      return y;
    }

    /** Returns the array in which the driver leaves Aᴴy. */
    public double[] adjoint() {
      return adjoint;
    }

    /** Returns the number of steps. */
    public int steps() {
      return steps;
    }

    /** Returns true if the solver has written y. */
    public boolean hasDual() {
      return hasDual;
    }
  }
}
