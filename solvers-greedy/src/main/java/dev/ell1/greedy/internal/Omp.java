package dev.ell1.greedy.internal;

import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.spi.AbstractSolverProvider;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.spi.Signal;
import dev.ell1.toolbox.UpdatableQr;
import java.util.List;

/**
 * Orthogonal matching pursuit (Pati, Rezaiifar and Krishnaprasad, "Orthogonal matching pursuit:
 * recursive function approximation with applications to wavelet decomposition", Asilomar Conference
 * on Signals, Systems and Computers, 1993). A step takes in the column that is most correlated with
 * r, and fits b on all the columns taken. It ends when ‖r‖ is small enough.
 *
 * <p>Its y is only a guess: the shortest one for which Aᴴy has the signs of x on those columns.
 */
public final class Omp extends Heuristic {
  private static final Option<Integer> NONZEROS =
      Option.integer("nonzeros", "[1, inf)", "the most columns to take in")
          .withComputedDefault("as many as are independent");

  /** A column within this share of its norm from the span of the others adds only rounding. */
  private static final double DEPENDENT = 1e-13;

  private final Field field = context.problem().operator().domain();
  private final UpdatableQr factor = new UpdatableQr();
  private final int mostColumns = context.optionIfSet(NONZEROS).orElse(Integer.MAX_VALUE);
  private final double[] coefficients = new double[b.length];

  /** The position in x of each column of the factor. A complex entry has two. */
  private final int[] positions = new int[b.length];

  private int taken;

  Omp(Context context) {
    super(context);
  }

  /** One column: a product, the column itself, and O(mk) operations on k columns. */
  @Override
  public Signal step() {
    if (!takeIn(mostCorrelated())) {
      return context.provesInfeasibility(residual) ? infeasible() : finished();
    }
    Vectors.copy(b, residual);
    factor.fit(residual, coefficients);
    for (int k = 0; k < factor.size(); k++) {
      x[positions[k]] = coefficients[k];
    }
    if (Vectors.norm(residual) <= goal || ++taken == mostColumns) {
      guessDual();
      return finished();
    }
    products.adjoint(residual, back);
    return Signal.CONTINUE;
  }

  private int mostCorrelated() {
    int best = 0;
    double largest = 0;
    for (int j = 0; j < scales.length; j++) {
      double correlation = scales[j] * field.modulus(back, j);
      if (correlation > largest) {
        largest = correlation;
        best = j;
      }
    }
    return best;
  }

  /** Returns false if the column depends on those taken, and so nothing can lower ‖r‖. */
  private boolean takeIn(int entry) {
    int before = factor.size();
    Column column = column(entry);
    for (int part = 0; part < field.width(); part++) {
      if (factor.append((part == 0 ? column : column.timesI()).asDense(b.length), DEPENDENT)) {
        positions[factor.size() - 1] = field.length(entry) + part;
      }
    }
    return factor.size() > before;
  }

  /** Fetches a column of a matrix, or else applies A to a unit vector. */
  private Column column(int entry) {
    if (context.problem().operator().hasColumns()) {
      context.countColumns(1);
      return products.columns().fetch(new int[] {entry}).get(0);
    }
    double[] unit = new double[x.length];
    double[] column = new double[b.length];
    unit[field.length(entry)] = 1;
    products.apply(unit, column);
    return Column.dense(column);
  }

  private void guessDual() {
    for (int k = 0; k < factor.size(); k++) {
      double modulus = field.modulus(x, positions[k] / field.width());
      coefficients[k] = modulus == 0 ? 0 : x[positions[k]] / modulus;
    }
    factor.solveTransposed(coefficients, y);
  }

  private Signal infeasible() {
    Vectors.copy(residual, y);
    return Signal.INFEASIBLE;
  }

  /** The solver {@code omp}: orthogonal matching pursuit. */
  public static final class Provider extends AbstractSolverProvider {
    /** For {@link java.util.ServiceLoader}. */
    public Provider() {
      super(
          "omp",
          "Orthogonal matching pursuit (Pati, Rezaiifar and Krishnaprasad 1993)",
          Capabilities.serving(Model.BP, Model.BPDN)
              .with(Feature.COMPLEX, Feature.REAL_X)
              .promisingOnlyFeasibility()
              .withPublishedStop(PUBLISHED_TOLERANCE),
          List.of(NONZEROS),
          Omp::new);
    }

    @Override
    public int rank() {
      return Heuristic.RANK;
    }
  }
}
