package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Some coefficients of a picture's spectrum, as a compressive camera would take them. */
public final class Measurements {
  /**
   * ε as a share of the noise's expected norm σ√m. A ball that holds all of the noise holds fine
   * detail too, and photographs come out best with a somewhat smaller one.
   */
  private static final double NOISE_SHARE = 0.8;

  private final Mask mask;
  private final Operator operator;
  private final double[][] data;
  private final double sigma;

  private Measurements(Mask mask, Operator operator, double[][] data, double sigma) {
    this.mask = mask;
    this.operator = operator;
    this.data = data;
    this.sigma = sigma;
  }

  /** Measures every channel through the mask, without noise. */
  public static Measurements of(Image image, Mask mask) {
    return of(image, mask, 0, 0);
  }

  /**
   * Measures every channel through the mask, and adds Gaussian noise. Its standard deviation σ is
   * in the units of a pixel: measuring everything gives the picture plus noise of that size.
   */
  public static Measurements of(Image image, Mask mask, double sigma, long seed) {
    check(
        mask.height() == image.height() && mask.width() == image.width(),
        "The mask is %s×%s, so it does not fit a %s. The height comes first.",
        mask.height(),
        mask.width(),
        image);
    check(
        sigma >= 0 && sigma <= 1,
        "Sigma is %s; it must be from 0 to 1, as pixels are. For 5 levels of 255, give 0.02.",
        sigma);
    Operator operator =
        mask.spectrum() == Spectrum.DFT
            ? Operators.hartley(mask.height(), mask.width()).rows(mask.indices())
            : mask.operator();
    // Split, so that the noise is independent of a mask that was drawn from the same seed.
    SplittableRandom random = new SplittableRandom(seed).split();
    double[][] data = OpponentColours.of(image);
    for (int c = 0; c < data.length; c++) {
      double[] exact = operator.apply(data[c]);
      data[c] = Arrays.stream(exact).map(v -> v + sigma * random.nextGaussian()).toArray();
    }
    return new Measurements(mask, operator, data, sigma);
  }

  /** Returns the picture whose other coefficients are all 0: the baseline to beat. */
  public Image zeroFilled() {
    return image(Arrays.stream(data).map(operator::applyAdjoint).toArray(double[][]::new));
  }

  /** Returns basis pursuit for each channel, within a ball for the slack or the noise. */
  ChannelProblems problems(double slack) {
    return new ChannelProblems(
        mask.height(),
        mask.width(),
        operator,
        List.of(data),
        (a, b) -> problem(a, b, slack),
        components -> new ChannelProblems.Result(consistentImage(components), null));
  }

  private Problem problem(Operator a, double[] b, double slack) {
    double median = Arrays.stream(b).map(Math::abs).sorted().toArray()[b.length / 2];
    double epsilon = Math.max(slack * median, NOISE_SHARE * sigma) * Math.sqrt(b.length);
    return epsilon == 0 ? Problem.basisPursuit(a, b) : Problem.basisPursuitDenoising(a, b, epsilon);
  }

  /** Puts back the share of each channel's misfit that is not noise: all of it if σ is 0. */
  private Image consistentImage(double[][] components) {
    for (int c = 0; c < components.length; c++) {
      double[] misfit = operator.apply(components[c]);
      Vectors.subtract(data[c], misfit, misfit);
      double noise = sigma * sigma * misfit.length;
      double energy = Vectors.dot(misfit, misfit);
      if (energy > noise) {
        Vectors.axpy(1 - noise / energy, operator.applyAdjoint(misfit), components[c]);
      }
    }
    return image(components);
  }

  private Image image(double[][] components) {
    return OpponentColours.image(mask.height(), mask.width(), components);
  }
}
