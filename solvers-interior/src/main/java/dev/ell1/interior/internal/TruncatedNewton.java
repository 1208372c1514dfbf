package dev.ell1.interior.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.ColumnNorms;
import dev.ell1.toolbox.ConjugateGradients;
import java.util.List;

/**
 * The method of l1_ls (Kim, Koh, Lustig, Boyd and Gorinevsky, "An interior-point method for
 * large-scale ℓ1-regularized least squares", IEEE Journal of Selected Topics in Signal Processing
 * 1, 2007). A step is one Newton step, by preconditioned conjugate gradients, on
 *
 * <pre>
 * ½‖b − Ax‖² + λΣwⱼ(pⱼ + qⱼ) − νΣ(log pⱼ + log qⱼ),   x = p − q
 *
 * here       in the paper
 * p, q       (u + x)/2, (u − x)/2, which keep their digits as one of them nears 0
 * ν          1/t
 * </pre>
 *
 * <p>A part that is not needed stays 0: q for a nonnegative x, and both for a fixed entry.
 */
public final class TruncatedNewton extends AbstractIteration {
  private static final Option<Double> GROWTH =
      Option.real("growth", "(1, 100]", "μ, the largest factor on t in a step").withDefault(2.0);
  private static final Option<Double> ACCURACY =
      Option.real("cg-tol", "(0, 1]", "ξ, the residual of a Newton system as a share of the gap")
          .withDefault(0.01);
  private static final Option<Integer> CG_STEPS =
      Option.integer("cg-steps", "[1, inf)", "the most conjugate gradient steps in a Newton step")
          .withDefault(5000);

  /** The paper's α and s_min, and its loosest relative residual of a Newton system. */
  private static final double ARMIJO = 0.01;

  private static final double LONG_STEP = 0.5;
  private static final double LOOSEST = 0.1;

  /** A step this short, or a gap this share of the objective, is rounding. */
  private static final double ROUNDING = 1e-15;

  private final Problem problem = context.problem();
  private final ConjugateGradients solver;
  private final double[] columnNorms = ColumnNorms.of(context);
  private final double[][] parts = new double[2][x.length];
  private final double[][] moves = new double[2][x.length];
  private final double[] barrier = new double[x.length];
  private final double[] inverseDiagonal = new double[x.length];
  private final double[] direction = new double[x.length];
  private final double[] image = new double[residual.length];
  private final double dataNorm = Vectors.norm(b);
  private double nu;
  private double objective;
  private double gap;

  TruncatedNewton(Context context) {
    super(context, context.problem().data());
    solver = new ConjugateGradients(this::applyHessian, inverseDiagonal);
    measure();
    // The paper's t = 1/λ, in the units of x. It keeps p and q from dwarfing their difference.
    double unit = dataNorm / Vectors.norm(context.adjointOfData()) * dataNorm;
    nu = Math.min(gap / (2 * x.length), problem.lambda() * unit);
    for (int j = 0; j < x.length; j++) {
      split(j);
    }
    if (problem.penalty().isNonnegative()) {
      measure();
    }
  }

  /** Gives an entry the p and q that minimise the barrier for its value. */
  private void split(int j) {
    double least = nu / cost(j);
    if (problem.penalty().isNonnegative()) {
      x[j] = Math.max(x[j], least);
      parts[0][j] = x[j];
    } else if (least > 0) {
      double larger = (least + Math.abs(x[j]) + Math.hypot(least, x[j])) / 2;
      parts[x[j] < 0 ? 1 : 0][j] = larger;
      parts[x[j] < 0 ? 0 : 1][j] = 1 / (2 / least - 1 / larger);
    }
  }

  @Override
  public Signal step() {
    solveNewtonSystem();
    double length = search();
    if (length < ROUNDING) {
      return Signal.STALLED;
    }
    Vectors.axpy(length, moves[0], parts[0]);
    Vectors.axpy(length, moves[1], parts[1]);
    Vectors.subtract(parts[0], parts[1], x);
    measure();
    if (length >= LONG_STEP) {
      nu = Math.min(nu, Math.max(gap / (2 * x.length), nu) / context.option(GROWTH));
    }
    if (context.usesPublishedStop() && gap <= context.tolerance() * (objective - gap)) {
      return Signal.PUBLISHED_RULE_MET;
    }
    return gap <= ROUNDING * objective ? Signal.STALLED : Signal.CONTINUE;
  }

