package dev.ell1.testkit.internal.draw;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Loss;
import dev.ell1.term.NamedTerm;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.planted.Edge;
import dev.ell1.testkit.planted.Extreme;
import dev.ell1.testkit.planted.LossKind;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import dev.ell1.testkit.planted.Weights;
import java.util.Arrays;
import java.util.Random;

/** The fidelity of a {@link Draw}, with responses from a sparse x. */
record DrawnLoss(Draw draw) {
  /** The first so many rows are the far ones. */
  static final int FAR_ROWS = 2;

  private static final double NOISE = 0.3;

  /** Returns true if b is not on the scale of Ax, so that Ax has no units. */
  boolean hasLink() {
    return draw.get(Trait.LOSS).hasDiscreteData() || draw.term(Trait.NAMED_LOSS).isPresent();
  }

  /** Returns half the size of an entry of Ax. */
  double unit() {
    boolean scales = draw.get(Trait.LOSS) == LossKind.SQUARED;
    return hasLink()
        ? 1
        : StrictMath.pow(10, draw.get(Trait.X_EXPONENT)) * (scales ? end(1e-9, 1, 1e14) : 1);
  }

  private double end(double low, double usual, double high) {
    Extreme extreme = draw.get(Trait.EXTREME);
    return extreme == Extreme.LOW ? low : extreme == Extreme.HIGH ? high : usual;
  }

  /** Returns the problem with this fidelity, and the l1 norm or its ball. */
  Problem on(LinearOperator acting, Operator known) {
    Model model = draw.get(Trait.MODEL);
    Problem example = draw.term(Trait.NAMED_LOSS).map(term -> example(term, known)).orElse(null);
    double[] b = example == null ? response(known) : extreme(example.response());
    Weights weighting = draw.get(Trait.ROW_WEIGHTS);
    if (draw.get(Trait.LOSS) == LossKind.SQUARED
        && example == null
        && weighting == Weights.NONE
        && !draw.get(Trait.OFFSETS)) {
      return Problem.of(model, acting, b);
    }
    check(
        model == Model.LASSO || model == Model.COMPOSITE || model == Model.BALL,
        "The model %s takes no other loss.",
        model);
    Loss loss = example == null ? loss() : (Loss) example.fidelity();
    if (weighting != Weights.NONE) {
      loss = loss.withRowWeights(rowWeights(weighting));
    }
    if (draw.get(Trait.OFFSETS)) {
      loss = loss.withOffsets(offsets(b));
    }
    return Problem.composite(acting, b, loss, Problem.of(model, acting, b).penalty());
  }

  /** A named loss makes up its own data. */
  private Problem example(NamedTerm term, Operator known) {
    check(
        draw.get(Trait.LOSS) == LossKind.SQUARED
            && known.range() == Field.REAL
            && (draw.width() > 1 || !draw.get(Trait.JOINT)),
        "The %s loss goes with no other loss, no complex data and no joint columns.",
        term.name());
    return term.example(Operators.identity(draw.get(Trait.ROWS)), draw.random(Trait.SUPPORT));
  }

  private double[] extreme(double[] b) {
    boolean far = draw.get(Trait.EXTREME) == Extreme.FAR_ROWS;
    Arrays.setAll(b, p -> b[p] * (far && p < FAR_ROWS ? 1e4 : end(1e-9, 1, 1e14)));
    return b;
  }

  private Loss loss() {
    double share = 0.2 + 0.6 * draw.random(Trait.LOSS).nextDouble();
    LossKind kind = draw.get(Trait.LOSS);
    return kind.loss(
        kind == LossKind.HUBER ? unit() * end(1e-2, share, 1e6) : end(0.01, share, 0.99),
        draw.width());
  }

  private double[] rowWeights(Weights weighting) {
    Random random = draw.random(Trait.ROW_WEIGHTS);
    double[] weights = new double[draw.get(Trait.ROWS)];
    Arrays.setAll(weights, i -> StrictMath.pow(4, 2 * random.nextDouble() - 1));
    for (int k = 0; weighting == Weights.WITH_ZEROS && k <= weights.length / 8; k++) {
      weights[random.nextInt(weights.length)] = 0;
    }
    return weights;
  }

