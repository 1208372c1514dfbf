package dev.ell1.operators.analysis;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.Stack;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.internal.analysis.AnalysisFidelity;
import dev.ell1.operators.internal.analysis.FlatFit;
import dev.ell1.operators.internal.analysis.GroupLayout;
import dev.ell1.operators.internal.analysis.Regularizer;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import dev.ell1.operators.internal.spectral.Shapes;
import dev.ell1.operators.wavelet.Wavelet;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The penalty Σ‖(Kx)_g‖, which takes the place of the l1 norm in a model. The rows of K are cut
 * into equal blocks, and row g of every block is in group g. A picture is flattened row by row, and
 * a signal has the height 1. An instance is immutable.
 *
 * @serial exclude
 */
@SuppressWarnings("InvalidBlockTag") // The tag is legal, and keeps internal types out of Javadoc.
public final class Analysis implements Serializable {
  /** The levels of a frame that is given by name. More gain nothing on photographs. */
  public static final int DEFAULT_LEVELS = 3;

  private static final long serialVersionUID = 1;
  private static final String FRAME = "frame-";
  private static final List<String> DIFFERENCES = List.of("tv", "tv-anisotropic", "diff2");

  private final Operator operator;
  private final int blocks;

  private final GramSpectrum.@Nullable Source spectra;

  /** For a periodic frame, the factor by which each level exceeds a tight frame. */
  private final double[] gains;

  private Analysis(
      Operator operator, int blocks, GramSpectrum.@Nullable Source spectra, double... gains) {
    this.operator = operator;
    this.blocks = blocks;
    this.spectra = spectra;
    this.gains = gains;
  }

  /** Returns ‖Kx‖₁, in which each row is its own group. */
  public static Analysis of(LinearOperator k) {
    return of(k, 1);
  }

  /** Returns the penalty in which row g of each of K's equal blocks is in group g. */
  public static Analysis of(LinearOperator k, int blocks) {
    check(
        blocks >= 1 && k.rowCount() > 0 && k.rowCount() % blocks == 0,
        "K has %s rows, which cannot be cut into %s equal blocks.",
        k.rowCount(),
        blocks);
    return new Analysis(
        Operators.of(k), blocks, k instanceof GramSpectrum.Source known ? known : null);
  }

  /** Returns the total variation, in which a pixel's differences down and across are one group. */
  public static Analysis totalVariation(int height, int width) {
    return named("tv", height, width);
  }

  /** Returns the sum of the moduli of all differences down and across. */
  public static Analysis anisotropicTotalVariation(int height, int width) {
    return named("tv-anisotropic", height, width);
  }

  /** Returns the penalty of trend filtering, which favours piecewise linear signals. */
  public static Analysis secondDifferences(int n) {
    return of(Operators.differences(n, 2));
  }

  /** Returns the l1 norm of the bands of {@link Wavelet#frame}, whose ends are periodic. */
  public static Analysis frame(Wavelet wavelet, int height, int width, int levels) {
    return frame(wavelet, new int[] {height, width}, levels);
  }

  /** Returns the same for a signal, a picture or a volume with the given sides. */
  public static Analysis frame(Wavelet wavelet, int[] shape, int levels) {
    Operator frame = wavelet.frame(shape, levels);
    double[] gains = new double[levels];
    for (int level = 0; level < levels; level++) {
      gains[level] = Math.pow(0.5, level * Shapes.squeezed(shape).length / 2.0);
    }
    return new Analysis(frame, 1, (GramSpectrum.Source) frame, gains);
  }

  /**
   * Returns the frame's mean over the 2ᵈ mirror images of an array. Side by side these are periodic
   * without a jump, so no border meets the opposite one, and the DCT diagonalises KᴴK.
   */
  private static Analysis mirroredFrame(Wavelet wavelet, int[] sides) {
    int[] doubled = Arrays.stream(sides).map(side -> side > 1 ? 2 * side : side).toArray();
    Operator frame = wavelet.frame(doubled, DEFAULT_LEVELS);
    double share = (double) Shapes.count(sides) / Shapes.count(doubled);
    int[] sources =
        Shapes.places(
            sides,
            axis -> IntStream.range(0, doubled[axis]).map(i -> Math.min(i, doubled[axis] - 1 - i)));
    Operator k = frame.times(Operators.identity(Shapes.count(sides)).scaled(share).rows(sources));
    double[] periodic = Objects.requireNonNull(GramSpectrum.of(frame, Basis.FOURIER)).values();
    int[] low = Shapes.places(doubled, axis -> IntStream.range(0, sides[axis]));
    double[] values = Arrays.stream(low).mapToDouble(p -> share * periodic[p]).toArray();
    return new Analysis(
        k.withNormBound(Math.sqrt(share)),
        1,
        basis -> basis == Basis.COSINE ? new GramSpectrum(basis, sides, values, true) : null);
  }

  /** Returns true if {@link #named} knows a name, or takes it for a misspelt frame's. */
  public static boolean isName(String name) {
    return DIFFERENCES.contains(name) || name.matches(FRAME + "[A-Za-z0-9]+");
  }

