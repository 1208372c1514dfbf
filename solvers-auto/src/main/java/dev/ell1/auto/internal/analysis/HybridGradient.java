package dev.ell1.auto.internal.analysis;

import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.analysis.OperatorPair;
import dev.ell1.operators.internal.analysis.StepMetric;
import dev.ell1.spi.Signal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The primal-dual hybrid gradient method (A. Chambolle and T. Pock, "A first-order primal-dual
 * algorithm for convex problems with applications to imaging", Journal of Mathematical Imaging and
 * Vision 40, 2011), over-relaxed by ρ, in a {@link StepMetric} M ≥ αAᴴA + βKᴴK. With equality it is
 * ADMM.
 *
 * <pre>
 * u = M⁻¹(Aᴴy − Kᴴz)
 * y′ = prox of αf* at y + α(b − A(x + 2u));   z′ = clip(z + βK(x + 2u))
 * (x, y, z) ← (x, y, z) + ρ(u, y′ − y, z′ − z)
 * </pre>
 *
 * <p>Bounds on x have a dual w, which steps as z does, with I for K and γ for β.
 */
final class HybridGradient implements AnalysisMethod {
  /** Up to 2 converges. Nearer to 2 it gains little, and stiff components die out slowly. */
  private static final double RELAXATION = 1.8;

  /** α‖A‖² as a multiple of β‖K‖², where M holds AᴴA and where it holds only its bound. */
  private static final double FOLLOWED_DATA = 100;

  private static final double BOUNDED_DATA = 0.6;

  /** γ as a multiple of α‖A‖² + β‖K‖², as measured on pictures and volumes. */
  private static final double BOUNDS = 0.03;

  /** β is reset at doubling intervals, and after this step only if it is far off. */
  private static final long SETTLED = 160;

  private static final double FAR_OFF = 4;

  /** The mean group of Kx counts as at least this share of the size that the data suggest. */
  private static final double FLATTEST = 1e-7;

  /** The first guesses at the true gap over its estimate, as measured on photographs and MRI. */
  private static final double FOLLOWED_GAP_PER_ESTIMATE = 4.8;

  private static final double BOUNDED_GAP_PER_ESTIMATE = 25;

  /** Every this many steps one is not relaxed, so that its point can be judged. */
  private static final int STEPS_PER_LOOK = 10;

  /** Fewer leave an overshoot that shows in a gap of 1e-3, and more gain nothing. */
  private static final int POLISH_ROUNDS = 9;

  private final AnalysisState state;
  private final OperatorPair pair;
  private final StepMetric metric;
  private final DualAscent ascent;
  private final CheckTiming timing;
  private final double dataNorm;

  /** b − Ax. */
  private final double[] residual;

  private final double[] trial;
  private final double[] back;
  private final double[] u;
  private final double[] image;

  /** As long as z, which for a frame is many pictures, so it is let go during a certificate. */
  private double[] differences;

  private double alpha;
  private double beta;
  private double gamma;

  /** The dual of the bounds, which is empty without any. */
  private final double[] w;

  private long steps;
  private long nextTuning;

  HybridGradient(AnalysisState state) {
    this.state = state;
    pair = state.pair;
    metric = StepMetric.of(pair);
    ascent = new DualAscent(state.groups, metric.partWeights(), pair.execution);
    back = new double[pair.xLength];
    u = new double[pair.xLength];
    image = new double[pair.yLength];
    differences = new double[pair.zLength];
    timing =
        new CheckTiming(
            state.context.tolerance(),
            metric.followsOperator() ? FOLLOWED_GAP_PER_ESTIMATE : BOUNDED_GAP_PER_ESTIMATE);
    residual = new double[pair.yLength];
    trial = new double[pair.yLength];
    w = new double[state.box == null ? 0 : pair.xLength];
    double[] data = state.b;
    if (Vectors.norm(data) == 0 && state.fidelity.hasCurvature()) {
      // Labels are not on the scale of Ax, but Newton's step from 0 is.
      data = new double[trial.length];
      state.fidelity.subgradient(state.b, data);
      Vectors.scale(1 / meanCurvature(), data, data);
    }
    dataNorm = Vectors.norm(data);
    if (!state.context.hasStartX()) {
      pair.a.adjoint(data, state.x);
    }
    pair.a.apply(state.x, residual);
    double norm = Vectors.norm(residual);
    double length =
        state.context.hasStartX() || norm == 0 ? 1 : Vectors.dot(residual, data) / norm / norm;
    Vectors.scale(length, state.x, state.x);
    Vectors.combine(1, state.b, -length, residual, residual);
    tune();
  }

