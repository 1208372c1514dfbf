package dev.ell1.cli.image;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Recovery;
import dev.ell1.imaging.Spectrum;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a picture is measured, and how closely to fit the measurements. */
final class SamplingOptions {
  static final List<String> FLAGS =
      List.of("--fraction", "--transform", "--sampling", "--sigma", "--seed", "--slack");

  private static final List<String> PATTERNS = List.of("variable-density", "uniform", "radial");

  @Option(
      names = "--fraction",
      paramLabel = "F",
      order = 100,
      description = "The share of the coefficients to measure (default 0.25).")
  double fraction = 0.25;

  @Option(
      names = "--transform",
      paramLabel = "dct|dft",
      order = 101,
      description = "The transform whose coefficients are measured (default dct).")
  Spectrum spectrum = Spectrum.DCT;

  @Option(
      names = "--sampling",
      paramLabel = "NAME",
      order = 102,
      description = "Which are measured: variable-density (default), uniform or radial.")
  String pattern = PATTERNS.get(0);

  @Option(
      names = "--sigma",
      paramLabel = "S",
      order = 103,
      description = "Add noise of this standard deviation, where white is 1 (default 0).")
  double sigma;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 104,
      description = "The seed of the mask and the noise (default 0).")
  long seed;

  @Option(
      names = "--slack",
      paramLabel = "S",
      order = 105,
      description =
          "The misfit allowed in each solve, as a share of the median measurement; 0 is exact, and"
              + " slower (default "
              + Recovery.PRIOR_SLACK
              + "). Without --prior it selects the average over wavelet grids, whose default is "
              + Recovery.DEFAULT_SLACK
              + ".")
  @Nullable Double slack;

  Mask mask(int height, int width) {
    check(
        PATTERNS.contains(pattern),
        "--sampling is '%s'; give one of %s.",
        pattern,
        String.join(", ", PATTERNS));
    return switch (pattern) {
      case "uniform" -> Mask.uniform(spectrum, height, width, fraction, seed);
      case "radial" -> Mask.radial(spectrum, height, width, fraction);
      default -> Mask.variableDensity(spectrum, height, width, fraction, seed);
    };
  }
}
