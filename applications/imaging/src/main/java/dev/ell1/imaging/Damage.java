package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A damaged picture, and what happened to it: it was blurred, then noise was added, and then pixels
 * were lost. {@link Recovery#recover(Damage)} restores it. It is immutable.
 */
public final class Damage {
  /** A Gaussian kernel ends this many standard deviations from its centre. */
  private static final double GAUSSIAN_REACH = 3.5;

  /** λ is this factor times this power of the noise: a fit to the best λ on sample photographs. */
  private static final double LAMBDA_FACTOR = 1.4;

  private static final double LAMBDA_POWER = 4.0 / 3;

  /** The pixels beyond the kernel's size over which opposite borders are joined. */
  private static final int MARGIN = 16;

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
   * Returns this with the weight of the prior, in the place of one from the noise. With 0, which
   * does not go with a blur, the pixels that were not lost stay as they are.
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
    if (lambda.isPresent()) {
      return lambda.getAsDouble();
    }
    // The blur passes this share of the noise to Aᴴb, where it meets λ.
    double passed =
        Math.sqrt(Arrays.stream(kernel).mapToDouble(row -> Vectors.dot(row, row)).sum());
    double noise = noise();
    double white = Math.min(1, Math.max(noise, 2 * range()));
    return prior.strength()
        * LAMBDA_FACTOR
        * white
        * Math.pow(passed * noise / white, LAMBDA_POWER);
  }

  /**
   * Returns the range of the known pixels. A dim picture's λ is that of a stretched one, scaled.
   */
  private double range() {
    DoubleSummaryStatistics pixels =
        Arrays.stream(image.channels())
            .flatMapToDouble(channel -> Arrays.stream(known).mapToDouble(p -> channel[p]))
            .summaryStatistics();
    return pixels.getMax() - pixels.getMin();
  }

  /** Returns the problem of each colour component. */
  ChannelProblems problems(Prior prior) {
    double weight = lambda(prior);
    BiFunction<Operator, double[], Problem> model =
        (a, b) -> weight == 0 ? Problem.basisPursuit(a, b) : Problem.lasso(a, b, weight);
    List<double[]> data =
        Arrays.stream(OpponentColours.of(image)).map(c -> pick(c, known)).toList();
    if (kernel.length * kernel[0].length > 1) {
      check(
          weight > 0, "Lambda is 0, but an exact fit of a blurred picture is all noise. Raise it.");
      return deblurring(data, model);
    }
    Operator identity = Operators.identity(image.height() * image.width());
    Operator sensing = known.length == identity.rowCount() ? identity : identity.rows(known);
    return new ChannelProblems(image.height(), image.width(), sensing, data, model, this::result);
  }

  /** A blur brings in light from beyond the borders, so the picture gets a margin. */
  private ChannelProblems deblurring(
      List<double[]> data, BiFunction<Operator, double[], Problem> model) {
    int height = fastLength(image.height() + kernel.length + MARGIN);
    int width = fastLength(image.width() + kernel[0].length + MARGIN);
    int[] places = new int[image.height() * image.width()];
    Arrays.setAll(places, p -> p / image.width() * width + p % image.width());
    int[] measured = Arrays.stream(known).map(p -> places[p]).toArray();
    Operator blur = Operators.convolution(height, width, kernel);
    PeriodicExtension extension = new PeriodicExtension(height, width, blur, noise());
    return new ChannelProblems(
        height,
        width,
        blur,
        data.stream().map(values -> extension.extend(values, measured)).toList(),
        model,
        whole -> result(Arrays.stream(whole).map(c -> pick(c, places)).toArray(double[][]::new)));
  }

  private ChannelProblems.Result result(double[][] components) {
    return new ChannelProblems.Result(
        OpponentColours.image(image.height(), image.width(), components), null);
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

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
