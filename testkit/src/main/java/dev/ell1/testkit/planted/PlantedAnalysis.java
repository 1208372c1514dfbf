package dev.ell1.testkit.planted;

import com.google.common.primitives.Doubles;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Plants x in Σ_g ‖(Kx)_g‖. x is a sum of a few steps, ramps or rectangles, so most of Kx is 0. A
 * subgradient is Kᴴu, where u_g is the direction of (Kx)_g, and short where that is 0.
 */
final class PlantedAnalysis extends PlantedPenalty {
  /** Where Kx is 0, ‖u_g‖ stays below this, which is strict complementarity. */
  private static final double INSIDE = 0.7;

  /** A group of Kx below this share of the largest entry of x is a rounded 0. */
  private static final double NEGLIGIBLE = 1e-12;

  private final AnalysisKind kind = get(Trait.ANALYSIS);
  private final int n = get(Trait.COLUMNS);
  private final Analysis analysis = kind.on(n, random);
  private final double[] u;
  private double value;

  PlantedAnalysis(Recipe recipe, Random random) {
    super(recipe, random);
    IntStream.rangeClosed(0, get(Trait.SUPPORT)).forEach(this::addPiece);
    Operator k = Operators.of(analysis.operator().onComplexVectors());
    u = k.apply(x[0]);
    int groups = k.rowCount() / analysis.blocks();
    IntStream.range(0, groups).forEach(g -> normalise(g, groups));
    z[0] = k.applyAdjoint(u);
  }

  /** Piece 0 covers all of x. Each later one starts at a place of its own. */
  private void addPiece(int piece) {
    int width = kind.isOnPicture() ? n / AnalysisKind.HEIGHT : n;
    int places = width - (kind == AnalysisKind.DIFF2 ? 2 : 1);
    int left = piece == 0 ? 0 : 1 + random.nextInt(places);
    int top = piece > 0 && kind.isOnPicture() ? random.nextInt(AnalysisKind.HEIGHT) : 0;
    double[] height = new double[2];
    double size = powerOfTen(Trait.X_EXPONENT) * (0.5 + random.nextDouble());
    PlainVectors.setModulus(height, 0, size, random, get(Trait.NUMBERS).ofX());
    for (int j = top * width; j < n; j++) {
      int past = j % width - left;
      double shape = past < 0 ? 0 : kind == AnalysisKind.DIFF2 && piece > 0 ? 4.0 * past / n : 1;
      x[0][2 * j] += shape * height[0];
      x[0][2 * j + 1] += shape * height[1];
    }
  }

  /** Turns a group of Kx into that group of u. Its rows lie one block apart. */
  private void normalise(int group, int stride) {
    int blocks = analysis.blocks();
    double[] part = new double[2 * blocks];
    Arrays.setAll(part, p -> u[2 * (group + p / 2 * stride) + p % 2]);
    boolean zero = PlainVectors.norm(part) <= NEGLIGIBLE * Vectors.normInf(x[0], Field.COMPLEX);
    value += zero ? 0 : PlainVectors.norm(part);
    part = zero ? PlainVectors.gaussian(random, blocks, get(Trait.NUMBERS).ofX()) : part;
    double factor = (zero ? INSIDE * random.nextDouble() : 1) / PlainVectors.norm(part);
    for (int p = 0; p < part.length; p++) {
      u[2 * (group + p / 2 * stride) + p % 2] = factor * part[p];
    }
  }

  @Override
  double value() {
    return value;
  }

  @Override
  int freedom() {
    return 2 * get(Trait.SUPPORT) + 2;
  }

  @Override
  Problem problem(LinearOperator a, PlantedLoss loss, double lambda) {
    Model model = get(Trait.MODEL);
    Problem problem = Problem.of(model, a, loss.response());
    problem = get(Trait.NUMBERS) == Numbers.REAL_X ? problem.real() : problem;
    problem = model.hasLambda() ? problem.withLambda(lambda) : problem;
    return analysis.applyTo(model.hasEpsilon() ? problem.withEpsilon(loss.epsilon()) : problem);
  }

  /** The dual point of the problem on [A; K] is (y, −λu). */
  @Override
  double[] dual(double[] y, double lambda) {
    double[] below =
        PlainVectors.narrow(PlainVectors.times(-lambda, u), get(Trait.NUMBERS).ofData());
    return Doubles.concat(y, below);
  }
}
