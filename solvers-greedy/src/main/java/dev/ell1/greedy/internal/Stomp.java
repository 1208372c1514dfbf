package dev.ell1.greedy.internal;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.LeastSquares;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * Stagewise orthogonal matching pursuit (Donoho, Tsaig, Drori and Starck, "Sparse solution of
 * underdetermined systems of linear equations by stagewise orthogonal matching pursuit", IEEE
 * Transactions on Information Theory 58, 2012). For a random matrix with unit columns, Aᴴr is the
 * missing signal plus Gaussian noise of deviation ‖r‖/√m. A step takes in every column that stands
 * out from that noise, and fits b on all the columns taken, by conjugate gradients.
 *
 * <p>Its y is the residual, scaled to be feasible, of the last stage that left one.
 */
public final class Stomp extends Heuristic {
  private static final Option<Double> FALSE_ALARMS =
      Option.real("false-alarms", "(0, 1)", "α, the share of idle columns that a stage takes in")
          .withDefault(0.015);
  private static final Option<Integer> STAGES =
      Option.integer("stages", "[1, inf)", "S, the most stages")
          .withComputedDefault("10 under the published stop, else no limit");

  private static final int PUBLISHED_STAGES = 10;

  /** A fit ends when the correlations of its columns are this share of the noise. */
  private static final double FIT_ACCURACY = 1e-3;

  /** Exact arithmetic would need one step of conjugate gradients for each column. */
  private static final int STEPS_PER_COLUMN = 4;

  private final BitSet taken = new BitSet();
  private final double threshold = Math.sqrt(2) * Erf.erfcInv(context.option(FALSE_ALARMS));
  private int stagesLeft =
      context
          .optionIfSet(STAGES)
          .orElse(context.usesPublishedStop() ? PUBLISHED_STAGES : Integer.MAX_VALUE);

  Stomp(Context context) {
    super(context);
  }

  /** One stage: two products for each step of its fit. */
  @Override
  public Signal step() {
    int[] chosen = standingOut();
    if (chosen.length == 0) {
      return finished();
    }
    Vectors.scale(1 / Vectors.normInf(back, Field.REAL), residual, y);
    Arrays.stream(chosen).forEach(taken::set);
    fit(taken.stream().toArray());
    boolean done = Vectors.norm(residual) <= goal || --stagesLeft == 0;
    return done ? finished() : Signal.CONTINUE;
  }

  /**
   * Returns the new columns above the threshold, but no more than b can determine. If there is none
   * the paper stops; under the certified stop the best one is taken, as in OMP.
   */
  private int[] standingOut() {
    double best =
        IntStream.range(0, x.length).mapToDouble(this::newCorrelation).max().orElseThrow();
    double bar = threshold * noise();
    double least = context.usesPublishedStop() ? bar : Math.min(bar, best);
    return IntStream.range(0, x.length)
        .filter(j -> newCorrelation(j) >= least && newCorrelation(j) > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -newCorrelation(j)))
        .limit(residual.length - taken.cardinality())
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private double newCorrelation(int j) {
    return taken.get(j) ? 0 : scales[j] * Math.abs(back[j]);
  }

  private double noise() {
    return Vectors.norm(residual) / Math.sqrt(residual.length);
  }

  private void fit(int[] support) {
    double[] own = Arrays.stream(support).mapToDouble(j -> scales[j]).toArray();
    LeastSquares solver = new LeastSquares(products, support, own, residual, back);
    double exact = context.problem().epsilon() > 0 ? 0 : goal / 10;
    int left = STEPS_PER_COLUMN * support.length;
    while (left > 0
        && solver.gradientMax() > FIT_ACCURACY * noise()
        && Vectors.norm(residual) > exact
        && solver.step()) {
      left--;
    }
    solver.addTo(x);
  }

  /** The solver {@code stomp}: stagewise orthogonal matching pursuit. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "stomp",
          "Stagewise orthogonal matching pursuit (Donoho, Tsaig, Drori and Starck 2012)",
          Capabilities.serving(Model.BP, Model.BPDN)
              .with(Feature.REAL_X)
              .asHeuristicFor("random matrices")
              .withPublishedStop(PUBLISHED_TOLERANCE),
          List.of(FALSE_ALARMS, STAGES),
          Stomp::new);
    }

    @Override
    public int rank() {
      return Heuristic.RANK;
    }
  }
}
