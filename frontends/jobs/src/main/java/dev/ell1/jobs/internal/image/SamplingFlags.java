package dev.ell1.jobs.internal.image;

import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Spectrum;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import java.util.List;

/** The flags that say how a picture is measured, and how closely to fit the measurements. */
final class SamplingFlags {
  static final Flag<Double> FRACTION =
      Flag.number("fraction", "F", "The share of the coefficients to measure (default 0.25).");
  private static final Flag<String> TRANSFORM =
      Flag.text(
          "transform", "dct|dft", "The transform whose coefficients are measured (default dct).");
  static final Flag<String> SAMPLING =
      Flag.text(
          "sampling", "NAME", "Which are measured: variable-density (default), uniform or radial.");
  static final Flag<Double> SIGMA =
      Flag.number(
          "sigma", "S", "Add noise of this standard deviation, where white is 1 (default 0).");
  static final Flag<Long> SEED =
      Flag.longInteger("seed", "N", "The seed of the mask and the noise (default 0).");
  static final Flag<Double> SLACK =
      Flag.number(
          "slack",
          "S",
          "The misfit allowed in each solve, as a share of the median measurement (default 0, and 0.4 with --basis).");

  static final List<Flag<?>> ALL = List.of(FRACTION, TRANSFORM, SAMPLING, SIGMA, SEED, SLACK);

  private SamplingFlags() {}

  static String pattern(Arguments given) {
    return given.choice(SAMPLING, List.of("variable-density", "uniform", "radial"));
  }

  static Mask mask(Arguments given, int height, int width) {
    Spectrum spectrum = given.choice(TRANSFORM, List.of(Spectrum.values()));
    double fraction = given.get(FRACTION, 0.25);
    return switch (pattern(given)) {
      case "uniform" -> Mask.uniform(spectrum, height, width, fraction, given.get(SEED, 0L));
      case "radial" -> Mask.radial(spectrum, height, width, fraction);
      default -> Mask.variableDensity(spectrum, height, width, fraction, given.get(SEED, 0L));
    };
  }
}