  /** Eliminates p + q, solves (AᴴA + D)Δx = c, and recovers the moves of p and q. */
  private void solveNewtonSystem() {
    for (int j = 0; j < x.length; j++) {
      double square = parts[0][j] * parts[0][j] + parts[1][j] * parts[1][j];
      barrier[j] = square == 0 ? 0 : nu / square;
      inverseDiagonal[j] = square == 0 ? 0 : 1 / (columnNorms[j] * columnNorms[j] + barrier[j]);
      direction[j] = square == 0 ? 0 : (scaledGradient(1, j) - scaledGradient(0, j)) / square;
    }
    double bound = context.option(ACCURACY) * gap / dataNorm;
    solver.solve(direction, direction, LOOSEST, bound, context.option(CG_STEPS));
    for (int j = 0; j < x.length; j++) {
      double pShare = parts[0][j] * parts[0][j] * barrier[j] / nu;
      double qShare = parts[1][j] * parts[1][j] * barrier[j] / nu;
      double common = (qShare * scaledGradient(0, j) + pShare * scaledGradient(1, j)) / nu;
      moves[0][j] = pShare * direction[j] - common;
      moves[1][j] = -qShare * direction[j] - common;
    }
    products.apply(direction, image);
  }

  private void applyHessian(double[] v, double[] out) {
    products.apply(v, image);
    products.adjoint(image, out);
    for (int j = 0; j < v.length; j++) {
      out[j] += barrier[j] * v[j];
    }
  }

  /** Backtracks on the change of the barrier, since its value would lose that to rounding. */
  private double search() {
    double curvature = Vectors.dot(image, image);
    double length = 1;
    for (; length >= ROUNDING; length /= 2) {
      context.execution().checkCancelled();
      double linear = 0;
      double rest = length * length * curvature / 2;
      for (int side = 0; side < 2; side++) {
        for (int j = 0; j < x.length; j++) {
          if (parts[side][j] > 0) {
            double share = length * moves[side][j] / parts[side][j];
            linear += share * scaledGradient(side, j) / parts[side][j];
            rest += nu * (share - Math.log1p(share));
          }
        }
      }
      if (linear + rest <= ARMIJO * linear) {
        break;
      }
    }
    return length;
  }

  /** Returns p² times the barrier's derivative in p (side 0), or the same for q (side 1). */
  private double scaledGradient(int side, int j) {
    double part = parts[side][j];
    return part == 0 ? 0 : part * (part * (cost(j) + (side == 0 ? -back[j] : back[j])) - nu);
  }

  private double cost(int j) {
    return problem.lambda() * problem.norm().weight(j);
  }

  /** Computes r, Aᴴr, the objective, and the gap to the dual value of r scaled to be feasible. */
  private void measure() {
    updateResidual();
    products.adjoint(residual, back);
    double scale = 1 / Math.max(1, problem.penalty().dualGauge(back));
    double misfit = problem.fidelity().value(residual);
    double penalty = problem.penalty().value(x);
    objective = misfit + penalty;
    gap = (1 - scale) * (1 - scale) * misfit + penalty - scale * Vectors.dot(x, back);
    gap = Math.max(gap, ROUNDING * objective);
  }

  /** The solver {@code l1-ls}: a barrier method with truncated Newton steps. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "l1-ls",
          "Truncated Newton interior-point method (Kim, Koh, Lustig, Boyd and Gorinevsky 2007)",
          Capabilities.serving(Model.LASSO)
              .with(Feature.REAL_X, Feature.NONNEGATIVE, Feature.WEIGHTS)
              .withPublishedStop(1e-3),
          List.of(GROWTH, ACCURACY, CG_STEPS),
          TruncatedNewton::new);
    }
  }
}
