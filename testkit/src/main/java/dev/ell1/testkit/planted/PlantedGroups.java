package dev.ell1.testkit.planted;

import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.problem.MultiColumnOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Bounded;
import dev.ell1.prox.ElasticNet;
import dev.ell1.prox.GroupBall;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Penalty;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Plants x in Σ w_g(‖x_g‖ + ρ‖x_g‖²/2), within bounds. The members of a group are scattered over
 * the columns. Groups come in this order: the support, one that is unpenalised, those at 0, and one
 * that is fixed.
 */
final class PlantedGroups extends PlantedPenalty {
  /** At 0, ‖z_g‖ stays below this share of w_g, which is strict complementarity. */
  private static final double INSIDE = 0.8;

  /** Where a bound holds x, z is this multiple of w, so that a solver that ignores it is wrong. */
  private static final double BEYOND = 1.6;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Field field = get(Trait.NUMBERS).ofX();
  private final boolean multinomial = get(Trait.LOSS) == LossKind.MULTINOMIAL;

  /** 1, or 0 for ridge regression. */
  private final double threshold = get(Trait.SLACK) ? 0 : 1;

  private final int[] labels = new int[get(Trait.COLUMNS)];
  private final int count = 1 + (labels.length - 1) / get(Trait.GROUP_SIZE);
  private final double[] weights = new double[count];
  private final int support = supportOf(recipe);
  private final int active =
      Math.min(count, support + (get(Trait.WEIGHTS) == Weights.WITH_ZEROS ? 1 : 0));

  /** ‖x_g‖, and the part of ‖z_g‖/w_g that is not the ridge term's. */
  private final double[] sizes = new double[count];

  private final double[] slopes = new double[count];
  private final double[] lower = new double[labels.length];
  private final double[] upper = new double[labels.length];
  private double ridge;

  /**
   * Plants x, of any size if there are no products to meet.
   *
   * @param products for each class, the value that its groups must give ⟨x,z⟩
   */
  PlantedGroups(Recipe recipe, Random random, double[] products) {
    super(recipe, random);
    int[] order = PlantedEntries.columnsByRole(recipe, random);
    IntStream.range(0, order.length).forEach(k -> labels[order[k]] = k / get(Trait.GROUP_SIZE));
    Weights kind = get(Trait.WEIGHTS);
    for (int g = 0; g < count; g++) {
      boolean free = g >= support && g < active;
      weights[g] = kind == Weights.NONE ? 1 : free ? 0 : StrictMath.pow(2, between(-1, 1));
      double exponent = get(Trait.X_EXPONENT) + get(Trait.X_DECADES) * between(-1, 0);
      sizes[g] = g < active ? between(0.5, 1.5) * StrictMath.pow(10, exponent) : 0;
      boolean atBound = get(Trait.BOUNDS) && random.nextInt(3) == 0;
      slopes[g] = atBound && !free ? BEYOND : threshold * (g < active ? 1 : between(0, INSIDE));
    }
    resize(products);

    IntStream.range(0, count).forEach(this::fill);
    if (kind != Weights.NONE && count > active + 1) {
      weights[count - 1] = INFINITY;
      members(count - 1).forEach(j -> scaleZ(j, 3));
    }
  }

  /** Returns the number of penalised groups that are not 0. */
  static int supportOf(Recipe recipe) {
    int size = recipe.get(Trait.GROUP_SIZE);
    return recipe.get(Trait.EDGE) == Edge.ZERO_ANSWER
        ? 0
        : Math.max(1, recipe.get(Trait.SUPPORT) / size);
  }

  /** Returns a column whose group is at 0, and makes its z 0, as for a column of zeros. */
  OptionalInt zeroOneColumn() {
    OptionalInt column = members(active).findFirst();
    column.ifPresent(j -> scaleZ(j, 0));
    return column;
  }

  private void scaleZ(int j, double factor) {
    Arrays.stream(z).forEach(line -> PlainVectors.multiplyEntry(line, j, factor, 0));
  }

