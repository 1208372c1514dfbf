package dev.ell1.greedy.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Signal;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/**
 * Approximate message passing (Donoho, Maleki and Montanari, "Message-passing algorithms for
 * compressed sensing", Proceedings of the National Academy of Sciences 106, 2009). For a random
 * matrix with unit columns, from x = 0 and z = b:
 *
 * <pre>
 * x ← soft(x + Aᴴz, θ) with θ = t‖z‖/√m;   z ← b − Ax + z·‖x‖₀/m
 * </pre>
 *
 * <p>Columns of other norms are scaled to 1. The last term keeps the error of x + Aᴴz Gaussian. On
 * a matrix that is not random the iteration may diverge, and then it stalls at the x of least
 * residual.
 */
public final class Amp extends Heuristic {
  private static final Option<Double> THRESHOLD =
      Option.real("threshold", "(0, inf)", "t, the threshold in deviations of the noise")
          .withComputedDefault("the t with the highest phase transition at this m/n");

  /** The best t is searched on a grid with this spacing, up to a t that m/n = 1e-9 would need. */
  private static final double SPACING = 0.01;

  private static final double LARGEST_THRESHOLD = 6;

  /** The method has stalled when ‖z‖ has not fallen by 1% in so many steps. */
  private static final int IDLE_STEPS = 100;

  private static final double PROGRESS = 0.99;

  /** The method has diverged when ‖z‖ is this multiple of ‖b‖. */
  private static final double DIVERGED = 100;

  private final double threshold;
  private final double[] bestX = new double[x.length];
  private final double[] scaledX = new double[x.length];
  private final double[] z = b.clone();
  private double least = Double.POSITIVE_INFINITY;
  private double leastMisfit = Vectors.norm(b);
  private int idle;

  Amp(Context context) {

    super(context);
    double delta = (double) b.length / x.length;
    int tails = context.problem().penalty().isNonnegative() ? 1 : 2;
    threshold = context.optionIfSet(THRESHOLD).orElseGet(() -> bestThreshold(delta, tails));
  }

  /** Returns the t that maximises the k/m up to which the paper's state evolution converges. */
  private static double bestThreshold(double delta, int tails) {
    double best = LARGEST_THRESHOLD;
    double highest = 0;
    for (int i = 1; i * SPACING < LARGEST_THRESHOLD; i++) {
      double t = i * SPACING;
      double density = Math.exp(-t * t / 2) / Math.sqrt(2 * Math.PI);
      double risk = tails * ((1 + t * t) * Erf.erfc(t / Math.sqrt(2)) / 2 - t * density);
      double rho = (1 - risk / Math.min(delta, 1)) / (1 + t * t - risk);
      if (rho > highest) {
        highest = rho;
        best = t;
      }
    }
    return best;
  }

  /** One iteration: two products, no allocation. */
  @Override
  public Signal step() {
    double theta = threshold * Vectors.norm(z) / Math.sqrt(z.length);
    products.adjoint(z, back);
    Vectors.scale(1 / theta, z, y); // The certificate scales y to be feasible.
    Vectors.multiply(scales, back, back);
    Vectors.axpy(1, back, scaledX);
    context.problem().penalty().prox(scaledX, theta, scaledX);
    Vectors.multiply(scales, scaledX, x);
    updateResidual();
    int nonzeros = 0;
    for (double value : x) {
      nonzeros += value == 0 ? 0 : 1;
    }
    Vectors.combine(1, residual, (double) nonzeros / z.length, z, z);
    double misfit = Vectors.norm(residual);
    if (misfit <= goal) {
      return finished();
    } else if (misfit < leastMisfit) {
      leastMisfit = misfit;
      Vectors.copy(x, bestX);
    }
    double size = Vectors.norm(z);
    idle = size < PROGRESS * least ? 0 : idle + 1;
    least = idle == 0 ? size : least;
    if (idle < IDLE_STEPS && size > 0 && size < DIVERGED * Vectors.norm(b)) {
      return Signal.CONTINUE;
    }
    Vectors.copy(bestX, x);
    return Signal.STALLED;
  }

  /** The solver {@code amp}: approximate message passing. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "amp",
          "Approximate message passing (Donoho, Maleki and Montanari 2009)",
          Capabilities.serving(Model.BP)
              .with(Feature.NONNEGATIVE)
              .asHeuristicFor("random matrices")
              .promising(Promise.NO_ALLOCATION)
              .withPublishedStop(PUBLISHED_TOLERANCE),
          List.of(THRESHOLD),
          Amp::new);
    }

    @Override
    public int rank() {
      return Heuristic.RANK;
    }
  }
}
