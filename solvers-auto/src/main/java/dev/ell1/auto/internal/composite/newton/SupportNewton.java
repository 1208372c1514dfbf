package dev.ell1.auto.internal.composite.newton;

import dev.ell1.auto.internal.composite.algebra.FactoredSystem;
import dev.ell1.auto.internal.composite.algebra.Hessian;
import dev.ell1.auto.internal.composite.algebra.PenaltyCurvature;
import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.linear.Vectors;
import dev.ell1.toolbox.ConjugateGradients;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A Newton step on the blocks of a {@link QuadraticModel} that are neither 0 nor at a bound, where
 * the penalty is smooth. It is what settles nearly dependent columns, on which descent crawls.
 */
final class SupportNewton {
  /** This share of the diagonal is added, so that a singular support gives a long finite step. */
  private static final double SHIFT = 1e-13;

  /** The same where the support outnumbers the rows, and the factor is of the shift's inverse. */
  private static final double WIDE_SHIFT = 1e-10;

  private static final double ITERATIVE_ACCURACY = 1e-5;
  private static final int MOST_HALVINGS = 12;

  private final QuadraticModel model;
  private final Blocks blocks;
  private final int[] variables;
  private final double[] point;
  private final Hessian hessian;

  SupportNewton(QuadraticModel model) {
    Blocks all = model.blocks;
    this.model = model;
    this.blocks = new Blocks(all.count());
    int[] chosen = new int[model.x.length];
    int size = 0;
    for (int b = 0; b < all.count(); b++) {
      double first = model.x[all.start(b)] + model.d[all.start(b)];
      boolean inside = first > all.lower(b) && first < all.upper(b);
      if (inside && (all.threshold(b) == 0 || !model.isZero(all.start(b), all.end(b)))) {
        blocks.add(all.size(b), all.threshold(b), all.ridge(b), all.lower(b), all.upper(b));
        for (int v = all.start(b); v < all.end(b); v++) {
          chosen[size++] = v;
        }
      }
    }
    this.variables = Arrays.copyOf(chosen, size);
    this.point = Arrays.stream(variables).mapToDouble(v -> model.x[v] + model.d[v]).toArray();
    this.hessian = model.hessian.select(variables);
  }

  /** Returns the work of a step by a factorisation, or +∞ if there can be none. */
  double factorCost() {
    return FactoredSystem.cost(hessian.root(), hessian.coupled() != null);
  }

  /** Returns true if another step had the same support. */
  boolean hasSupportOf(SupportNewton other) {
    return Arrays.equals(variables, other.variables);
  }

  /** Factors the Newton equations. */
  FactoredSystem factor() {
    return FactoredSystem.factor(hessian, penaltyCurvature(), model.work);
  }

  /** Steps by a factor for this support, which may be from a point nearby. */
  void stepBy(FactoredSystem system) {
    double[] direction = new double[variables.length];
    system.solve(descent(), direction);
    search(followPath(system, direction));
  }

