package dev.ell1.auto.internal.composite.interior;

import dev.ell1.auto.internal.composite.algebra.FactoredSystem;
import dev.ell1.auto.internal.composite.algebra.Hessian;
import dev.ell1.auto.internal.composite.algebra.PenaltyCurvature;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/** The equations Θ·dx − Aᵀdy = g and A·dx + dy/c = h of one interior point step, factored. */
final class Equations {
  private final Hessian hessian;
  private final PenaltyCurvature theta;
  private final FactoredSystem system;
  private final double[] roots;

  /** Takes the factor of Θ and of the Hessian with the curvatures c. */
  Equations(Hessian hessian, PenaltyCurvature theta, FactoredSystem system, double[] curvature) {
    this.hessian = hessian;
    this.theta = theta;
    this.system = system;
    this.roots = Arrays.stream(curvature).map(Math::sqrt).toArray();
  }

  /** Solves, with some rounds of iterative refinement. It overwrites g and h. */
  void solve(double[] g, double[] h, int refinements, double[] dx, double[] dy) {
    Vectors.multiply(roots, h, h);
    Arrays.fill(dx, 0);
    Arrays.fill(dy, 0);
    double[] d = new double[g.length];
    double[] w = new double[h.length];
    double[] back = new double[g.length];
    for (int round = 0; ; round++) {
      system.solve(g, h, d, w);
      Vectors.axpy(1, d, dx);
      Vectors.axpy(1, w, dy);
      if (round == refinements) {
        break;
      }
      hessian.root().adjoint(w, back);
      Vectors.axpy(1, back, g);
      theta.addProduct(-1, d, g);
      Vectors.axpy(-1, w, h);
      hessian.image(d, w);
      Vectors.axpy(-1, w, h);
    }
    Vectors.multiply(roots, dy, dy);
  }
}