  @Override
  public Signal step() {
    boolean looks = ++steps % STEPS_PER_LOOK == 0;
    double rho = looks ? 1 : RELAXATION;
    solveMetric(state.y, state.z, w);
    Vectors.combine(1, state.x, 2, u, back);
    for (int j = 0; state.box != null && j < w.length; j++) {
      double point = back[j] + w[j] / gamma;
      double beyond =
          Math.max(0, point - state.box.upper(j)) + Math.min(0, point - state.box.lower(j));
      w[j] = (1 - rho) * w[j] + rho * gamma * beyond;
    }
    pair.k.apply(back, differences);
    ascent.step(state.z, beta, differences, rho, state.lambda);
    Vectors.combine(1, state.y, alpha, residual, trial);
    Vectors.axpy(-2 * alpha, image, trial);
    state.fidelity.proxConjugate(trial, alpha, trial);
    Vectors.combine(1 - rho, state.y, rho, trial, state.y);
    Vectors.axpy(rho, u, state.x);
    Vectors.axpy(-rho, image, residual);
    if (!looks) {
      return Signal.CONTINUE;
    }
    double estimate = estimateGap();
    if (timing.isDue(steps, estimate)) {
      Certificate certificate = certify();
      if (timing.hasStalled(steps, estimate, certificate.error())
          && !state.isOptimal(certificate)) {
        return Signal.STALLED;
      }
    }
    if (steps >= nextTuning) {
      tune();
    }
    return Signal.CONTINUE;
  }

  /** Computes u and its image. */
  private void solveMetric(double[] y, double[] z, double[] force) {
    pair.k.adjoint(z, back);
    if (force.length > 0) {
      Vectors.axpy(1, force, back);
    }
    metric.solve(y, back, u, image);
  }

  /** Returns the relative gap that the point would have if it were feasible on both sides. */
  private double estimateGap() {
    pair.k.apply(state.x, differences);
    double penalty = state.lambda * state.groups.sum(differences, 0);
    double slack = penalty - Vectors.dot(state.z, differences);
    double gap = slack + Math.abs(state.fidelity.gap(residual, state.y));
    return gap / (penalty + state.fidelity.value(residual));
  }

  private Certificate certify() {
    double[] dual = polishedDual();
    differences = new double[0];
    pair.a.apply(state.x, residual);
    Vectors.subtract(state.b, residual, residual);
    double excess = state.fidelity.excess(residual);
    Vectors.copy(state.x, u);
    if (excess > 0 && pair.operator.hasOrthonormalRows()) {
      pair.a.adjoint(residual, back);
      Vectors.axpy(excess / Vectors.norm(residual), back, u);
    }
    for (int j = 0; state.box != null && j < w.length; j++) {
      u[j] = w[j] > 0 ? state.box.upper(j) : w[j] < 0 ? state.box.lower(j) : u[j];
    }
    Certificate certificate = state.certify(u, dual);
    differences = new double[pair.zLength];
    return certificate;
  }

  /** Returns a polished copy of the dual point, stacked. */
  private double[] polishedDual() {
    double[] y = state.y.clone();
    double[] z = state.z.clone();
    polish(y, z);
    return AnalysisState.stack(y, z);
  }

