package dev.ell1.auto.internal.activeset.interior;

import dev.ell1.auto.internal.activeset.normal.BlockDiagonal;
import dev.ell1.auto.internal.activeset.normal.NormalEquations;
import dev.ell1.auto.internal.activeset.state.Point;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/**
 * Solves the reduced Newton system (E + CDCᵀ)dy = ρ − Ch of one step, with dz = Cᵀdy. Late in a
 * solve the factor has lost digits, and a solution is refined with it as a preconditioner.
 */
final class DirectionSolver {
  /** Conjugate gradients gain little after this many steps. */
  private static final int MOST_STEPS = 20;

  final double[] dy;
  final double[] dz;
  private final NormalEquations equations;
  private final double[] zero;
  private final double[] change;
  private final double[] rest;
  private final double[] image;
  private final Point fresh;
  private final Point search;

  DirectionSolver(NormalEquations equations, int values, int length) {
    this.equations = equations;
    this.dy = new double[length];
    this.dz = new double[values];
    this.zero = new double[values];
    this.change = new double[values];
    this.rest = new double[length];
    this.image = new double[length];
    this.fresh = new Point(new double[values], new double[length]);
    this.search = new Point(new double[values], new double[length]);
  }

  /** Solves once with the factor. */
  void solve(double[] rho, double[] h) {
    Vectors.copy(rho, dy);
    equations.solve(dy, h, dz);
  }

  /** Solves once with the factor, for h = 0. */
  void solve(double[] rho) {
    solve(rho, zero);
  }

  /** Mends dz = Cᵀdy, which holds only to the factor's accuracy if dz was the unknown. */
  void refineDual(BlockDiagonal d) {
    if (equations.byColumns) {
      equations.block.adjoint(dy, fresh.x());
      Vectors.subtract(fresh.x(), dz, fresh.x());
      Vectors.axpy(1, fresh.x(), dz);
      d.apply(fresh.x(), change);
      Arrays.fill(fresh.y(), 0);
      equations.solve(fresh.y(), change, fresh.x());
      Vectors.axpy(1, fresh.y(), dy);
      Vectors.axpy(1, fresh.x(), dz);
    }
  }

  /**
   * Takes preconditioned conjugate gradient steps, until the residual's norm is within the goal.
   */
  void refinePrimal(double[] rho, double[] h, BlockDiagonal d, BlockDiagonal e, double goal) {
    multiply(new Point(dz, dy), d, e);
    Vectors.subtract(rho, image, rest);
    equations.block.accumulate(-1, h, rest);
    double curvature = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && Vectors.norm(rest) > goal; step++) {
      Vectors.copy(rest, fresh.y());
      equations.solve(fresh.y(), zero, fresh.x());
      double share = -Vectors.dot(fresh.y(), image) / curvature;
      Vectors.combine(1, fresh.y(), share, search.y(), search.y());
      Vectors.combine(1, fresh.x(), share, search.x(), search.x());
      multiply(search, d, e);
      curvature = Vectors.dot(search.y(), image);
      if (!(curvature > 0)) {
        return;
      }
      double length = Vectors.dot(search.y(), rest) / curvature;
      Vectors.axpy(length, search.y(), dy);
      Vectors.axpy(length, search.x(), dz);
      Vectors.axpy(-length, image, rest);
    }
  }

  /** Computes image ← Eu + CDv, for the point (v, u) with v = Cᵀu. */
  private void multiply(Point point, BlockDiagonal d, BlockDiagonal e) {
    e.apply(point.y(), image);
    d.apply(point.x(), change);
    equations.block.accumulate(1, change, image);
  }
}
