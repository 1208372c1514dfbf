package dev.ell1.auto.internal.composite.interior;

import dev.ell1.auto.internal.composite.algebra.PenaltyCurvature;
import dev.ell1.auto.internal.composite.subproblem.Blocks;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The barrier of the norms in a penalty, with the scaling of Nesterov and Todd. A block with the
 * threshold t pairs two points of the second-order cone: (s, x) with s ≥ ‖x‖, and (t, σ), where −σ
 * tends to a subgradient of t‖x‖. The formulas are those of Vandenberghe, "The CVXOPT linear and
 * quadratic cone program solvers", 2010.
 */
final class ConeBarrier implements Barrier {
  /** A vector in every cone: a first coordinate for each block, and the rest by variable. */
  private static final class Cones {
    final double[] head;
    final double[] tail;

    Cones(int blocks, int variables) {
      head = new double[blocks];
      tail = new double[variables];
    }
  }

  private final Blocks blocks;
  private final int[] cones;
  private final Cones primal;
  private final Cones dual;
  private final Cones primalMove;
  private final Cones dualMove;

  /** The scaling is W = ηW̄, where W̄ is the hyperbolic rotation that takes (1, 0) to this. */
  private final Cones rotation;

  private final double[] eta;

  /** The point W·dual = W⁻¹·primal. */
  private final Cones scaled;

  /** The move of the dual point if the primal one stood still. */
  private final Cones aimed;

  private final Cones first;
  private final Cones second;
  private final PenaltyCurvature curvature;
  private final boolean[] vanishing;

  /** Starts at x and σ = 0, with about the given product in each cone. */
  ConeBarrier(Blocks blocks, double[] x, double product) {
    int count = blocks.count();
    this.blocks = blocks;
    cones = IntStream.range(0, count).filter(b -> blocks.threshold(b) > 0).toArray();
    primal = new Cones(count, x.length);
    dual = new Cones(count, x.length);
    primalMove = new Cones(count, x.length);
    dualMove = new Cones(count, x.length);
    rotation = new Cones(count, x.length);
    scaled = new Cones(count, x.length);
    aimed = new Cones(count, x.length);
    first = new Cones(count, x.length);
    second = new Cones(count, x.length);
    eta = new double[count];
    curvature = new PenaltyCurvature(blocks, x.length);
    vanishing = new boolean[count];
    System.arraycopy(x, 0, primal.tail, 0, x.length);
    for (int b : cones) {
      dual.head[b] = blocks.threshold(b);
      primal.head[b] = 2 * blocks.norm(b, x) + product / dual.head[b];
    }
  }

