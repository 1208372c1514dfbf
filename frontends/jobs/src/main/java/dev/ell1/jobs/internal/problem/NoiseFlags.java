package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.operators.noise.NoiseModel;
import dev.ell1.operators.noise.Whitening;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.Locale;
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

  private final @Nullable Double sigma;
  private final @Nullable Double signalSigma;
  private final @Nullable Double confidence;
  private final Whitening whitening;

  NoiseFlags(Arguments given) {
    sigma = given.get(SIGMA);
    signalSigma = given.get(SIGNAL_SIGMA);
    confidence = given.get(CONFIDENCE);
    whitening = whitening(given.get(WHITEN, "none"));
  }

  private static Whitening whitening(String form) {
    return switch (form.toLowerCase(Locale.ROOT)) {
      case "none" -> Whitening.NONE;
      case "scalar" -> Whitening.SCALAR;
      case "full" -> Whitening.FULL;
      default ->
          throw new BadInputException("--whiten is '" + form + "'; give none, scalar or full.");
    };
  }

  boolean isGiven() {
    return sigma != null || signalSigma != null;
  }

  /** Refuses flags that would change nothing. */
  void validate(boolean setsParameter, boolean debiases) {
    if (!isGiven()) {
      check(whitening == Whitening.NONE, "--whiten needs --sigma or --signal-sigma.");
      check(confidence == null, "--confidence needs --sigma or --signal-sigma.");
      return;
    }
    check(
        setsParameter || debiases || whitening != Whitening.NONE,
        "%s would change nothing: it sets an epsilon or lambda of bpdn, lasso or envelope that is"
            + " not given, and otherwise serves --whiten and --debias. Drop it or the parameter.",
        sigma != null ? "--sigma" : "--signal-sigma");
    check(
        setsParameter || confidence == null,
        "--confidence would change nothing, since the noise sets no parameter here. Drop it.");
    var unused = model();
  }

  @Nullable Calibration calibrate(Problem problem) {
    return isGiven() ? model().calibrate(problem, whitening) : null;
  }

  private NoiseModel model() {
    NoiseModel model =
        NoiseModel.of(sigma == null ? 0 : sigma)
            .withSignalSigma(signalSigma == null ? 0 : signalSigma);
    return confidence == null ? model : model.withConfidence(confidence);
  }
}
