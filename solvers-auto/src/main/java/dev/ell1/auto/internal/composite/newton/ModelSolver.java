package dev.ell1.auto.internal.composite.newton;

import dev.ell1.auto.internal.composite.algebra.FactoredSystem;
import dev.ell1.auto.internal.composite.algebra.Hessian;
import dev.ell1.auto.internal.composite.subproblem.Blocks;
import dev.ell1.auto.internal.composite.subproblem.ColumnMatrix;
import dev.ell1.auto.internal.composite.subproblem.Work;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the quadratic models of one subproblem. It descends while that is cheap, and takes a
 * Newton step on the support once descent has cost a good part of one and has further to go.
 */
public final class ModelSolver {
  /** It factors once the work since the last factor is at least this times a factor's cost. */
  private static final double SHARE_BEFORE_FACTOR = 0.3;

  /** Conjugate gradients take turns with descent after this many cycles. */
  private static final int CYCLES_BEFORE_ITERATIVE = 8;

  private static final int MOST_CYCLES = 200;

  /** The model is left after this many Newton steps without a record of progress. */
  private static final int PATIENCE = 4;

  /**
   * The first round towards a gap shrinks the steps by this factor, and each later one by half at
   * least.
   */
  private static final double LOOSEST_REDUCTION = 0.2;

  private static final int MOST_ROUNDS = 12;

  private final Work work;
  private double lastFactor;
  private @Nullable Hessian measured;
  private @Nullable Panels panels;
  private @Nullable Factored factored;

  /** The last factor, and the step that it was made for. */
  private record Factored(SupportNewton step, FactoredSystem system) {}

  /** Starts with no factor. */
  public ModelSolver(Work work) {
    this.work = work;
    this.lastFactor = work.spent();
  }

  /**
   * Minimises the model at x, whose Hessian has columns, until its gap is a share of the penalty.
   * It overwrites x with x + d, and z with z − Hd, which is 0 on the unpenalised variables.
   *
   * @param loss the loss at x, beside whose rounding a gap is 0
   * @return false if it did not get there
   */
  public boolean solveToGap(
      Blocks blocks, Hessian hessian, double[] x, double[] z, double share, double loss) {
    QuadraticModel model = new QuadraticModel(blocks, hessian, work, x.clone(), z.clone());
    double reduction = LOOSEST_REDUCTION;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      solve(model, reduction, Double.POSITIVE_INFINITY);
      RadialNewton.step(model);
      model.pull(model.image, z);
      for (int b = 0; b < blocks.count(); b++) {
        for (int v = blocks.start(b); v < blocks.end(b); v++) {
          x[v] = blocks.clamp(b, model.x[v] + model.d[v]);
          z[v] = blocks.isFree(b) ? 0 : z[v];
        }
      }
      double cost = blocks.value(x);
      double goal = Math.max(share * cost, Goal.LEAST_TOLERANCE * loss);
      double gap = blocks.gapEstimate(x, z, hessian.diagonal(), cost + loss);
      if (!(gap > goal)) {
        return gap <= goal;
      }
      reduction = Math.min(0.5, Math.sqrt(goal / gap) / 2);
    }
    return false;
  }

  /** Moves the model's d until the steps of descent have shrunk by a factor, or work runs out. */
  void solve(QuadraticModel model, double reduction, double workLimit) {
    Descent descent = descentOn(model);
    double progress = descent.start();
    double goal = reduction * reduction * progress;
    double least = progress;
    if (factored != null) {
      SupportNewton newton = new SupportNewton(model);
      if (newton.hasSupportOf(factored.step())) {
        newton.stepBy(factored.system());
        descent = descentOn(model);
      }
    }
    double lastStep = work.spent();
    int wait = CYCLES_BEFORE_ITERATIVE;
    for (int cycle = 1, idle = 0; cycle <= MOST_CYCLES && idle < PATIENCE; cycle++) {
      double before = progress;
      double started = work.spent();
      progress = descent.cycle(goal);
      if (!(progress > goal) || work.spent() > workLimit) {
        return;
      }
      double rate = progress / before;
      double cycles = rate < 1 ? Math.log(goal / progress) / Math.log(rate) : MOST_CYCLES;
      if (cycles < 2) {
        continue;
      }
      SupportNewton newton = new SupportNewton(model);
      double price = newton.factorCost();
      if (work.spent() - lastFactor >= SHARE_BEFORE_FACTOR * price
          && cycles * (work.spent() - started) >= price) {
        factored = new Factored(newton, newton.factor());
        newton.stepBy(factored.system());
        lastFactor = work.spent();
      } else if (cycle >= wait && cycles >= CYCLES_BEFORE_ITERATIVE) {
        newton.stepIteratively(2 * (work.spent() - lastStep));
        wait = 2 * cycle;
      } else {
        continue;
      }
      lastStep = work.spent();
      idle = progress < least / 2 ? 0 : idle + 1;
      least = Math.min(least, progress);
      descent = descent instanceof AcceleratedGradient ? descentOn(model) : descent;
    }
  }

  private Descent descentOn(QuadraticModel model) {
    if (!(model.hessian.root() instanceof ColumnMatrix columns)) {
      return new AcceleratedGradient(model);
    }
    if (panels == null || measured != model.hessian) {
      panels = new Panels(model.blocks, model.hessian, columns);
      factored = null;
      measured = model.hessian;
    }
    return new BlockCoordinateDescent(model, columns, panels);
  }
}
