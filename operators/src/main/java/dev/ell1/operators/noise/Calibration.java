package dev.ell1.operators.noise;

import static dev.ell1.input.BadInputException.check;

import com.google.common.base.Suppliers;
import dev.ell1.internal.algebra.NormEstimate;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.toolbox.RowCholesky;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/**
 * A whitened problem, with the parameters that its noise calls for. The numbers in brackets are
 * formulas of Hale, Yin and Zhang.
 *
 * <p>λ and the threshold need s, the least singular value of A that is not 0. It is 1 for
 * orthonormal rows. Otherwise it is estimated once, from above, in at most 400 products.
 */
public final class Calibration {
  /** A whitened copy of A may take 2 GiB. */
  private static final long LARGEST_COPY = 1L << 28;

  /** The threshold of (3.13) stands this many deviations from 0. */
  private static final double DEVIATIONS = 3;

  private final NoiseModel noise;
  private final LinearOperator original;
  private final Supplier<Double> leastGain;
  private final boolean full;
  private final Problem whitened;

  /** The deviation of an entry of the whitened b: 1 unless the whitening is left to λ and ε. */
  private final double unit;

  /** The divisor of A and b in the scalar form, and 1 in the others. */
  private final double divisor;

  Calibration(NoiseModel noise, Problem problem, Whitening whitening) {
    this.noise = noise;
    original = problem.operator();
    leastGain = Suppliers.memoize(() -> leastSingularValue(problem.operator()));
    full = whitening == Whitening.FULL && noise.signalSigma() > 0 && !original.hasOrthonormalRows();
    double level = full ? 1 : deviation(noise.signalSigma() > 0 ? Operators.norm(original) : 0);
    check(level > 0, "A is 0, so noise on the signal does not reach b. Check the matrix.");
    unit = whitening == Whitening.NONE ? level : 1;
    divisor = level / unit;
    whitened = full ? whitenFully(problem) : divide(problem, divisor);
  }

  /**
   * Returns the problem on WA and Wb, where WᴴW = M, with its λ, ε and τ as they were. Its x is
   * that of the original; its residual and y are in whitened units.
   */
  public Problem problem() {
    return whitened;
  }

  /**
   * Returns {@link #problem} with {@link #lambda}, {@link #epsilon} or both, as its model has them.
   *
   * @throws dev.ell1.input.BadInputException unless the model is lasso, bpdn or envelope
   */
  public Problem tunedProblem() {
    Model model = whitened.model();
    check(
        model == Model.LASSO || model.hasEpsilon(),
        "The noise level sets no parameter of the model %s. Choose lasso, bpdn or envelope.",
        model);
    Problem tuned = model.hasEpsilon() ? whitened.withEpsilon(epsilon()) : whitened;
    return model.hasLambda() ? tuned.withLambda(lambda()) : tuned;
  }

  /** Returns the ε that holds the whitened noise with the model's confidence: √χ²ₘ (3.2). */
  public double epsilon() {
    return radius(original.range().length(original.rowCount()));
  }

  /**
   * Returns λ = s·√(χ²ₘ/n) for the s of the whitened A (3.4), at which the lasso's residual is
   * within {@link #epsilon}. With weights, Σwⱼ² over the finite ones stands for n. For a tall A, n
   * stands for m, and the bound is on the part of the residual that A can reach.
   */
  public double lambda() {
    double squares = 0;
    for (int j = 0; j < original.columnCount(); j++) {
      double weight = whitened.norm().weight(j);
      squares += Double.isFinite(weight) ? weight * weight : 0;
    }
    double least = leastGain.get();
    double gain = least == 0 ? 0 : least / (full ? deviation(least) : divisor);
    double radius = radius(Math.min(whitened.xLength(), whitened.yLength()));
    return squares == 0 ? 0 : gain * radius / Math.sqrt(squares);
  }

  /** Returns 3√(σ₁² + σ₂²/s²) (3.13): an entry of x below it may be noise. */
  double threshold() {
    return DEVIATIONS * Math.hypot(noise.signalSigma(), noise.sigma() / leastGain.get());
  }

  /** Returns {@link Debiasing#refit} on the whitened problem, above the threshold (3.13). */
  public Optional<double[]> debias(double[] x) {
    return Debiasing.refit(whitened, x, threshold());
  }

  /** Returns the norm within which that many real values of whitened noise lie. */
  private double radius(int values) {
    // No random generator is needed, and the tiny accuracy makes the root finder's relative.
    ChiSquaredDistribution chiSquared = new ChiSquaredDistribution(null, values, Double.MIN_NORMAL);
    double quantile = chiSquared.inverseCumulativeProbability(noise.confidence());
    return unit * Math.sqrt(quantile / original.range().width());
  }

  /** Returns the deviation of b along a direction in which A has the given gain. */
  private double deviation(double gain) {
    // Real noise on x has all its variance in one value, where complex noise splits it.
    double spread = Math.sqrt((double) original.range().width() / original.domain().width());
    return Math.hypot(noise.signalSigma() * spread * gain, noise.sigma());
  }

  private static Problem divide(Problem problem, double divisor) {
    if (divisor == 1) {
      return problem;
    }
    double[] b = problem.data();
    Vectors.scale(1 / divisor, b, b);
    return problem.withSystem(Operators.of(problem.operator()).scaled(1 / divisor), b);
  }

  private Problem whitenFully(Problem problem) {
    double[] b = problem.data();
    check(
        b.length <= RowCholesky.LARGEST_ORDER
            && (long) b.length * original.columnCount() <= LARGEST_COPY,
        "Full whitening makes A dense, and a %s×%s operator is too large. Use scalar whitening.",
        original.rowCount(),
        original.columnCount());
    DenseMatrix dense = DenseMatrix.of(original);
    RowCholesky gram;
    try (Products products = dense.open(Execution.serial())) {
      gram = new RowCholesky(original, products.columns(), Execution.serial());
    }
    double share = (double) original.range().width() / original.domain().width();
    gram.factor(share * noise.signalSigma() * noise.signalSigma(), noise.sigma() * noise.sigma());
    double[][] columns = new double[original.columnCount()][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = dense.column(j).asDense(b.length).clone();
      gram.whiten(columns[j]);
    }
    gram.whiten(b);
    return problem.withSystem(DenseMatrix.wrapColumns(original.range(), columns), b);
  }

  /** Returns the least singular value that is not 0. */
  static double leastSingularValue(LinearOperator a) {
    if (a.hasOrthonormalRows()) {
      return 1;
    }
    try (Products products = a.open(Execution.serial())) {
      return NormEstimate.leastSingularValue(
          products, a.domain().length(a.columnCount()), a.range().length(a.rowCount()));
    }
  }
}
