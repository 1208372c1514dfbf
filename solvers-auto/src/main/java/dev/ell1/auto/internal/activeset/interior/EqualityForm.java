package dev.ell1.auto.internal.activeset.interior;

import dev.ell1.auto.internal.activeset.normal.NormalEquations;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.auto.internal.activeset.state.SolveState;
import dev.ell1.auto.internal.activeset.state.Structure;
import dev.ell1.auto.internal.interior.Cone;
import dev.ell1.auto.internal.interior.PredictorCorrector;
import dev.ell1.auto.internal.interior.StepLengths;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.stream.Stream;

/** The interior-point step for: minimise Σ cⱼ|xⱼ| + loss(r) subject to Cx + r = b. */
final class EqualityForm extends PredictorCorrector {
  /** The share of the way to the boundary that a step goes, as is usual for linear programs. */
  private static final double STEP_FRACTION = 0.995;

  /** The same for second-order cones, whose curved boundary is harder to leave. */
  private static final double CONE_STEP_FRACTION = 0.95;

  /** A proximal term on y. It keeps the rounding of b − Cx from driving y if rows are dependent. */
  private static final double DAMPING = 1e-12;

  /** With less, the rounding of b − Cx would move y by a thousand times its size. */
  private static final double LEAST_DAMPING = 1e-19;

  /** The mean of u·s at a warm start, relative to a cold one. */
  private static final double WARM_CENTRING = 0.01;

  /** The starting fit is computed again if it shows that u·s was this many times too small. */
  private static final int RESTART_GROWTH = 100;

  /** Above this gap, the next step corrects the rounding of a direction well enough. */
  private static final double LATE = 1e-4;

  /** Passes of iterative refinement. Each gains several digits. */
  private static final int REFINEMENTS = 2;

  final double[] y;
  private final SolveState state;
  private final NormalEquations equations;
  private final NormVariables.Term penalty;
  private final VariableBlock r;
  private final double[] z;
  private final DirectionSolver solver;
  private final double[] misfit;
  private final double[] rest;

  private final double damping;
  private NormVariables x;

  /** Starts from a point, which is 0 for a cold start. */
  EqualityForm(
      SolveState state,
      NormalEquations equations,
      double[] costs,
      List<Column> columns,
      boolean nonnegative,
      Point start) {
    Problem problem = state.problem;
    this.state = state;
    this.equations = equations;
    this.y = start.y();
    this.z = new double[start.x().length];
    this.solver = new DirectionSolver(equations, z.length, y.length);
    this.rest = new double[y.length];
    this.misfit = state.data.clone();
    equations.block.adjoint(y, z);
    equations.block.accumulate(-1, start.x(), misfit);
    boolean cold = !start.hasX() && !start.hasY();
    double scale;
    double mean = cold ? 1 : WARM_CENTRING;
    if (state.structure.isEuclidean()) {
      scale = Vectors.dot(state.data, state.plausibleDual());
      mean *= scale / costs.length;
      // On a singular matrix the misfit ends near the root of the damping.
      double share =
          Math.min(DAMPING, Math.max(LEAST_DAMPING, state.tolerance * state.tolerance / 10));
      this.damping = share * state.dataNorm * (state.dataNorm / scale);
      this.r = new EuclideanResidual(state, costs.length);
    } else {
      int m = problem.operator().rowCount();
      double typical = problem.fidelity().value(state.data) / m;
      scale = state.dataNorm;
      mean *= typical;
      this.damping = DAMPING * typical;
      Field range = problem.operator().range();
      NormVariables.Term loss =
          new NormVariables.Term(
              range, false, Vectors.filled(m, 1), Vectors.filled(m, scale), scale);
      this.r = new NormVariables(loss, misfit.clone(), y, mean);
    }
    double[] sizes = Vectors.of(costs.length, k -> state.dataNorm / columns.get(k).norm());
    this.penalty =
        new NormVariables.Term(problem.operator().domain(), nonnegative, costs, sizes, scale);
    this.x = new NormVariables(penalty, start.x(), z, mean);
    if (cold && state.structure.isEuclidean()) {
      restartAtLeastSquares(mean);
    }
  }