  /** With far rows of labels, an offset also puts one row far on the wrong side. */
  private double[] offsets(double[] b) {
    double[] offsets =
        PlainVectors.times(unit() / 2, PlainVectors.gaussian(draw.random(Trait.OFFSETS), b.length));
    if (draw.get(Trait.EXTREME) == Extreme.FAR_ROWS && hasLabels()) {
      offsets[b.length - 1] = b[b.length - 1] > 0 ? -1000 : 1000;
    }
    return offsets;
  }

  private boolean hasLabels() {
    return draw.get(Trait.LOSS) == LossKind.LOGISTIC
        || draw.get(Trait.LOSS) == LossKind.MULTINOMIAL;
  }

  /** The x behind b is positive at its first entries, but for the classes that a row misses. */
  private double[] response(Operator a) {
    Random random = draw.random(Trait.SUPPORT);
    int width = draw.width();
    Extreme extreme = draw.get(Trait.EXTREME);
    double[] x = new double[a.domain().length(a.columnCount())];
    for (int p = 0; p < a.domain().length(width * draw.get(Trait.SUPPORT)); p++) {
      boolean signed = p > 0 && !draw.get(Trait.NONNEGATIVE);
      x[p] = draw.coefficient() * (signed ? random.nextGaussian() : 0.7 + random.nextDouble());
    }
    double[] eta = a.apply(x);
    double[] b = new double[eta.length];
    double noise = draw.get(Trait.MODEL) == Model.BP ? 0 : NOISE;
    for (int p = 0; p < b.length && draw.get(Trait.EDGE) != Edge.ZERO_DATA; p++) {
      boolean far = extreme == Extreme.FAR_ROWS && p < FAR_ROWS * width;
      if (hasLabels()) {
        // The largest of η plus Gumbel's noise is a class drawn with its probability.
        eta[p] += (p % width == 0 ? end(-4, 0, 2) : 0) + gumbel(random);
        b[p] = eta[p] > gumbel(random) ? 1 : 0;
      } else if (hasLink()) {
        double mean = far ? 0 : StrictMath.exp(eta[p] / 2 + noise * random.nextGaussian());
        b[p] = Math.floor(2 * mean) * end(1e-9, 1, 1e14);
      } else {
        b[p] = unit() * (eta[p] + noise * random.nextGaussian() * (far ? 1e4 : 1));
      }
    }
    for (int p = 0; draw.get(Trait.LOSS) == LossKind.MULTINOMIAL && p < b.length; p++) {
      int first = p - p % width;
      b[p] = eta[p] == Arrays.stream(eta, first, first + width).max().orElseThrow() ? 1 : 0;
    }
    return b;
  }

  private static double gumbel(Random random) {
    return -StrictMath.log(-StrictMath.log(random.nextDouble()));
  }

  /**
   * Returns about λmax, for the first b without weights or offsets, so that λ stays when those
   * change. What makes a problem extreme is left out: the far rows, or the best constant.
   */
  double lambdaScale(LinearOperator acting) {
    Operator a = Operators.of(acting);
    Recipe plain =
        draw.recipe()
            .with(Trait.ROW_WEIGHTS, Weights.NONE)
            .with(Trait.OFFSETS, false)
            .with(Trait.EDGE, Edge.NONE);
    Problem first = new DrawnLoss(Draw.of(plain)).on(acting, a);
    Extreme extreme = draw.get(Trait.EXTREME);
    double[] y = slopes(first, 0);
    if (extreme == Extreme.FAR_ROWS) {
      Arrays.fill(y, 0, FAR_ROWS * draw.width(), 0);
    } else if (extreme != Extreme.NONE && hasLink()) {
      double constant = 0;
      for (double move = 32; move > 0.01; move /= 2) {
        constant += Math.copySign(move, Arrays.stream(y).sum());
        y = slopes(first, constant);
      }
    }
    return Vectors.normInf(a.applyAdjoint(y), a.domain());
  }

  private static double[] slopes(Problem problem, double eta) {
    double[] y = Arrays.stream(problem.data()).map(r -> r - eta).toArray();
    problem.fidelity().subgradient(y.clone(), y);
    return y;
  }
}
