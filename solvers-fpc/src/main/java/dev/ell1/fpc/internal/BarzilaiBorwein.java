package dev.ell1.fpc.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Context;
import dev.ell1.spi.Option;
import java.util.List;
import java.util.stream.Stream;

/**
 * Algorithm 3.3: the step (3.8), guarded by a non-monotone line search.
 *
 * <p>A gap of 1e-8 needs steps that change the objective by 1e-16 of itself. So the search never
 * forms the objective: it works with changes, and with the room between it and the reference C.
 */
public class BarzilaiBorwein extends FixedPointContinuation {
  private static final Option<Double> MEMORY =
      Option.real("memory", "[0, 1)", "the weight of past objectives in the search; 0 is monotone")
          .withDefault(0.85);
  private static final Option<Double> ARMIJO =
      Option.real("armijo", "(0, 1)", "the share of the predicted decrease that a step must give")
          .withDefault(1e-3);
  private static final Option<Double> BACKTRACK =
      Option.real("backtrack", "(0, 1)", "the factor on a step that fails").withDefault(0.5);
  private static final Option<Integer> TRIES =
      Option.integer("tries", "[1, 100]", "the failures after which the fixed step is taken")
          .withDefault(5);
  static final List<Option<?>> SEARCH = List.of(MEMORY, ARMIJO, BACKTRACK, TRIES);

  private final double memory = context.option(MEMORY);
  private final double armijo = context.option(ARMIJO);
  private final double backtrack = context.option(BACKTRACK);
  private final int tries = context.option(TRIES);
  final double[] direction = new double[x.length];
  final double[] image = new double[residual.length];
  private double tau;
  private double weightSum; // Q
  private double room; // C − f(x)

  BarzilaiBorwein(Context context) {
    super(context);
    beginStage();
  }

  @Override
  final void beginStage() {
    tau = fixedStep;
    weightSum = 1;
    room = 0;
  }

  @Override
  double move() {
    findDirection(tau);
    double slope = -Vectors.dot(back, direction);
    double curvature = Vectors.dot(image, image);
    double predicted = slope + stageLambda * normChange(1);
    double change = predicted + curvature / 2;
    double alpha = 1;
    for (int tried = 1; !(change <= room + armijo * alpha * predicted); tried++) {
      if (tried == tries) {
        return fallBack(alpha * tau);
      }
      alpha *= backtrack;
      change = alpha * (slope + alpha * curvature / 2) + stageLambda * normChange(alpha);
    }
    return accept(alpha, change);
  }

  /**
   * Takes the fixed step, which always descends, at the price of one more product. In a flat valley
   * (3.8) would then propose the step that has just failed, for ever. So except as printed, the
   * next step is no longer than the search had come down to.
   */
  private double fallBack(double reached) {
    findDirection(fixedStep);
    double smooth = Vectors.dot(image, image) / 2 - Vectors.dot(back, direction);
    double distance = accept(1, smooth + stageLambda * normChange(1));
    tau = published ? tau : Math.min(tau, Math.max(fixedStep, reached));
    return distance;
  }

  private void findDirection(double length) {
    shrink(length);
    Vectors.subtract(next, x, direction);
    products.apply(direction, image);
  }

  private double accept(double alpha, double change) {
    Vectors.combine(1 - alpha, x, alpha, next, x);
    Vectors.axpy(-alpha, image, residual);
    double past = memory * weightSum;
    weightSum = past + 1;
    room = Math.max(0, past * (room - change) / weightSum);
    double distance = Vectors.norm(direction);
    double quotient = Math.pow(distance / Vectors.norm(image), 2);
    tau = Double.isFinite(quotient) ? quotient : fixedStep;
    return alpha * distance;
  }

  /** Returns ‖x + αd‖w − ‖x‖w, with an error that is small beside αd rather than beside x. */
  private double normChange(double alpha) {
    int width = norm.field().width();
    double sum = 0;
    for (int j = 0; j < x.length / width; j++) {
      double before = 0;
      double after = 0;
      double difference = 0;
      for (int k = j * width; k < (j + 1) * width; k++) {
        double move = alpha * direction[k];
        before += x[k] * x[k];
        after += (x[k] + move) * (x[k] + move);
        difference += move * (2 * x[k] + move);
      }
      if (difference != 0) {
        sum += norm.weight(j) * difference / (Math.sqrt(before) + Math.sqrt(after));
      }
    }
    return sum;
  }

  /** The solver {@code fpc-bb}: fixed-point continuation with Barzilai-Borwein steps. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "fpc-bb",
          "Fixed-point continuation with Barzilai-Borwein steps (Hale, Yin and Zhang 2010)",
          FixedPointContinuation.CAPABILITIES,
          Stream.concat(FixedPointContinuation.OPTIONS.stream(), SEARCH.stream()).toList(),
          BarzilaiBorwein::new);
    }
  }
}
