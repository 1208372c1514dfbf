package example;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.*;
import java.util.List;
import java.util.SplittableRandom;

/** SAGA: proximal steps along one row at a time, corrected by the last slope of every row. */
public final class Saga extends AbstractSolverProvider {
  public Saga() {
    super("saga", "SAGA (Defazio, Bach and Lacoste-Julien 2014)",
        Capabilities.serving(Model.LASSO)
            .withComposite(TermKinds.of("losses of bounded curvature", Saga::hasBoundedCurvature))
            .with(Feature.COMPLEX, Feature.REAL_X, Feature.NONNEGATIVE)
            .with(Feature.WEIGHTS, Feature.ZERO_WEIGHTS)
            .needing(Need.ROWS),
        List.of(), Run::new);
  }

  /** The squared, Huber and logistic losses, which all curve the most at r = 0. */
  private static boolean hasBoundedCurvature(Problem problem) {
    var loss = problem.fidelity();
    for (int i = 0; i < problem.yLength(); i++) {
      if (loss.upperDual(i) - loss.lowerDual(i) == Double.POSITIVE_INFINITY) {
        return loss.isEuclidean() || loss.isPiecewiseQuadratic();
      }
    }
    return true;
  }

  private static final class Run extends AbstractIteration {
    private final RowAccess rows = context.rows();
    private final SplittableRandom random = new SplittableRandom(1); // seeded, so a solve repeats
    private final double[] slopes = new double[rows.count()]; // y; and back is their sum Aᵀy
    private final double length;

    Run(Context context) {
      super(context);
      double steepest = Double.MIN_NORMAL; // the largest Lipschitz constant of a row's gradient
      for (int i = 0; i < slopes.length; i++) {
        slopes[i] = rows.slope(i, b[i] - residual[i]);
        steepest = Math.max(steepest, rows.curvature(i, b[i]) * rows.get(i).squaredNorm());
      }
      products.adjoint(slopes, back);
      length = 1 / (3 * steepest * slopes.length);
    }

    /** One pass: as many random rows as there are. */
    @Override
    public Signal step() {
      for (int k = 0; k < slopes.length; k++) {
        int i = random.nextInt(slopes.length);
        double change = rows.slope(i, rows.dot(i, x)) - slopes[i];
        rows.addTo(i, length * slopes.length * change, x);
        Vectors.axpy(length, back, x);
        context.problem().penalty().prox(x, length, x);
        rows.addTo(i, change, back);
        slopes[i] += change;
      }
      return Signal.CONTINUE;
    }

    @Override public double[] y() { return slopes; }
  }
}
