package dev.ell1.cli.options;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.operators.noise.Calibration;
import dev.ell1.operators.noise.NoiseModel;
import dev.ell1.operators.noise.Whitening;
import dev.ell1.problem.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe the noise, from which λ or ε can follow. */
final class NoiseOptions {
  @Option(
      names = "--sigma",
      paramLabel = "S",
      order = 220,
      description =
          "The deviation of the noise on each entry of b. It sets epsilon or lambda, where the"
              + " model needs one that is not given. Alone it means bpdn.")
  @Nullable Double sigma;

  @Option(
      names = "--signal-sigma",
      paramLabel = "S",
      order = 221,
      description = "The same, for noise that was on x before it was measured.")
  @Nullable Double signalSigma;

  @Option(
      names = "--confidence",
      paramLabel = "P",
      order = 222,
      description = "The probability that the noise is within epsilon (default 0.5).")
  @Nullable Double confidence;

  @Option(
      names = "--whiten",
      paramLabel = "FORM",
      order = 223,
      description = "Weight A and b against the noise: none (default), scalar or full.")
  Whitening whitening = Whitening.NONE;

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
