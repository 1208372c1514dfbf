package dev.ell1.jobs.internal.problem;

import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.operators.noise.NoiseModel;
import dev.ell1.operators.noise.Whitening;
import dev.ell1.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flags that describe the noise, from which λ or ε can follow. */
final class NoiseFlags {
  static final Flag<Double> SIGMA =
      Flag.number(
          "sigma",
          "S",
          "The deviation of the noise on each entry of b. It sets epsilon or lambda, where the"
              + " model needs one that is not given. Alone it means bpdn.");
  static final Flag<Double> SIGNAL_SIGMA =
      Flag.number("signal-sigma", "S", "The same, for noise that was on x before it was measured.");
  static final Flag<Double> CONFIDENCE =
      Flag.number(
          "confidence", "P", "The probability that the noise is within epsilon (default 0.5).");
  static final Flag<String> WHITEN =
      Flag.text(
          "whiten", "FORM", "Weight A and b against the noise: none (default), scalar or full.");

  static final List<Flag<?>> ALL = List.of(SIGMA, SIGNAL_SIGMA, CONFIDENCE, WHITEN);

  private NoiseFlags() {}

  static boolean isGiven(Arguments given) {
    return given.has(SIGMA) || given.has(SIGNAL_SIGMA);
  }

  /** Refuses flags that would change nothing. */
  static void validate(Arguments given, boolean setsParameter, boolean debiases) {
    boolean whitens = whitening(given) != Whitening.NONE;
    if (!isGiven(given)) {
      given.need(whitens ? WHITEN : CONFIDENCE, SIGMA, SIGNAL_SIGMA);
      return;
    } else if (!setsParameter && !debiases && !whitens) {
      given.refuse(
          List.of(SIGMA, SIGNAL_SIGMA),
          "would change nothing: it sets an epsilon or lambda of bpdn, lasso or envelope that is not given, and otherwise serves %s and %s. Drop it or the parameter.",
          WHITEN,
          ProblemLoader.DEBIAS);
    } else if (!setsParameter) {
      given.refuse(
          List.of(CONFIDENCE),
          "would change nothing, since the noise sets no parameter here. Drop it.");
    }
    var unused = model(given);
  }

  static @Nullable Calibration calibrate(Arguments given, Problem problem) {
    return isGiven(given) ? model(given).calibrate(problem, whitening(given)) : null;
  }

  private static Whitening whitening(Arguments given) {
    return given.choice(WHITEN, List.of(Whitening.NONE, Whitening.SCALAR, Whitening.FULL));
  }

  private static NoiseModel model(Arguments given) {
    NoiseModel model =
        NoiseModel.of(given.get(SIGMA, 0.0)).withSignalSigma(given.get(SIGNAL_SIGMA, 0.0));
    return given.change(model, CONFIDENCE, NoiseModel::withConfidence);
  }
}