  /** Moves x to the weighted least-squares fit, whose size tells how large u·s must start. */
  private void restartAtLeastSquares(double guess) {
    double mean = guess;
    for (double before = 0; mean > RESTART_GROWTH * before; ) {
      cones().forEach(Cone::linearise);
      factor(mean);
      solver.solve(state.data);
      double[] fit = new double[z.length];
      x.weights.apply(solver.dz, fit);
      r.weights.apply(solver.dy, rest);
      before = mean;
      mean =
          Math.max(
              mean, (cost(fit) + state.problem.fidelity().value(rest)) / penalty.costs().length);
      x = new NormVariables(penalty, fit, z, mean);
    }
  }

  /** Takes a step, and returns the {@link #complementarity} after it, or NaN after a breakdown. */
  double step() {
    equations.block.adjoint(y, z);
    Vectors.subtract(state.data, r.values, misfit);
    equations.block.accumulate(-1, x.values, misfit);
    boolean curved = x.weights.hasPhases() || r.weights.hasPhases();
    return step(curved ? CONE_STEP_FRACTION : STEP_FRACTION) ? complementarity() : Double.NaN;
  }

  @Override
  protected List<Cone> cones() {
    return Stream.concat(x.cones().stream(), r.cones().stream()).toList();
  }

  @Override
  protected void advance(StepLengths lengths) {
    x.advance(lengths.ofMultipliers());
    r.advance(lengths.ofMultipliers());
    Vectors.axpy(lengths.ofSlacks(), solver.dy, y);
  }

  @Override
  protected boolean factor(double product) {
    double mean = product > 0 ? product : SolveState.ROUNDING * penalty.scale();
    x.weigh(z, mean);
    r.weigh(y, mean);
    for (int i = 0; i < y.length; i++) {
      r.weights.gains[i] += damping;
    }
    equations.factor(x.weights, r.weights);
    return true;
  }

  @Override
  protected StepLengths direct(double target, boolean corrected) {
    x.setOffsets(z, target, corrected);
    r.setOffsets(y, target, corrected);
    Vectors.subtract(misfit, r.offsets, rest);
    solver.solve(rest, x.offsets);
    if (corrected && complementarity() < LATE * objective()) {
      solver.refineDual(x.weights);
      solver.refinePrimal(
          rest, x.offsets, x.weights, r.weights, state.tolerance / 100 * state.dataNorm);
    }
    StepLengths longest = x.direct(solver.dz).min(r.direct(solver.dy));
    // Where r is a function of y, the two must move together.
    boolean coupled = state.structure.isEuclidean() && state.structure != Structure.BASIS_PURSUIT;
    return coupled ? longest.together() : longest;
  }

  double objective() {
    return cost(x.values) + state.problem.fidelity().value(r.values);
  }

  private double cost(double[] values) {
    double sum = 0;
    for (int k = 0; k < penalty.costs().length; k++) {
      sum += penalty.costs()[k] * penalty.field().modulus(values, k);
    }
    return sum;
  }

  /** Returns x with exact zeros. Its other entries make up for the change. */
  double[] roundedX() {
    return refine(x.rounded(), r.rounded());
  }

  /** Returns x without rounding it to zeros. */
  double[] refinedX() {
    return refine(x.values.clone(), r.values.clone());
  }

  /** Moves the nonzero entries so that Cx + r = b, by iterative refinement with the last factor. */
  private double[] refine(double[] rounded, double[] residual) {
    double[] change = new double[z.length];
    double[] best = rounded.clone();
    double least = Double.POSITIVE_INFINITY;
    for (int pass = 0; ; pass++) {
      Vectors.subtract(state.data, residual, rest);
      equations.block.accumulate(-1, rounded, rest);
      double size = Vectors.norm(rest);
      if (!(size < least)) {
        return best;
      } else if (pass == REFINEMENTS) {
        return rounded;
      }
      least = size;
      Vectors.copy(rounded, best);
      solver.solve(rest);
      x.weights.apply(solver.dz, change);
      for (int p = 0; p < rounded.length; p++) {
        double moved = rounded[p] + change[p];
        rounded[p] = rounded[p] == 0 || (penalty.nonnegative() && moved < 0) ? 0 : moved;
      }
      r.weights.apply(solver.dy, misfit);
      Vectors.axpy(1, misfit, residual);
    }
  }
}