  /** Computes the scaling at the current point, and returns a copy of the curvature in x. */
  PenaltyCurvature rescale() {
    for (int b : cones) {
      double primalSize = Math.sqrt(determinant(b, primal));
      double dualSize = Math.sqrt(determinant(b, dual));
      double twiceGamma = Math.sqrt(2 + 2 * dot(b, primal, dual) / (primalSize * dualSize));
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        rotation.tail[v] = (primal.tail[v] / primalSize - dual.tail[v] / dualSize) / twiceGamma;
      }
      double square = blocks.dot(b, rotation.tail, rotation.tail);
      rotation.head[b] = Math.sqrt(1 + square);
      eta[b] = Math.sqrt(primalSize / dualSize);
      scale(b, 1, dual, scaled);
      double across = dualSize / primalSize;
      curvature.set(b, rotation.tail, across / (1 + 2 * square), across);
    }
    return curvature.copy();
  }

  /** Sets to 0 each block whose s fell faster in the last step than the slack of its σ. */
  void round(double[] x) {
    for (int b : cones) {
      if (vanishing[b]) {
        Arrays.fill(x, blocks.start(b), blocks.end(b), 0);
      }
    }
  }

  @Override
  public int degree() {
    return cones.length;
  }

  @Override
  public double complementarity(double length) {
    double sum = 0;
    for (int b : cones) {
      double firstOrder = dot(b, primal, dualMove) + dot(b, primalMove, dual);
      sum += dot(b, primal, dual) + length * (firstOrder + length * dot(b, primalMove, dualMove));
    }
    return sum;
  }

  @Override
  public double longestStep() {
    double fastest = 0;
    for (int b : cones) {
      fastest = Math.max(fastest, Math.max(fall(b, primal, primalMove), fall(b, dual, dualMove)));
    }
    return 1 / fastest;
  }

  @Override
  public void aim(double target, boolean corrected, double[] force) {
    for (int b : cones) {
      scale(b, -1, primalMove, first);
      scale(b, 1, dualMove, second);
      double weight = corrected ? 1 : 0;
      // Solve scaled ∘ ξ = target·e − first ∘ second in the Jordan product, with ξ left in first.
      double head = target - weight * dot(b, first, second);
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        first.tail[v] = -weight * (first.head[b] * second.tail[v] + second.head[b] * first.tail[v]);
      }
      double inner = blocks.dot(b, scaled.tail, first.tail);
      first.head[b] = (scaled.head[b] * head - inner) / determinant(b, scaled);
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        first.tail[v] = (first.tail[v] - first.head[b] * scaled.tail[v]) / scaled.head[b];
      }
      scale(b, -1, first, aimed);
      aimed.head[b] -= dual.head[b];
      // t is fixed, which eliminates s and passes the first coordinate on to the others.
      double passed = 2 * rotation.head[b] * aimed.head[b] / pivot(b);
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        aimed.tail[v] += passed * rotation.tail[v];
        force[v] += aimed.tail[v];
      }
    }
  }

  @Override
  public void follow(double[] move) {
    System.arraycopy(move, 0, primalMove.tail, 0, move.length);
    for (int v = 0; v < move.length; v++) {
      dualMove.tail[v] = aimed.tail[v] - dual.tail[v];
    }
    curvature.addProduct(-1, move, dualMove.tail);
    for (int b : cones) {
      double coupling = 2 * rotation.head[b] * blocks.dot(b, rotation.tail, move);
      primalMove.head[b] = (eta[b] * eta[b] * aimed.head[b] + coupling) / pivot(b);
    }
  }

  @Override
  public void advance(double length) {
    for (int b : cones) {
      double dualSlack = determinant(b, dual);
      double shrinkage = 1 + length * primalMove.head[b] / primal.head[b];
      primal.head[b] *= shrinkage;
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        primal.tail[v] += length * primalMove.tail[v];
        dual.tail[v] += length * dualMove.tail[v];
      }
      vanishing[b] = shrinkage < determinant(b, dual) / dualSlack;
    }
  }

  private double pivot(int b) {
    return 2 * rotation.head[b] * rotation.head[b] - 1;
  }

  private double dot(int b, Cones left, Cones right) {
    return left.head[b] * right.head[b] + blocks.dot(b, left.tail, right.tail);
  }

  private double determinant(int b, Cones point) {
    double norm = blocks.norm(b, point.tail);
    return (point.head[b] - norm) * (point.head[b] + norm);
  }

  /** Computes out ← W·in for the power 1, and out ← W⁻¹·in for the power −1. */
  private void scale(int b, int power, Cones in, Cones out) {
    double factor = power > 0 ? eta[b] : 1 / eta[b];
    double inner = blocks.dot(b, rotation.tail, in.tail);
    double share = power * in.head[b] + inner / (1 + rotation.head[b]);
    out.head[b] = factor * (rotation.head[b] * in.head[b] + power * inner);
    for (int v = blocks.start(b); v < blocks.end(b); v++) {
      out.tail[v] = factor * (in.tail[v] + share * rotation.tail[v]);
    }
  }

  /** Returns the inverse of the step at which a point leaves the cone, or at most 0 if it stays. */
  private double fall(int b, Cones point, Cones move) {
    double size = Math.sqrt(determinant(b, point));
    double head = (point.head[b] * move.head[b] - blocks.dot(b, point.tail, move.tail)) / size;
    double share = (head + move.head[b]) / (point.head[b] + size);
    double square = 0;
    for (int v = blocks.start(b); v < blocks.end(b); v++) {
      double rotated = move.tail[v] - share * point.tail[v];
      square += rotated * rotated;
    }
    return (Math.sqrt(square) - head) / size;
  }
}
