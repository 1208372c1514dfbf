package dev.ell1.analysis.internal;

import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.analysis.Metric;
import dev.ell1.operators.internal.analysis.Pencil;
import dev.ell1.spi.Signal;

/** EXPERIMENT. */
final class PrimalDual implements Method {
  static double P(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }

  private final double RELAXATION = P("rho", 1.9);

  private final AnalysisState state;
  private final Pencil pencil;
  private final Metric metric;
  private final DualAscent ascent;
  private final double[] x, y, z, ax, u, au, back, ahead, w, v, py, pz, py0, pz0;
  private double alpha;
  private double beta;
  private long steps;
  private long nextTuning;
  private long nextCheck = (long) P("first", 20);
  private final long t0 = System.nanoTime();

  PrimalDual(AnalysisState state) {
    this.state = state;
    pencil = state.pencil;
    metric = Metric.of(pencil);
    ascent = new DualAscent(state.groups, state.lambda, metric.partWeights(), pencil.execution);
    x = state.x;
    y = state.y;
    z = state.z;
    ax = new double[y.length];
    au = new double[y.length];
    v = new double[y.length];
    py = new double[y.length];
    py0 = new double[y.length];
    u = new double[x.length];
    back = new double[x.length];
    ahead = new double[x.length];
    w = new double[z.length];
    pz = new double[z.length];
    pz0 = new double[z.length];
    if (!state.context.hasStartX()) {
      pencil.a.adjoint(state.b, x);
      pencil.a.apply(x, ax);
      double norm = Vectors.norm(ax);
      double length = norm > 0 ? Vectors.dot(ax, state.b) / norm / norm : 0;
      Vectors.scale(length, x, x);
      Vectors.scale(length, ax, ax);
    } else {
      pencil.a.apply(x, ax);
    }
  }

  @Override
  public Signal step() {
    if (steps == nextTuning) {
      tune();
      nextTuning = steps < P("lasttune", 160) ? Math.max(10, 2 * steps) : -1;
    }
    steps++;
    double rho = steps == nextCheck ? 1 : RELAXATION;
    pencil.k.adjoint(z, back);
    metric.solve(y, back, u, au);
    Vectors.combine(1, x, 2, u, ahead);
    pencil.k.apply(ahead, w);
    ascent.step(z, beta, w, rho);
    Vectors.combine(1, y, alpha, state.b, v);
    Vectors.axpy(-alpha, ax, v);
    Vectors.axpy(-2 * alpha, au, v);
    state.fidelity.proxConjugate(v, alpha, v);
    Vectors.combine(1 - rho, y, rho, v, y);
    Vectors.axpy(rho, u, x);
    Vectors.axpy(rho, au, ax);
    if (steps == nextCheck) {
      check();
    }
    return Signal.CONTINUE;
  }

  private void tune() {
    pencil.k.apply(x, w);
    double mean = state.groups.sum(w, 0) / state.groups.count();
    beta = P("s", 2) * state.lambda / mean;
    double ratio = metric.followsOperator() ? P("follow", 100) : P("bound", 3);
    alpha = ratio * beta / pencil.aNorm() / pencil.aNorm();
    double eps = state.model.epsilon();
    double curvature =
        state.fidelity.isSmooth()
            ? P("curv", 1)
            : eps > 0 ? Math.max(beta, Vectors.norm(y) / eps) : Double.POSITIVE_INFINITY;
    alpha = Math.min(alpha, curvature);
    metric.setWeights(alpha, beta);
  }

  private void check() {
    long t1 = System.nanoTime();
    Vectors.copy(y, py);
    Vectors.copy(z, pz);
    Vectors.copy(y, py0);
    Vectors.copy(z, pz0);
    int rounds = (int) P("rounds", 10);
    double over = P("over", 1), mom = P("mom", 1);
    double pa = P("pa", 1);
    if (pa != 1) metric.setWeights(alpha * pa, beta);
    for (int i = 0; i < rounds; i++) {
      pencil.k.adjoint(pz, back);
      metric.solve(py, back, u, au);
      pencil.k.apply(u, w);
      double o = i < rounds - 2 && i > 0 ? over : 1;
      Vectors.axpy(-o * alpha * pa, au, py);
      if (i < rounds - 1 || P("lastclip", 0) > 0) ascent.step(pz, o * beta, w, 1);
      else {
        double[] pw = metric.partWeights();
        int part = pz.length / pw.length;
        for (int p = 0; p < pz.length; p++) pz[p] += beta * pw[p / part] * w[p];
      }
      double push = i < rounds - 2 ? mom * i / (i + 3.0) : 0;
      if (mom > 0) {
        extrapolate(push, py, py0);
        extrapolate(push, pz, pz0);
      }
    }
    if (pa != 1) metric.setWeights(alpha, beta);
    Vectors.copy(x, ahead);
    if (state.fidelity.isConstraint() && pencil.operator.hasOrthonormalRows()) {
      Vectors.subtract(state.b, ax, v);
      double n = Vectors.norm(v);
      pencil.a.adjoint(v, back);
      if (n > 0) Vectors.axpy(state.fidelity.excess(v) / n, back, ahead);
    }
    long t2 = System.nanoTime();
    Certificate c = state.certify(ahead, py, pz);
    if (P("log", 0) > 0)
      System.err.printf(
          "k %d P %.7g D %.7g gap %.2e inf %.1e beta %.3g alpha %.3g at %d ms polish %d cert %d%n",
          steps,
          c.objective(),
          c.dualValue(),
          c.gap(),
          c.infeasibility(),
          beta,
          alpha,
          (t1 - t0) / 1000000,
          (t2 - t1) / 1000000,
          (System.nanoTime() - t2) / 1000000);
    nextCheck = steps + Math.max((long) P("every", 20), steps / 4);
  }

  private static void extrapolate(double push, double[] now, double[] before) {
    for (int p = 0; p < now.length; p++) {
      double value = now[p];
      now[p] = value + push * (value - before[p]);
      before[p] = value;
    }
  }
}
