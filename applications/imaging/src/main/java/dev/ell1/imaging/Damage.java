package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Booleans;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A damaged picture, and what happened to it: it was blurred, then noise was added, and then pixels
 * were lost. {@link Recovery#recover(Damage)} restores it. It is immutable.
 */
public final class Damage {
  /** A Gaussian kernel ends this many standard deviations from its centre. */
  private static final double GAUSSIAN_REACH = 3.5;

  /** A colour difference gets at least this share of the brightness' λ, against JPEG's blotches. */
  private static final double LEAST_COLOUR_LAMBDA = 0.25;

  private static final double[][] NO_BLUR = {{1}};

  final Image image;
  final double[][] kernel;
  final boolean[] lost;
  private final OptionalDouble lambda;

  /** The noise of each colour component, estimated on first use. */
  private final List<Supplier<NoiseLevel>> levels =
      IntStream.range(0, 3)
          .<Supplier<NoiseLevel>>mapToObj(c -> Suppliers.memoize(() -> estimate(c)))
          .toList();

  private Damage(Image image, double[][] kernel, boolean[] lost, OptionalDouble lambda) {
    this.image = image;
    this.kernel = kernel;
    this.lost = lost;
    this.lambda = lambda;
  }

  /** Returns a picture that has only noise. */
  public static Damage of(Image image) {
    return new Damage(
        image, NO_BLUR, new boolean[image.height() * image.width()], OptionalDouble.empty());
  }

  /** Returns this with a Gaussian blur, whose standard deviation is given in pixels. */
  public Damage blurredBy(double width) {
    int side = Math.max(image.height(), image.width());
    check(
        width > 0 && width <= side / GAUSSIAN_REACH,
        "The width of the blur is %s pixels; for a %s it must be above 0 and at most %s.",
        width,
        image,
        Math.floor(10 * side / GAUSSIAN_REACH) / 10);
    int reach = (int) Math.ceil(GAUSSIAN_REACH * width);
    double[][] gaussian = new double[2 * reach + 1][2 * reach + 1];
    for (int i = 0; i < gaussian.length; i++) {
      for (int j = 0; j < gaussian.length; j++) {
        double distance = Math.hypot(i - reach, j - reach) / width;
        gaussian[i][j] = StrictMath.exp(-distance * distance / 2);
      }
    }
    return blurredBy(gaussian);
  }

  /**
   * Returns this with a blur by the kernel with the given rows: the picture of a point that stands
   * at its entry (⌊rows/2⌋, ⌊columns/2⌋). The kernel is scaled to sum to 1.
   */
  public Damage blurredBy(double[][] rows) {
    DenseMatrix.ofRows(rows); // Refuses a kernel that is empty, ragged or not finite.
    double sum = Arrays.stream(rows).flatMapToDouble(Arrays::stream).sum();
    double size = Arrays.stream(rows).flatMapToDouble(Arrays::stream).map(Math::abs).sum();
    check(sum > 1e-9 * size, "The kernel sums to %s, but a blur's sum is positive.", sum);
    double[][] scaled = new double[rows.length][];
    Arrays.setAll(scaled, i -> Arrays.stream(rows[i]).map(value -> value / sum).toArray());
    return new Damage(image, scaled, lost, lambda);
  }

  /** Returns this with the pixels lost at which the mask, flattened row by row, is true. */
  public Damage missing(boolean[] lost) {
    check(
        lost.length == image.height() * image.width(),
        "The mask has %s values, so it does not fit a %s.",
        lost.length,
        image);
    check(
        Booleans.contains(lost, false),
        "The mask marks every pixel as lost, so nothing is left to go by.");
    return new Damage(image, kernel, lost.clone(), lambda);
  }

  /**
   * Returns this with the weight of the prior, in the place of one from the noise. With 0, which
   * does not go with a blur, the pixels that were not lost stay as they are.
   */
  public Damage withLambda(double weight) {
    check(
        weight >= 0 && Double.isFinite(weight),
        "Lambda is %s; it must be finite and at least 0.",
        weight);
    return new Damage(image, kernel, lost, OptionalDouble.of(weight));
  }

  /** Returns the number of pixels that were not lost. */
  public int count() {
    return lost.length - Booleans.countTrue(lost);
  }

  /** Returns an estimate of the noise's standard deviation in the brightness, where white is 1. */
  public double noise() {
    return noise(0);
  }

  double noise(int component) {
    return levels.get(component).get().sigma();
  }

  double noiseOfAChannel() {
    double[] each = IntStream.range(0, image.channelCount()).mapToDouble(this::noise).toArray();
    return Vectors.norm(each) / Math.sqrt(each.length);
  }

  /**
   * Returns the λ that was given, or else the one that suits a prior and the noise of the
   * brightness. Each colour difference then gets its own.
   */
  public double lambda(Prior prior) {
    return lambda(prior, 0);
  }

  double lambda(Prior prior, int component) {
    return lambda.orElseGet(() -> prior.strength() * levels.get(component).get().lambda());
  }

  /** Returns the best prior: total variation against noise alone, and otherwise a frame. */
  Prior bestPrior() {
    return smooths() && !isBlurred() ? Prior.TOTAL_VARIATION : Prior.PHOTOGRAPH;
  }

  boolean isBlurred() {
    return kernel.length * kernel[0].length > 1;
  }

  /** Returns false if the pixels that were not lost are to stay as they are. */
  boolean smooths() {
    return lambda.orElse(1) > 0;
  }

  /** Returns true if there is no blur, and λ is left to the noise. */
  boolean isOnlyNoisy() {
    return !isBlurred() && lambda.isEmpty();
  }

  private NoiseLevel estimate(int component) {
    Patches sample = new Patches(image, lost, component);
    // JPEG smooths the colour differences, which hides their errors from an estimate.
    NoiseLevel floor = component == 0 ? new NoiseLevel(0, 0) : levels.get(0).get();
    NoiseLevel level =
        isBlurred()
            ? NoiseLevel.ofBlurred(sample, kernel, floor.sigma())
            : NoiseLevel.ofSharp(sample);
    return new NoiseLevel(
        level.sigma(), Math.max(level.lambda(), LEAST_COLOUR_LAMBDA * floor.lambda()));
  }
}
