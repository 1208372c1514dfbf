package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Some coefficients of a picture's spectrum, as a compressive camera would take them. */
public final class Measurements {
  /**
   * ε as a share of the noise's expected norm σ√m. A ball that holds all of the noise holds fine
   * detail too, and photographs come out best with a somewhat smaller one.
   */
  private static final double NOISE_SHARE = 0.8;

  /** Twice this is the length of db2. A wider margin gains nothing, and triples the products. */
  private static final int MARGIN = 2;

  /** A basis has one grid, whose coarse wavelets need more room. Twice this keeps sides even. */
  private static final int BASIS_MARGIN = 8;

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

  /** Solves basis pursuit for each channel, within a ball for the slack or the noise. */
  Reconstruction recover(Prior prior, double slack, Solves solves) {
    Window picture = new Window(0, 0, mask.height(), mask.width());
    // Unmeasured pixels around the picture keep wavelets from joining opposite borders.
    Window solved =
        prior.wraps() ? picture.grown(prior.isBasis() ? BASIS_MARGIN : MARGIN) : picture;
    int size = solved.height() * solved.width();
    int[] inner = solved.placesOf(picture);
    Operator sensing =
        size == inner.length ? operator : operator.times(Operators.identity(size).rows(inner));
    double held = 8.0 * Double.BYTES * data.length * size;
    var unused = Solves.fitting("picture", held, Solves.bytes(prior, 2, size, mask.count()));
    double[][] components = new double[data.length][];
    double squares = 0;
    // The channels take turns with all the threads, so that only one needs memory at a time.
    for (int c = 0; c < data.length; c++) {
      double[] b = data[c];
      components[c] =
          Window.pick(
              solves.pixels(prior, solved.shape(), sensing, a -> problem(a, b, slack)), inner);
      squares += makeConsistent(b, components[c]);
    }
    double residual = Math.sqrt(squares / data.length / mask.count());
    return solves.result(image(components), null, new FitFigures(0, sigma, residual, 0));
  }

  private Problem problem(Operator a, double[] b, double slack) {
    double median = Arrays.stream(b).map(Math::abs).sorted().toArray()[b.length / 2];
    double epsilon = Math.max(slack * median, NOISE_SHARE * sigma) * Math.sqrt(b.length);
    return epsilon == 0 ? Problem.basisPursuit(a, b) : Problem.basisPursuitDenoising(a, b, epsilon);
  }

  /** Puts back the share of the misfit that is not noise, and returns the energy that is left. */
  private double makeConsistent(double[] b, double[] pixels) {
    double[] misfit = operator.apply(pixels);
    Vectors.subtract(b, misfit, misfit);
    double noise = sigma * sigma * misfit.length;
    double energy = Vectors.dot(misfit, misfit);
    if (energy <= noise) {
      return energy;
    }
    Vectors.axpy(1 - noise / energy, operator.applyAdjoint(misfit), pixels);
    return noise * noise / energy;
  }

  private Image image(double[][] components) {
    return OpponentColours.image(mask.height(), mask.width(), components);
  }
}
