package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A damaged picture, and what happened to it: it was blurred, then noise was added, and then pixels
 * were lost. {@link Recovery#recover(Damage)} restores it. It is immutable.
 */
public final class Damage {
  /** A Gaussian kernel ends this many standard deviations from its centre. */
  private static final double GAUSSIAN_REACH = 3.5;

  private static final double[][] NO_BLUR = {{1}};

  private final Image image;
  private final double[][] kernel;

  /** The pixels that were not lost, in rising order. */
  private final int[] known;

  private final OptionalDouble lambda;

  private Damage(Image image, double[][] kernel, int[] known, OptionalDouble lambda) {
    this.image = image;
    this.kernel = kernel;
    this.known = known;
    this.lambda = lambda;
  }

  /** Returns a picture that has only noise. */
  public static Damage of(Image image) {
    int[] all = IntStream.range(0, image.height() * image.width()).toArray();
    return new Damage(image, NO_BLUR, all, OptionalDouble.empty());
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
    return new Damage(image, scaled, known, lambda);
  }

  /** Returns this with the pixels lost at which the mask, flattened row by row, is true. */
  public Damage missing(boolean[] lost) {
    check(
        lost.length == image.height() * image.width(),
        "The mask has %s values, so it does not fit a %s.",
        lost.length,
        image);
    int[] kept = IntStream.range(0, lost.length).filter(p -> !lost[p]).toArray();
    check(kept.length > 0, "The mask marks every pixel as lost, so nothing is left to go by.");
    return new Damage(image, kernel, kept, lambda);
  }

  /**
   * Returns this with the weight of the prior, in the place of one from the noise. With 0 the data
   * are met exactly, so pixels that are neither lost nor blurred stay as they are.
   */
  public Damage withLambda(double weight) {
    check(
        weight >= 0 && Double.isFinite(weight),
        "Lambda is %s; it must be finite and at least 0.",
        weight);
    return new Damage(image, kernel, known, OptionalDouble.of(weight));
  }

  /** Returns the number of pixels that were not lost. */
  public int count() {
    return known.length;
  }

  /** Returns an estimate of the noise's standard deviation, where white is 1. */
  public double noise() {
    return NoiseLevel.of(image, known);
  }

  /** Returns the λ that was given, or else the one that suits the noise and a prior. */
  public double lambda(Prior prior) {
    return lambda.orElseGet(() -> prior.strength() * noise());
  }

  private boolean isBlurred() {
    return kernel.length * kernel[0].length > 1;
  }

  /**
   * Returns the lasso for each colour component. A blur brings in light from beyond the borders, so
   * the unknown picture has a margin, which also keeps the periodic convolution from wrapping.
   */
  Scene scene(Prior prior) {
    int height = isBlurred() ? fastLength(image.height() + kernel.length - 1) : image.height();
    int width = isBlurred() ? fastLength(image.width() + kernel[0].length - 1) : image.width();
    int corner = (height - image.height()) / 2 * width + (width - image.width()) / 2;
    int[] places = new int[image.height() * image.width()];
    Arrays.setAll(places, p -> corner + p / image.width() * width + p % image.width());
    Operator whole =
        isBlurred()
            ? Operators.convolution(height, width, kernel)
            : Operators.identity(places.length);
    Operator sensing = known.length == height * width ? whole : whole.rows(pick(places, known));
    List<double[]> data =
        Arrays.stream(OpponentColours.of(image)).map(c -> pick(c, known)).toList();
    double weight = lambda(prior);
    return new Scene(
        height,
        width,
        sensing,
        data,
        (a, b) -> weight == 0 ? Problem.basisPursuit(a, b) : Problem.lasso(a, b, weight),
        components -> {
          Arrays.setAll(components, c -> pick(components[c], places));
          return new Scene.Result(
              OpponentColours.image(image.height(), image.width(), components), null);
        });
  }

  /** Returns the least length from n on whose prime factors are at most 7. */
  private static int fastLength(int n) {
    for (int length = n; ; length++) {
      int rest = length;
      for (int factor = 2; factor <= 7; factor++) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
  }

  private static int[] pick(int[] values, int[] indices) {
    return Arrays.stream(indices).map(i -> values[i]).toArray();
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
