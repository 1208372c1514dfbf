package dev.ell1.auto.internal.path;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The last few fits of a path, from which the next is predicted, and iterates to work with. */
final class Fits {
  /** The fits from the latest back. There is always one, which may be a mere start. */
  final List<Iterate> last = new ArrayList<>();

  private final Problem problem;
  private final Deque<Iterate> spare = new ArrayDeque<>();

  Fits(Problem problem, double[] start) {
    this.problem = problem;
    last.add(borrow());
    Vectors.copy(start, latest().x);
  }

  Iterate latest() {
    return last.get(0);
  }

  /** Returns an iterate with any contents, which is no fit. */
  synchronized Iterate borrow() {
    Iterate point =
        spare.isEmpty() ? new Iterate(problem.xLength(), problem.yLength()) : spare.pop();
    point.logLambda = Double.NaN;
    return point;
  }

  /** Takes back an iterate, unless it is one of the fits. */
  synchronized void giveBack(Iterate point) {
    if (!last.contains(point)) {
      spare.push(point);
    }
  }

  /** Adds a fit and keeps so many. It replaces a start, or a fit at the same λ. */
  void add(Iterate fit, int kept) {
    double before = latest().logLambda;
    if (Double.isNaN(before) || before == fit.logLambda) {
      giveBack(last.remove(0));
    }
    last.add(0, fit);
    keep(kept);
  }

  void keep(int count) {
    while (last.size() > count) {
      giveBack(last.remove(last.size() - 1));
    }
  }

  /** Forgets all fits, and starts again from a point of which only x is known. */
  void restartAt(double[] x) {
    keep(1);
    Vectors.copy(x, latest().x);
    latest().logLambda = Double.NaN;
  }
}
