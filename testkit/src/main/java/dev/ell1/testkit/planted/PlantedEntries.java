package dev.ell1.testkit.planted;

import dev.ell1.linear.Field;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.util.Arrays;
import java.util.Random;

/**
 * The first stage of planting: the weights, the optimal x, and a subgradient z of ‖·‖w at x, which
 * Aᴴy will be a multiple of. Vectors are {@link PlainVectors}.
 */
final class PlantedEntries extends PlantingStage {
  /** Off the support |zⱼ| stays below this share of its bound, which is strict complementarity. */
  private static final double INSIDE = 0.8;

  /** Where a bound is absent z goes this far past it, so that a solver that applies it is wrong. */
  private static final double BEYOND = 1.6;

  final double[] weights = new double[get(Trait.COLUMNS)];
  final double[] x = new double[2 * weights.length];
  final double[] z = PlainVectors.gaussian(random, weights.length, get(Trait.NUMBERS).ofData());

  /** The factor on each column's norm. */
  final double[] gains = new double[weights.length];

  /** The column that an {@link Edge} sets aside, and the one that it may repeat. */
  final int special;

  final int repeated;

  /** The unpenalised columns that a {@link Disguise} makes 1, t and t². */
  final int[] polynomial;

  /** The number of independent columns on which the optimality conditions are equations. */
  final int active;

  /** True if the penalty is slack and the active columns can fit any b, so that y = 0. */
  final boolean fitsExactly;

  private final boolean nonnegative = get(Trait.NONNEGATIVE);

  PlantedEntries(Recipe recipe, Random random) {
    super(recipe, random);
    int n = get(Trait.COLUMNS);
    Edge edge = get(Trait.EDGE);
    int ordinary = n - edge.columns();
    int few = 1 + n / 16;
    int support = edge == Edge.ZERO_ANSWER ? 0 : get(Trait.SUPPORT);
    Weights kind = get(Trait.WEIGHTS);
    int powers =
        get(Trait.BASIS_DECADES) > 0
            ? 2 + (int) (recipe.seed() & 1)
            : Math.min(1, get(Trait.OFFSET_DECADES));
    int room = recipe.rank() - Math.max(1, support);
    int free = kind == Weights.WITH_ZEROS ? Math.min(Math.max(few, powers), room) : 0;
    int fixed = kind == Weights.NONE ? 0 : Math.min(few, (ordinary - support - free) / 2);
    boolean slack = get(Trait.SLACK);
    boolean everywhere = slack && (!nonnegative || support + free >= recipe.rank());
    active = everywhere ? ordinary - fixed : support + free;
    fitsExactly = slack && active >= get(Trait.ROWS) - edge.rows();

    int[] order = columnsByRole(recipe, random);
    special = order[n - 1];
    repeated = order[0];
    polynomial = Arrays.copyOfRange(order, support, support + Math.min(powers, free));
    for (int role = 0; role < n; role++) {
      int j = order[role];
      boolean isFree = role >= support && role < support + free;
      boolean mayRest = isFree && nonnegative && !slack && role >= support + powers;
      boolean isFixed = role >= ordinary - fixed && role < ordinary;
      double weight = unit() * (kind == Weights.NONE ? 1 : StrictMath.pow(2, between(-1, 1)));
      weights[j] = isFree ? 0 : isFixed ? Double.POSITIVE_INFINITY : weight;
      gains[j] = decades(Trait.COLUMN_DECADES, role < active ? 0 : -0.5, 0.5);
      z[2 * j + 1] *= INSIDE / 2 * weight * Math.min(1, gains[j]);
      boolean unbound = isFree || (slack && !fitsExactly);
      if (isFixed) {
        setZ(j, BEYOND * weight, true);
      } else if (role < active && !(mayRest && random.nextInt(3) == 0)) {
        activate(j, unbound ? 0 : weight);
      } else if (edge == Edge.TIE && role == active) {
        gains[j] = Math.max(1, gains[j]);
        setZ(j, weight, true);
      } else {
        double share = between(nonnegative ? -BEYOND : 0, unbound ? INSIDE - 1 : INSIDE);
        setZ(j, share * weight * Math.min(1, gains[j]), false);
      }
    }
    shapeSpecialEntry(z);
    if (edge == Edge.REPEATED_COLUMN) {
      shapeSpecialEntry(x);
      weights[special] = weights[repeated];
    }
  }

  /** Returns the columns in a random order. The first ones become the support. */
  static int[] columnsByRole(Recipe recipe, Random random) {
    int n = recipe.get(Trait.COLUMNS);
    int[] order = PlainVectors.permutation(random, n);
    if (recipe.get(Trait.LAST_IN_SUPPORT)) {
      int turn = n - 1 - order[0];
      Arrays.setAll(order, role -> (order[role] + turn) % n);
    }
    return order;
  }

  /** Returns the size of a typical weight. */
  double unit() {
    return powerOfTen(Trait.WEIGHT_EXPONENT);
  }

  /** Returns ‖x‖w. */
  double norm() {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      double modulus = Field.COMPLEX.modulus(x, j);
      sum += modulus == 0 ? 0 : weights[j] * modulus;
    }
    return sum;
  }

  /** Gives a line the value that the edge demands in the special column. */
  void shapeSpecialEntry(double[] line) {
    Edge edge = get(Trait.EDGE);
    if (edge == Edge.ZERO_COLUMN) {
      PlainVectors.multiplyEntry(line, special, 0, 0);
    } else if (edge == Edge.REPEATED_COLUMN) {
      PlainVectors.copyEntry(line, repeated, special);
    }
  }

  /** Makes xⱼ nonzero, and zⱼ its sign times the bound. */
  private void activate(int j, double bound) {
    double[] sign = {1, 0};
    if (!nonnegative) {
      PlainVectors.setModulus(sign, 0, 1, random, get(Trait.NUMBERS).ofX());
    }
    double scale = powerOfTen(Trait.X_EXPONENT) / gains[j];
    double modulus = scale * between(0.5, 1.5) * decades(Trait.X_DECADES, -1, 0);
    for (int part = 0; part < get(Trait.NUMBERS).ofX().width(); part++) {
      x[2 * j + part] = modulus * sign[part];
      z[2 * j + part] = bound * sign[part];
    }
  }

  /** Sets what the dual bound sees of zⱼ. For real x and complex A the imaginary part stays. */
  private void setZ(int j, double value, boolean positive) {
    Field field = get(Trait.NUMBERS).ofX();
    double[] entry = {positive ? Math.abs(value) : value, 0};
    if (!nonnegative) {
      PlainVectors.setModulus(entry, 0, value, random, field);
    }
    System.arraycopy(entry, 0, z, 2 * j, field.width());
  }

  private double decades(Trait<Integer> count, double from, double to) {
    return StrictMath.pow(10, get(count) * between(from, to));
  }
}