  /** Chooses ρ, and scales each class's groups by the root t of at + bt² = its product. */
  private void resize(double[] products) {
    double[] scales = new double[products.length];
    Arrays.setAll(scales, c -> products[c] / sum(c, g -> sizes[g] * Math.max(1, slopes[g])));
    for (int g = 0; g < active && products.length > 0; g++) {
      sizes[g] *= scales[classOf(g)];
    }
    ridge = get(Trait.RIDGE) / Arrays.stream(sizes, 0, support).max().orElse(1);
    for (int c = 0; c < Math.min(support, products.length); c++) {
      double a = sum(c, g -> sizes[g] * slopes[g]);
      double b = sum(c, g -> ridge * sizes[g] * sizes[g]);
      scales[c] = 2 * products[c] / (a + Math.sqrt(a * a + 4 * b * products[c]));
    }
    for (int g = 0; g < support && products.length > 0; g++) {
      sizes[g] *= scales[classOf(g)];
    }
  }

  private double sum(int ofClass, IntToDoubleFunction term) {
    return IntStream.range(0, support)
        .filter(g -> classOf(g) == ofClass)
        .mapToDouble(g -> weights[g] * term.applyAsDouble(g))
        .sum();
  }

  private int classOf(int group) {
    return multinomial && (group < support || group >= active) ? group % recipe.width() : 0;
  }

  /**
   * Gives a group a random direction. In a multinomial problem it raises the predictor of one
   * class.
   */
  private void fill(int group) {
    int[] members = members(group).toArray();
    int width = x.length;
    double[] direction =
        PlainVectors.gaussian(random, members.length * (multinomial ? 1 : width), field);
    direction = PlainVectors.times(1 / PlainVectors.norm(direction), direction);
    double pull = weights[group] * (slopes[group] + ridge * sizes[group]);
    for (int k = 0; k < width; k++) {
      double inX = multinomial ? PlantedLoss.primalShare(recipe, classOf(group), k) : 1;
      double inZ = multinomial ? PlantedLoss.dualShare(recipe, classOf(group), k) : 1;
      for (int p = 0; p < 2 * members.length; p++) {
        double part = direction[p + (multinomial ? 0 : 2 * k * members.length)];
        x[k][2 * members[p / 2] + p % 2] = sizes[group] * inX * part;
        z[k][2 * members[p / 2] + p % 2] = pull * inZ * part;
      }
    }
    if (get(Trait.BOUNDS)) {
      // Each entry is its own group. The bound behind x is never reached.
      double ahead =
          slopes[group] == BEYOND ? sizes[group] : someBound(2 * sizes[group] + sizes[0]);
      double behind = random.nextBoolean() ? 0 : someBound(sizes[0]);
      upper[members[0]] = direction[0] > 0 ? ahead : behind;
      lower[members[0]] = 0 - (direction[0] > 0 ? behind : ahead);
    }
  }

  private double someBound(double finite) {
    return random.nextBoolean() ? finite : INFINITY;
  }

  private IntStream members(int group) {
    return IntStream.range(0, labels.length).filter(j -> labels[j] == group);
  }

  @Override
  double value() {
    return IntStream.range(0, support)
        .mapToDouble(g -> weights[g] * sizes[g] * (threshold + ridge * sizes[g] / 2))
        .sum();
  }

  @Override
  int freedom() {
    return active * get(Trait.GROUP_SIZE);
  }

  @Override
  Problem problem(LinearOperator a, PlantedLoss loss, double lambda) {
    double[] byColumn = Arrays.stream(labels).mapToDouble(g -> weights[g]).toArray();
    Groups groups =
        get(Trait.GROUP_SIZE) == 1
            ? Groups.singletons(field, labels.length).withWeights(byColumn)
            : Groups.of(field, labels).withWeights(weights);
    LinearOperator acting = field == Field.REAL ? a.onRealVectors() : a;
    if (x.length > 1) {
      groups = get(Trait.JOINT) ? groups.acrossColumns(x.length) : groups.inEachColumn(x.length);
      acting = new MultiColumnOperator(acting, x.length);
    }
    GroupPenalty sum =
        ridge > 0
            ? new ElasticNet(groups, threshold * lambda, ridge * lambda)
            : new GroupNorm(groups, lambda);
    Penalty penalty = get(Trait.BOUNDS) ? new Bounded(sum, lower, upper) : sum;
    penalty = get(Trait.MODEL).hasTau() ? new GroupBall(groups, value()) : penalty;
    return Problem.composite(acting, loss.response(), loss.fidelity(), penalty);
  }
}
