package example;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.spi.*;
import java.util.Arrays;
import java.util.List;

/** SpaRSA: proximal gradient with Barzilai-Borwein steps 1/α and a non-monotone search. */
public final class Sparsa extends AbstractSolverProvider {
  private static final Option<Integer> MEMORY =
      Option.integer("memory", "[1, 100]", "the objectives that a step may match").withDefault(5);
  private static final double DECREASE = 0.01; // σ: the share of α‖Δx‖²/2 that a step must gain
  private static final double LEAST_ALPHA = 1e-10; // as a share of ‖A‖², so that it has no units

  public Sparsa() {
    super("sparsa", "SpaRSA (Wright, Nowak and Figueiredo 2009)",
        Capabilities.serving(Model.LASSO, Model.BALL)
            .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE)
            .with(Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
            .promising(Promise.NO_ALLOCATION),
        List.of(MEMORY), Run::new);
  }

  private static final class Run implements Iteration {
    private final Context context;
    private final double[] b, x, r, descent, nextX, nextR, recent;
    private final double safeAlpha; // ‖A‖², at which a step is sure to descend
    private double alpha;
    private int oldest;

    Run(Context context) {
      this.context = context;
      b = context.problem().data();
      x = context.startX();
      r = new double[b.length];
      descent = new double[x.length];
      nextX = new double[x.length];
      nextR = new double[b.length];
      recent = new double[context.option(MEMORY)];
      Arrays.fill(recent, objective(x, r));
      alpha = safeAlpha = Math.pow(context.operatorNorm(), 2);
    }

    @Override
    public Signal step() {
      context.products().adjoint(r, descent);
      double ceiling = 0, value, moved;
      for (double earlier : recent) {
        ceiling = Math.max(ceiling, earlier);
      }
      for (; ; alpha *= 2) {
        Vectors.combine(1, x, 1 / alpha, descent, nextX);
        context.problem().penalty().prox(nextX, 1 / alpha, nextX);
        value = objective(nextX, nextR);
        moved = Vectors.distance(nextX, x);
        if (value <= ceiling - DECREASE * alpha * moved * moved / 2 || alpha >= safeAlpha) {
          break;
        }
      }
      if (moved == 0) {
        return Signal.STALLED;
      }
      double curvature = Math.pow(Vectors.distance(nextR, r) / moved, 2); // ‖AΔx‖²/‖Δx‖²
      alpha = Math.max(LEAST_ALPHA * safeAlpha, Math.min(curvature, safeAlpha));
      recent[oldest] = value;
      oldest = (oldest + 1) % recent.length;
      Vectors.copy(nextX, x);
      Vectors.copy(nextR, r);
      return Signal.CONTINUE;
    }

    /** Returns the objective at a point, and leaves b − A·point in the residual. */
    private double objective(double[] point, double[] residual) {
      context.products().apply(point, residual);
      Vectors.subtract(b, residual, residual);
      return Vectors.dot(residual, residual) / 2 + context.problem().penalty().value(point);
    }

    @Override public double[] x() { return x; }

    @Override public double[] y() { return r; }
  }
}
