package dev.ell1.testkit.planted;

import dev.ell1.linear.Field;
import dev.ell1.problem.Model;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.L1Fidelity;
import dev.ell1.prox.L2Fidelity;
import dev.ell1.prox.Loss;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.util.Arrays;
import java.util.Random;

/**
 * Plants y as minus a gradient of a loss at η = Ax. It first chooses the direction of y. A loss on
 * b − η then takes whatever η the matrix gives, and {@link #fit} moves b to suit. Labels and counts
 * cannot move, so there η is chosen here, and the matrix must meet it. Each array has one complex
 * vector for each column of x.
 */
final class PlantedLoss extends PlantingStage {
  /** One row in this many has weight 0, if any has. */
  private static final int ZERO_WEIGHT_PERIOD = 7;

  /** One label in this many lies on the wrong side of the boundary, though close to it. */
  private static final int WRONG_PERIOD = 4;

  /** y, up to {@link #factor}. */
  final double[][] direction = lines();

  /** η, if the data are discrete. */
  final double[][] predictor = lines();

  /** For each class, the sum of ⟨ηᵢ,yᵢ⟩ over its rows, if the data are discrete. */
  final double[] products;

  private final Model model = get(Trait.MODEL);
  private final LossKind kind = get(Trait.LOSS);
  private final double[] weights = new double[get(Trait.ROWS)];
  private final double quantile = between(0.2, 0.8);
  private final double[][] b = lines();

  /** The direction of b − η. */
  private final double[][] misfit = lines();

  /** The length of b − η in units of {@link #misfit}, which is also Huber's δ. */
  private double scale;

  private double value;

  PlantedLoss(Recipe recipe, Random random) {
    super(recipe, random);
    products = new double[kind.hasDiscreteData() ? recipe.width() : 0];
    Weights weighting = get(Trait.ROW_WEIGHTS);
    for (int i = 0; i < weights.length; i++) {
      boolean dropped = weighting == Weights.WITH_ZEROS && (i + 1) % ZERO_WEIGHT_PERIOD == 0;
      weights[i] = weighting == Weights.NONE ? 1 : dropped ? 0 : StrictMath.pow(2, between(-1, 1));
      if (kind.hasDiscreteData()) {
        chooseLabel(i);
      }
    }
  }

  private double[][] lines() {
    return new double[recipe.width()][2 * get(Trait.ROWS)];
  }

  /**
   * Returns entry k of the direction that x and η take for class c of a multinomial problem. With
   * {@link #dualShare} it makes XᵀZ = ηᵀY one equation for each class.
   */
  static double primalShare(Recipe recipe, int c, int k) {
    return recipe.get(Trait.JOINT) ? dualShare(recipe, c, k) : k == c ? 1 : 0;
  }

  /** Returns entry k of the direction that y and z take for class c. Its entries sum to 0. */
  static double dualShare(Recipe recipe, int c, int k) {
    double others = recipe.width() - 1;
    return (k == c ? 1 : -1 / others) / (recipe.get(Trait.JOINT) ? Math.sqrt(1 + 1 / others) : 1);
  }

  /** Chooses b and η for one row so that, over the rows of a class, ⟨η,y⟩ is positive. */
  private void chooseLabel(int i) {
    int width = recipe.width();
    int p = 2 * i;
    boolean wrong = i / width % WRONG_PERIOD == WRONG_PERIOD - 1;
    // Without a support, η is 0.
    double reach = Math.min(1, PlantedGroups.supportOf(recipe));
    double margin = wrong ? -reach * between(0.02, 0.1) : reach * between(0.5, 2);
    double[] mean = new double[width];
    double loss;
    if (kind == LossKind.LOGISTIC) {
      b[0][p] = random.nextInt(2);
      predictor[0][p] = margin * (2 * b[0][p] - 1);
      mean[0] = 1 / (1 + StrictMath.exp(-predictor[0][p]));
      loss = StrictMath.log1p(StrictMath.exp(-margin));
    } else if (kind == LossKind.POISSON) {
      double count = wrong ? 1 : random.nextInt(3) == 0 ? 0 : 2 + random.nextInt(5);
      double logarithm = count > 0 ? StrictMath.log(count) : 0;
      b[0][p] = count;
      predictor[0][p] = count > 1 ? reach * logarithm * between(0.3, 0.8) : -margin;
      mean[0] = StrictMath.exp(predictor[0][p]);
      loss = mean[0] - count * (predictor[0][p] - logarithm + 1);
    } else {
      int c = i % width;
      b[c][p] = 1;
      for (int k = 0; k < width; k++) {
        // A class without a group in the support has η = 0.
        predictor[k][p] =
            c < PlantedGroups.supportOf(recipe) ? margin * primalShare(recipe, c, k) : 0;
        mean[k] = StrictMath.exp(predictor[k][p]);
      }
      mean = PlainVectors.times(1 / Arrays.stream(mean).sum(), mean);
      loss = -StrictMath.log(mean[c]);
    }
    value += weights[i] * loss;
    for (int k = 0; k < width; k++) {
      direction[k][p] = weights[i] * (b[k][p] - mean[k]);
      products[i % width] += predictor[k][p] * direction[k][p];
    }
  }