  /**
   * Brings (y, z) close to both Aᴴy = Kᴴz and the balls of radius λ, by alternating projections
   * with Nesterov's momentum. The certificate scales the dual point until its worst group fits, so
   * without this a single pixel would decide the bound.
   */
  private void polish(double[] y, double[] z) {
    double[] lastY = new double[y.length];
    double[] lastZ = new double[z.length];
    double[] force = w.clone();
    double[] lastForce = new double[w.length];
    for (int round = 0; round < POLISH_ROUNDS; round++) {
      solveMetric(y, z, force);
      pair.k.apply(u, differences);
      Vectors.axpy(-alpha, image, y);
      state.fidelity.clipDual(y, y);
      Arrays.setAll(
          force,
          j -> Math.signum(w[j]) * Math.max(0, Math.signum(w[j]) * (force[j] + gamma * u[j])));
      double radius = round < POLISH_ROUNDS - 1 ? state.lambda : Double.POSITIVE_INFINITY;
      ascent.step(z, beta, differences, 1, radius);
      if (round < POLISH_ROUNDS - 2) {
        extrapolate(round / (round + 3.0), y, lastY);
        extrapolate(round / (round + 3.0), z, lastZ);
        extrapolate(round / (round + 3.0), force, lastForce);
      }
    }
  }

  private static void extrapolate(double momentum, double[] now, double[] before) {
    for (int p = 0; p < now.length; p++) {
      double value = now[p];
      now[p] = value + momentum * (value - before[p]);
      before[p] = value;
    }
  }

  /** With β = λ/mean‖(Kx)_g‖, one step can move a typical group of z across its ball. */
  private void tune() {
    nextTuning = Math.max(STEPS_PER_LOOK, 2 * steps);
    pair.k.apply(state.x, differences);
    double ratio = pair.kNorm() / pair.aNorm();
    double least = FLATTEST * ratio * dataNorm / Math.sqrt(pair.xLength);
    double mean = state.groups.sum(differences, 0) / state.groups.count();
    double wanted = sharpness() * state.lambda / Math.max(mean, least);
    if (steps > SETTLED && wanted < FAR_OFF * beta && beta < FAR_OFF * wanted) {
      return;
    }
    beta = wanted;
    double balanced = beta * ratio * ratio;
    alpha = (metric.followsOperator() ? FOLLOWED_DATA : BOUNDED_DATA) * balanced;
    double epsilon = state.model.epsilon();
    if (state.fidelity.isSmooth()) {
      alpha = Math.min(alpha, meanCurvature());
    } else if (!state.fidelity.isConstraint()) {
      alpha =
          beta
              / state.lambda
              * ratio
              * IntStream.range(0, trial.length)
                  .mapToDouble(state.fidelity::weight)
                  .average()
                  .orElseThrow();
    } else if (epsilon > 0) {
      // At the optimum, y is the residual times ‖y‖/ε.
      alpha = Math.min(alpha, Math.max(BOUNDED_DATA * balanced, Vectors.norm(state.y) / epsilon));
    }
    gamma =
        w.length == 0
            ? 0
            : BOUNDS * (beta * pair.kNorm() * pair.kNorm() + alpha * pair.aNorm() * pair.aNorm());
    metric.setWeights(alpha, beta, gamma);
  }

  /** Where a loss is linear, the secant through 0 stands in for its curvature. */
  private double meanCurvature() {
    if (!state.fidelity.hasCurvature()) {
      return 1;
    }
    double[] curvature = new double[trial.length];
    state.fidelity.curvature(residual, curvature);
    state.fidelity.subgradient(residual, trial);
    return IntStream.range(0, trial.length)
        .mapToDouble(
            i ->
                curvature[i] > 0 || trial[i] == 0 ? curvature[i] : Math.abs(trial[i] / residual[i]))
        .average()
        .orElseThrow();
  }

  /**
   * The last digits depend on the small groups, which need a longer step: 1 up to a tolerance of
   * 1e-4, and 4 from 1e-7 on. A frame's coarse levels already get longer steps from the metric.
   */
  private double sharpness() {
    double digits = -Math.log10(state.context.tolerance());
    return Math.max(1, Math.min(4, digits - 3)) / (metric.partWeights().length > 1 ? 2 : 1);
  }
}
