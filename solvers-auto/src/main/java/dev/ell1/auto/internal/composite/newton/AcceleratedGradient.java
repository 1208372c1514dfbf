package dev.ell1.auto.internal.composite.newton;

import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.linear.Vectors;
import java.util.Arrays;

/**
 * The descent for an operator without columns: accelerated proximal gradient steps, scaled by the
 * diagonal of the Hessian, with backtracking and the gradient restart of O'Donoghue and Candès. A
 * step takes two products.
 */
final class AcceleratedGradient implements Descent {
  private static final int STEPS_PER_CYCLE = 20;

  /** The step grows by this factor each time, since a sparse point sees little of the curvature. */
  private static final double GROWTH = 1.05;

  private final QuadraticModel model;
  private final Blocks blocks;
  private final double[] scales;
  private final double[] velocity;
  private final double[] velocityImage;
  private final double[] pull;
  private final double[] next;
  private final double[] move;
  private final double[] moveImage;
  private double lipschitz = 1;
  private int age;

  AcceleratedGradient(QuadraticModel model) {
    this.model = model;
    this.blocks = model.blocks;
    double[] diagonal = model.hessian.diagonal();
    this.scales = new double[blocks.count()];
    for (int b = 0; b < scales.length; b++) {
      for (int v = blocks.start(b); v < blocks.end(b); v++) {
        scales[b] = Math.max(scales[b], diagonal[v]);
      }
    }
    this.velocity = new double[diagonal.length];
    this.pull = new double[diagonal.length];
    this.next = new double[diagonal.length];
    this.move = new double[diagonal.length];
    this.velocityImage = new double[model.image.length];
    this.moveImage = new double[model.image.length];
  }

  @Override
  public double start() {
    return step();
  }

  @Override
  public double cycle(double goal) {
    double progress = step();
    for (int k = 1; k < STEPS_PER_CYCLE && progress > goal; k++) {
      progress = step();
    }
    return progress;
  }

  private double step() {
    double momentum = age / (age + 3.0);
    Vectors.scale(momentum, velocity, velocity);
    Vectors.scale(momentum, velocityImage, velocityImage);
    Vectors.combine(1, model.image, 1, velocityImage, moveImage);
    model.pull(moveImage, pull);
    lipschitz /= GROWTH;
    double progress = backtrack();
    Vectors.copy(next, model.d);
    Vectors.axpy(1, move, velocity);
    Vectors.axpy(1, moveImage, velocityImage);
    Vectors.axpy(1, velocityImage, model.image);
    double alignment = 0;
    for (int b = 0; b < scales.length; b++) {
      alignment += scales[b] * blocks.dot(b, move, velocity);
    }
    age = alignment < 0 ? 0 : age + 1;
    return progress;
  }

  /** Steps from d plus the velocity, and shortens the step until the Hessian allows it. */
  private double backtrack() {
    while (true) {
      Vectors.combine(1, model.d, 1, velocity, next);
      Vectors.copy(pull, move);
      double progress = 0;
      double assumed = 0;
      for (int b = 0; b < scales.length; b++) {
        progress += blocks.proximalStep(b, model.x, next, move, lipschitz * scales[b]);
        assumed += scales[b] * blocks.dot(b, move, move);
      }
      if (!(assumed > 0 && assumed < Double.POSITIVE_INFINITY)) {
        Vectors.combine(1, model.d, 1, velocity, next);
        Arrays.fill(move, 0);
        Arrays.fill(moveImage, 0);
        return 0;
      }
      model.hessian.image(move, moveImage);
      double found = Vectors.dot(moveImage, moveImage) / assumed;
      if (!(found > lipschitz)) {
        return progress * lipschitz;
      }
      lipschitz = Math.max(1.3 * lipschitz, found);
    }
  }
}