  /** Steps by conjugate gradients, with about the given work. */
  void stepIteratively(double allowance) {
    PenaltyCurvature theta = penaltyCurvature();
    double[] inverseDiagonal = new double[variables.length];
    for (int b = 0; b < blocks.count(); b++) {
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        double entry = hessian.diagonal()[v] + theta.entry(b, v, v);
        inverseDiagonal[v] = entry > 0 ? 1 / entry : 0;
      }
    }
    double[] image = new double[model.image.length];
    ConjugateGradients solver =
        new ConjugateGradients(
            (v, out) -> {
              hessian.image(v, image);
              hessian.root().adjoint(image, out);
              theta.addProduct(1, v, out);
            },
            inverseDiagonal);
    solver.start(descent());
    double goal = ITERATIVE_ACCURACY * solver.residualNorm();
    double limit = model.work.spent() + allowance;
    double[] direction = new double[variables.length];
    boolean moving = true;
    while (moving && solver.residualNorm() > goal && model.work.spent() < limit) {
      moving = solver.step(direction);
    }
    search(direction);
  }

  private PenaltyCurvature penaltyCurvature() {
    PenaltyCurvature theta = new PenaltyCurvature(blocks, variables.length);
    double shift = variables.length > model.image.length ? WIDE_SHIFT : SHIFT;
    for (int b = 0; b < blocks.count(); b++) {
      theta.set(b, point, 0, blocks.threshold(b) / blocks.norm(b, point));
      theta.add(b, Math.max(blocks.ridge(b), shift * theta.meanAlong(b, hessian.diagonal())));
    }
    return theta;
  }

  /** Returns minus the gradient of the model on the support. */
  private double[] descent() {
    double[] descent = new double[variables.length];
    hessian.root().adjoint(model.image, descent);
    for (int b = 0; b < blocks.count(); b++) {
      double norm = blocks.norm(b, point);
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        double slope = norm == 0 ? 0 : blocks.threshold(b) * (point[v] / norm);
        descent[v] = model.z[variables[v]] - descent[v] - slope - blocks.ridge(b) * point[v];
      }
    }
    return descent;
  }

  /**
   * Follows the Newton direction until a block reaches 0 or a bound, holds that block there, and
   * goes on towards the minimum over the others. Returns the whole move. Holding a variable is a
   * rank-one change of the inverse, so one factor serves the whole path.
   */
  private double[] followPath(FactoredSystem system, double[] remaining) {
    double[] move = new double[point.length];
    boolean[] held = new boolean[blocks.count()];
    List<double[]> corrections = new ArrayList<>();
    double allowance = 4 * factorCost();
    while (true) {
      int blocking = -1;
      double length = 1;
      for (int b = 0; b < blocks.count(); b++) {
        double reach = held[b] ? 1 : reach(b, move, remaining);
        if (reach < length) {
          length = reach;
          blocking = b;
        }
      }
      Vectors.axpy(length, remaining, move);
      if (blocking < 0) {
        break;
      }
      Vectors.scale(1 - length, remaining, remaining);
      held[blocking] = true;
      for (int v = blocks.start(blocking); v < blocks.end(blocking) && allowance > 0; v++) {
        double wanted = blocks.size(blocking) == 1 ? 0 : -point[v] - move[v];
        double cost = system.solveCost() + (double) corrections.size() * point.length;
        model.work.add(cost);
        allowance = hold(system, v, wanted, remaining, corrections) ? allowance - cost : 0;
      }
      if (allowance <= 0) {
        break;
      }
    }
    for (int b = 0; b < blocks.count(); b++) {
      for (int v = blocks.start(b); v < blocks.end(b) && held[b]; v++) {
        // A variable that is held at a bound has moved away from 0. The others get an exact 0.
        boolean atZero = blocks.size(b) > 1 || Math.abs(point[v] + move[v]) < Math.abs(move[v]);
        move[v] = atZero && blocks.threshold(b) > 0 ? -point[v] : move[v];
      }
    }
    return move;
  }

  /** Returns the share of the remaining step at which a block reaches 0 or a bound, at most 1. */
  private double reach(int block, double[] move, double[] remaining) {
    double reach = 1;
    double inwards = -blocks.dot(block, point, remaining);
    if (blocks.threshold(block) > 0 && inwards > 0) {
      reach = (blocks.dot(block, point, point) + blocks.dot(block, point, move)) / inwards;
    }
    int v = blocks.start(block);
    if (remaining[v] != 0) {
      double bound = remaining[v] > 0 ? blocks.upper(block) : blocks.lower(block);
      reach = Math.min(reach, (bound - point[v] - move[v]) / remaining[v]);
    }
    return Math.max(0, reach);
  }

  /** Changes the remaining step, at least cost, so that one variable moves as wanted. */
  private static boolean hold(
      FactoredSystem system, int v, double wanted, double[] remaining, List<double[]> corrections) {
    double[] unit = new double[remaining.length];
    double[] response = new double[remaining.length];
    unit[v] = 1;
    system.solve(unit, response);
    for (double[] earlier : corrections) {
      Vectors.axpy(-earlier[v], earlier, response);
    }
    if (!(response[v] > 0)) {
      return false;
    }
    Vectors.axpy((wanted - remaining[v]) / response[v], response, remaining);
    Vectors.scale(1 / Math.sqrt(response[v]), response, response);
    corrections.add(response);
    return true;
  }

  /** Halves the step until it lowers the model. A block that would pass through 0 stops there. */
  private void search(double[] direction) {
    double[] move = new double[model.x.length];
    for (int k = 0; k < MOST_HALVINGS; k++) {
      for (int b = 0; b < blocks.count(); b++) {
        boolean crosses =
            blocks.threshold(b) > 0
                && blocks.dot(b, point, point) + blocks.dot(b, point, direction) <= 0;
        for (int v = blocks.start(b); v < blocks.end(b); v++) {
          move[variables[v]] = crosses ? -point[v] : direction[v];
        }
      }
      if (model.tryMove(move)) {
        return;
      }
      Vectors.scale(k < 3 ? 0.5 : 0.2, direction, direction);
    }
  }
}
