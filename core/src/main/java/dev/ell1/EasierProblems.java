package dev.ell1;

import com.google.common.math.Quantiles;
import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.NearbyOptimum;
import dev.ell1.certificate.internal.Stack;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.spi.Iteration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Poses to a solver, in place of the caller's problem, one that probably has the same minimiser and
 * is better conditioned. Every point is still certified for the caller's problem.
 */
final class EasierProblems {
  /** Gross errors that multiply the objective by less than this are left in the solver's b. */
  private static final double LEAST_INFLATION = 10;

  /** Each new start gains about five digits on the gross errors. */
  private static final int MOST_STARTS = 16;

  /** A row is far if its norm is this many times the median one. */
  private static final double FAR = 1e5;

  /** The share of the tolerance by which equations are relaxed. */
  private static final double SLACK = 0.1;

  /** A working set takes a few rounds. After this many, far rows may be what slows it. */
  private static final int SLOW = 50;

  private final SolveContext context;
  private final Problem given;
  private final double tolerance;
  private int starts;
  private long steps;

  /** The far rows that are left out, once they have been looked for. */
  private @Nullable BitSet leftOut;

  EasierProblems(SolveContext context) {
    this.context = context;
    this.given = context.given;
    this.tolerance = context.certificateTolerance();
  }

  /** Brings the gross errors in b towards the fit of x, if it has any. */
  void bringInErrors(double[] x) {
    Problem near = context.certifier.withErrorsBroughtIn(x);
    if (near != null) {
      context.pose(near, x);
    }
  }

  /** Returns true if it has posed another problem, on which the solver is to start again. */
  boolean poseNext(Iteration iteration, boolean stalled) {
    Certificate latest = context.latest;
    // A solver judges its progress against an objective that the gross errors inflate.
    boolean done = stalled || (latest != null && latest.proves(tolerance * context.inflation));
    boolean slow = ++steps == SLOW && iteration.asksForCertificates();
    if (!(done || slow) || starts == MOST_STARTS) {
      return false;
    } else if (done && context.inflation > LEAST_INFLATION) {
      bringInErrors(iteration.x());
    } else if (stalled && starts == 0 && context.problem() != given) {
      // The errors were brought in from the caller's start, which may have been a poor one.
      context.pose(given, iteration.x());
    } else if (stalled && starts == 0 && hasEquations()) {
      context.pose(withSlack(SLACK * tolerance * context.certifier.misfitScale()), iteration.x());
    } else if (!((stalled || slow)
        && given.fidelity().rowCount() > 0
        && leavesOutRows(given.fidelity(), iteration.x()))) {
      return false;
    }
    starts++;
    return true;
  }

  private boolean hasEquations() {
    Fidelity top = Stack.top(given).fidelity();
    return given.model() == Model.COMPOSITE
        && top.isEuclidean()
        && top.isConstraint()
        && top.radius() == 0;
  }

  /**
   * Where A is numerically singular, Ax = b has no answer that double precision can prove. The
   * answer for a misfit within the tolerance is a {@link NearbyOptimum}.
   */
  private Problem withSlack(double epsilon) {
    Problem top = Stack.top(given);
    Stack stack = Stack.of(given);
    return stack != null
        ? stack.restacked(Problem.basisPursuitDenoising(top.operator(), top.data(), epsilon))
        : given.withEpsilon(epsilon);
  }

  /**
   * A row with a fill value has, at nearly every x, either no loss or an enormous one. So all such
   * rows are left out, and then those are put back whose loss is not 0 at the answer.
   */
  private boolean leavesOutRows(Fidelity loss, double[] x) {
    int rows = loss.rowCount();
    int width = given.yLength() / rows;
    BitSet out = new BitSet();
    if (leftOut == null) {
      double[] norms = context.open.columns.rowNorms();
      double limit = FAR * Quantiles.median().compute(norms);
      IntStream.range(0, rows).filter(i -> limit > 0 && norms[i * width] > limit).forEach(out::set);
    } else {
      double[] slopes = new double[given.yLength()];
      context.products().apply(x, slopes);
      given.toResidual(slopes);
      loss.subgradient(slopes, slopes);
      out.or(leftOut);
      Arrays.stream(Indices.where(slopes.length, p -> slopes[p] != 0))
          .forEach(p -> out.clear(p / width));
    }
    if (out.isEmpty() || out.equals(leftOut)) {
      return false;
    }
    leftOut = out;
    double[] weights = Vectors.of(rows, i -> out.get(i) ? 0 : loss.weight(i * width));
    context.pose(
        Problem.composite(
            given.operator(), given.response(), loss.withRowWeights(weights), given.penalty()),
        new double[x.length]);
    return true;
  }
}
