package dev.ell1.auto.internal.activeset.interior;

import dev.ell1.auto.internal.activeset.normal.NormalEquations;
import dev.ell1.auto.internal.activeset.pricing.Candidates;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes an optimum of real basis pursuit sparse. Where the optimum is not unique, an interior point
 * ends in the middle of the optimal face. Every x that fits and has the same signs on that support
 * is optimal too, and the cheapest of them under random costs is a vertex, with at most m nonzeros.
 */
final class VertexSearch {
  private static final long SEED = 0x76657274;

  /** A vertex shows in a dozen steps or two. */
  private static final int MOST_STEPS = 40;

  /** From this gap on, each step's point is rounded to see whether it is a vertex. */
  private static final double CLOSE = 1e-5;

  private VertexSearch() {}

  static boolean suits(SolveState state, double[] values) {
    return state.structure == Structure.BASIS_PURSUIT
        && state.problem.operator().domain() == Field.REAL
        && Candidates.count(values) > state.data.length;
  }

  /** Returns the values at a vertex of the face of the given ones, or those if none is found. */
  static double[] from(SolveState state, List<Column> columns, double[] values) {
    int[] support = Candidates.support(values);
    List<Column> signed =
        Arrays.stream(support).mapToObj(k -> columns.get(k).times(Math.signum(values[k]))).toList();
    NormalEquations equations = NormalEquations.of(state, signed);
    if (equations == null) {
      return values;
    }
    // Costs near 1/xⱼ put the starting point close to the central path.
    double[] first = Arrays.stream(support).mapToDouble(k -> Math.abs(values[k])).toArray();
    double unit = Vectors.dot(state.data, state.plausibleDual()) / support.length;
    SplittableRandom random = new SplittableRandom(SEED);
    double[] costs =
        Arrays.stream(first).map(size -> unit * (1 + random.nextDouble()) / size).toArray();
    Point start = new Point(first, new double[state.data.length]);
    EqualityForm iterate = new EqualityForm(state, equations, costs, signed, true, start);
    for (int step = 0; step < MOST_STEPS; step++) {
      if (iterate.step() <= CLOSE * iterate.objective()) {
        double[] sizes = iterate.roundedX();
        double[] residual = state.data.clone();
        equations.block.accumulate(-1, sizes, residual);
        if (Candidates.count(sizes) <= residual.length
            && Vectors.norm(residual) <= state.tolerance / 100 * state.dataNorm) {
          double[] vertex = new double[values.length];
          for (int k = 0; k < support.length; k++) {
            vertex[support[k]] = Math.signum(values[support[k]]) * sizes[k];
          }
          return vertex;
        }
      }
    }
    return values;
  }
}