  /** Chooses the directions of y and of b − η, leaving enough rows to determine the unknowns. */
  void chooseDirections(int unknowns) {
    int rows = weights.length;
    int outliers =
        (int) Math.ceil(between(0.1, 0.6) * (rows - rows / ZERO_WEIGHT_PERIOD - unknowns));
    Field field = get(Trait.NUMBERS).ofData();
    for (int k = 0; k < direction.length && !kind.hasDiscreteData(); k++) {
      for (int i = 0; i < rows; i++) {
        boolean outlier = i < outliers && (isPiecewiseLinear() || kind == LossKind.HUBER);
        PlainVectors.setModulus(misfit[k], i, outlier ? 1 : between(0.2, 0.8), random, field);
        System.arraycopy(misfit[k], 2 * i, direction[k], 2 * i, 2);
        PlainVectors.multiplyEntry(direction[k], i, weights[i] * slope(misfit[k][2 * i]), 0);
        PlainVectors.multiplyEntry(
            misfit[k], i, outlier ? between(1.5, 3) : isPiecewiseLinear() ? 0 : 1, 0);
      }
    }
  }

  /** Sets b, given η = Ax. */
  void fit(double[][] image) {
    if (kind.hasDiscreteData()) {
      return;
    }
    double length = PlainVectors.norm(misfit);
    boolean exact = model == Model.BP || length == 0;
    double usual = StrictMath.pow(10, get(Trait.A_EXPONENT) + get(Trait.X_EXPONENT));
    double size = PlainVectors.norm(image) > 0 ? PlainVectors.norm(image) : usual;
    scale = exact ? 0 : get(Trait.NOISE) * size / length;
    for (int k = 0; k < b.length; k++) {
      b[k] = PlainVectors.plus(image[k], scale, misfit[k]);
      for (int i = 0; i < weights.length; i++) {
        double r = scale * Field.COMPLEX.modulus(misfit[k], i);
        double huber = r <= scale ? r * r / 2 : scale * (r - scale / 2);
        value += weights[i] * (isPiecewiseLinear() ? r * slope(misfit[k][2 * i]) : huber);
      }
    }
  }

  /** Returns y over {@link #direction}, given that Aᴴ·direction is the multiplier times z. */
  double factor(double multiplier) {
    return isConstraint()
        ? 1 / multiplier
        : kind.hasDiscreteData() || isPiecewiseLinear() ? 1 : scale;
  }

  /** Returns the loss at the planted x. */
  double value() {
    return isConstraint() ? 0 : value;
  }

  double[] response() {
    return Matrices.rowByRow(b, get(Trait.NUMBERS).ofData());
  }

  double epsilon() {
    return model == Model.BPDN ? scale * PlainVectors.norm(misfit) : 0;
  }

  Fidelity fidelity() {
    if (isConstraint() || model == Model.BALL) {
      return isConstraint() ? L2Fidelity.ball(epsilon()) : L2Fidelity.squaredDistance(0);
    } else if (model == Model.L1L1) {
      return new L1Fidelity(get(Trait.NUMBERS).ofData(), weights.length);
    }
    Loss loss = kind.loss(kind == LossKind.HUBER ? scale : quantile, recipe.width());
    return get(Trait.ROW_WEIGHTS) == Weights.NONE ? loss : loss.withRowWeights(weights);
  }

  /** Returns the modulus of the slope of a piecewise linear loss on one side of 0. */
  private double slope(double side) {
    return kind != LossKind.QUANTILE ? 1 : side > 0 ? quantile : 1 - quantile;
  }

  private boolean isPiecewiseLinear() {
    return kind == LossKind.QUANTILE || model == Model.L1L1;
  }

  private boolean isConstraint() {
    return model == Model.BP || model == Model.BPDN;
  }
}