  /**
   * Returns the penalty named {@code tv}, {@code tv-anisotropic}, {@code diff2}, or {@code frame-}
   * and a wavelet's name, for a signal, a picture or a volume with the given sides. None joins
   * opposite borders: a frame is taken over the array's mirror images, at 2ᵈ times the cost of
   * {@link #frame} for d axes.
   */
  public static Analysis named(String name, int... shape) {
    int[] sides = Shapes.squeezed(shape);
    check(
        isName(name),
        "There is no penalty '%s'. Choose %s, frame-haar, or one of frame-db2 to frame-db10.",
        name,
        String.join(", ", DIFFERENCES));
    check(
        !name.equals("diff2") || sides.length == 1,
        "diff2 is for a 1-D signal, but the size is %s. For a picture, choose tv or a frame.",
        Shapes.text(shape));
    return switch (name) {
      case "tv" -> of(firstDifferences(sides), sides.length);
      case "tv-anisotropic" -> of(firstDifferences(sides));
      case "diff2" -> secondDifferences(sides[0]);
      default -> mirroredFrame(Wavelet.named(name.substring(FRAME.length())), sides);
    };
  }

  private static Operator firstDifferences(int[] sides) {
    return sides.length == 1 ? Operators.differences(sides[0], 1) : Operators.gradient(sides);
  }

  /** Returns K. */
  public Operator operator() {
    return operator;
  }

  /** Returns the number of blocks of K, which is the number of entries in a group. */
  public int blocks() {
    return blocks;
  }

  /** Returns Σ‖(Kx)_g‖ for a real or complex x, which its length tells apart. */
  public double value(double[] x) {
    Operator k = onField(x.length == operator.columnCount() ? Field.REAL : Field.COMPLEX);
    return groups(k).sum(k.apply(x), 0);
  }

  /**
   * Returns true for the fidelities of bp, bpdn, lasso and l1l1, and for a loss that is a sum over
   * rows.
   */
  public static boolean takes(Fidelity loss) {
    return loss.isEuclidean()
        ? loss.isConstraint() || loss.radius() == 0
        : loss.blockSize() == 1
            && (loss.linearBeyond() == 0
                || loss.isPiecewiseQuadratic()
                || loss.smoothRows().isPresent());
  }

  /**
   * Returns a λ from which on Kx is 0, for total variation or second differences. It is the least
   * such λ for a signal under a smooth loss, and otherwise an upper bound. Bounds on x are ignored.
   */
  public double lambdaMax(Problem problem, Solvers solvers, Settings settings) {
    return new FlatFit(operator, blocks, problem).lambdaMax(solvers, settings);
  }

  /**
   * Counts the groups of Kx that the proof of a problem from {@link #applyTo} does not show to be
   * 0; or nothing for another problem.
   */
  public static OptionalInt knots(Problem problem, double[] x, Certificate proof) {
    return Stack.of(problem) instanceof AnalysisFidelity terms
        ? OptionalInt.of(terms.knots(x, proof))
        : OptionalInt.empty();
  }

  /**
   * Returns a problem with this penalty in the place of its l1 norm. Its fidelity is one that this
   * {@link #takes}. Set λ, ε, the field of x and its bounds first.
   *
   * <p>The result is a composite problem on the operator [A; K] with the data [b; 0]. Its dual
   * point is (y, −z), with Aᴴy = Kᴴz where no bound is met, and every group of z within λ. Only
   * with λ = 0, where no penalty counts, is the problem returned as it is.
   */
  public Problem applyTo(Problem problem) {
    check(
        takes(problem.fidelity()) && !problem.penalty().hasRadius(),
        "A penalty on Kx goes with bp, bpdn, lasso, l1l1 and the losses that are sums over rows, but not with %s.",
        problem.model() == Model.COMPOSITE
            ? problem.describeTerms()
            : "the model " + problem.model());
    check(
        problem
            .penalty()
            .blocks()
            .filter(
                sum ->
                    sum.ridge() == 0
                        && sum.groups().isSingletons()
                        && IntStream.range(0, sum.groups().count())
                            .allMatch(g -> sum.groups().weight(g) == 1))
            .isPresent(),
        "A penalty on Kx replaces a plain l1 norm, with no weights on x. To weight it, scale K's rows. To keep a penalty on x, use Problem.plus.");
    LinearOperator a = problem.operator();
    check(
        a.columnCount() == operator.columnCount(),
        "K has %s columns, but x has %s entries.",
        operator.columnCount(),
        a.columnCount());
    if (problem.lambda() == 0) {
      return problem;
    }
    Operator k = onField(a.domain());
    Problem model = problem;
    if (k.range() == Field.REAL && a.range() == Field.COMPLEX) {
      k = k.onComplexVectors().onRealVectors();
    } else if (k.range() != a.range()) {
      LinearOperator lifted = a.onComplexVectors().onRealVectors();
      model = problem.withSystem(lifted, Field.COMPLEX.fromReal(problem.response()));
    }
    return AnalysisFidelity.stack(
        model, new Regularizer(spectra, k, groups(k), ImmutableDoubleArray.copyOf(gains)));
  }

  private GroupLayout groups(Operator k) {
    return new GroupLayout(k.rowCount() / blocks, blocks, k.range().width());
  }

  private Operator onField(Field field) {
    if (operator.domain() == field) {
      return operator;
    }
    return field == Field.REAL ? operator.onRealVectors() : operator.onComplexVectors();
  }

  @Override
  public String toString() {
    return "penalty on the " + operator;
  }
}
