package dev.ell1.testkit.planted;

import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.internal.linear.Seeds;

/**
 * Plants an optimum. A pair x, y is optimal if Aᴴy is a subgradient of the penalty at x, and y one
 * of the fidelity at r = b − Ax. {@link PlantedEntries} and {@link PlantedMatrix} arrange the
 * first; this class chooses r, and so b, to arrange the second.
 */
final class Planter extends PlantingStage {

  private final Model model = get(Trait.MODEL);
  private final Numbers numbers = get(Trait.NUMBERS);
  private final Edge edge = get(Trait.EDGE);
  private final PlantedEntries entries = new PlantedEntries(recipe, random);

  /** The direction of y. For l1l1 it is y: of modulus 1 on the outliers, and less elsewhere. */
  private final double[] direction = new double[2 * get(Trait.ROWS)];

  /** The direction of r. */
  private final double[] misfit = new double[direction.length];

  private final PlantedMatrix design;
  private final Disguise disguise;

  Planter(Recipe recipe) {
    super(recipe, Seeds.random(recipe.seed()));
    chooseDirections();
    disguise = new Disguise(recipe, random, entries);
    if (disguise.projectOffPowers(direction)) {
      realignMisfit();
    }
    design = new PlantedMatrix(recipe, random, entries, direction);
    disguise.insertPowers(design.columns);
  }

  /** Follows a change of y. In l1l1 its largest entry becomes the one outlier. */
  private void realignMisfit() {
    double largest = Vectors.normInf(direction, Field.COMPLEX);
    for (int i = 0; i < direction.length / 2; i++) {
      boolean fitted = model == Model.L1L1 && Field.COMPLEX.modulus(direction, i) < largest;
      PlainVectors.multiplyEntry(direction, i, 1 / largest, 0);
      misfit[2 * i] = fitted ? 0 : direction[2 * i];
      misfit[2 * i + 1] = fitted ? 0 : direction[2 * i + 1];
    }
  }

  private void chooseDirections() {
    int rows = get(Trait.ROWS);
    double share = random.nextDouble();
    int outliers = (int) Math.ceil(share * share * (rows - edge.rows() - entries.active));
    for (int i = 0; i < rows; i++) {
      boolean outlier = model == Model.L1L1 && (i + rows - 1) % rows < outliers;
      double modulus = outlier ? 1 : 0.2 + 0.6 * random.nextDouble();
      PlainVectors.setModulus(direction, i, modulus, random, numbers.ofData());
      double size = model != Model.L1L1 ? 1 : outlier ? 0.5 + random.nextDouble() : 0;
      misfit[2 * i] = size * direction[2 * i];
      misfit[2 * i + 1] = size * direction[2 * i + 1];
    }
    if (edge == Edge.REPEATED_ROW) {
      PlainVectors.copyEntry(direction, 0, rows - 1);
      PlainVectors.copyEntry(misfit, 0, rows - 1);
    }
  }

  Planted plant() {
    double[] image = Matrices.times(design.columns, entries.x);
    double usual = StrictMath.pow(10, get(Trait.A_EXPONENT) + get(Trait.X_EXPONENT));
    double noise =
        get(Trait.NOISE) * (PlainVectors.norm(image) > 0 ? PlainVectors.norm(image) : usual);
    boolean exact = model == Model.BP || entries.fitsExactly || PlainVectors.norm(misfit) == 0;
    double[] residual = PlainVectors.times(exact ? 0 : noise / PlainVectors.norm(misfit), misfit);
    boolean hasData = edge != Edge.ZERO_DATA;
    boolean withinEpsilon = edge == Edge.ZERO_ANSWER && model == Model.BPDN;
    double[] b =
        PlainVectors.times(
            hasData ? 1 : 0, PlainVectors.plus(image, withinEpsilon ? 0.9 : 1, residual));
    if (get(Trait.OFFSET_DECADES) > 0) {
      double[] gain = disguise.addOffset(design.columns, b, direction);
      double modulus = PlainVectors.norm(gain);
      noise *= modulus;
      PlainVectors.multiply(residual, gain[0], gain[1]);
      PlainVectors.multiply(direction, gain[0] / modulus, gain[1] / modulus);
    }
    disguise.shiftPowers(design.columns);
    disguise.scaleRows(design.columns, b, direction);

    double epsilon = model == Model.BPDN ? noise : model == Model.ENVELOPE ? noise / 2 : 0;
    double factor =
        switch (model) {
          case BP, BPDN -> 1 / design.multiplier;
          case LASSO, ENVELOPE, BALL -> (noise - epsilon) / PlainVectors.norm(direction);
          default -> 1;
        };
    double lambda = get(Trait.SLACK) ? 0 : factor * design.multiplier;
    double objective =
        switch (model) {
          case BP, BPDN -> entries.norm();
          case LASSO, ENVELOPE -> halfSquare(exact ? 0 : noise - epsilon) + lambda * entries.norm();
          case BALL -> halfSquare(exact ? 0 : noise);
          default -> Vectors.norm1(residual, Field.COMPLEX) + lambda * entries.norm();
        };

    boolean binds = PlainVectors.norm(b) > 0 && !withinEpsilon && !entries.fitsExactly;
    Field field = numbers.ofData();
    LinearOperator a =
        Matrices.of(design.columns, field, get(Trait.STORAGE), get(Trait.ORTHONORMAL));
    double[] x = PlainVectors.narrow(PlainVectors.times(hasData ? 1 : 0, entries.x), numbers.ofX());
    double[] y = PlainVectors.narrow(PlainVectors.times(binds ? factor : 0, direction), field);
    return new Planted(
        recipe, a, same -> problem(same, b, lambda, epsilon), x, y, hasData ? objective : 0);
  }

  private Problem problem(LinearOperator a, double[] b, double lambda, double epsilon) {
    Problem problem =
        Problem.of(model, a, PlainVectors.narrow(b, numbers.ofData())).withWeights(entries.weights);
    problem = numbers == Numbers.REAL_X ? problem.real() : problem;
    problem = get(Trait.NONNEGATIVE) ? problem.nonnegative() : problem;
    problem = model.hasLambda() ? problem.withLambda(lambda) : problem;
    problem = model.hasEpsilon() ? problem.withEpsilon(epsilon) : problem;
    double tau = (get(Trait.SLACK) ? 2 : 1) * entries.norm();
    return model.hasTau() ? problem.withTau(tau) : problem;
  }

  private static double halfSquare(double value) {
    return value * value / 2;
  }
}
