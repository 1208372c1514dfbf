package dev.ell1.operators.noise;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.problem.Problem;

/**
 * White Gaussian noise on the signal and on its measurements: b = A(x + e₁) + e₂. Each σ is the
 * root mean square of an entry; of a complex entry, that of its modulus. A model is immutable.
 */
public final class NoiseModel {
  private final double sigma;
  private final double signalSigma;
  private final double confidence;

  private NoiseModel(double sigma, double signalSigma, double confidence) {
    this.sigma = sigma;
    this.signalSigma = signalSigma;
    this.confidence = confidence;
  }

  /** Returns noise of the given σ₂ ≥ 0 on the measurements alone. */
  public static NoiseModel of(double sigma) {
    return new NoiseModel(level("sigma", sigma), 0, 0.5);
  }

  /** Returns this model with noise of σ₁ ≥ 0 on the signal. */
  public NoiseModel withSignalSigma(double signalSigma) {
    return new NoiseModel(sigma, level("The signal's sigma", signalSigma), confidence);
  }

  /**
   * Returns this model with another probability that the noise is within ε. The default is 0.5, the
   * median of χ². A higher one gives a larger ε and λ, and so a sparser x.
   */
  public NoiseModel withConfidence(double confidence) {
    check(
        confidence > 0 && confidence < 1,
        "The confidence is %s; it must lie between 0 and 1, such as 0.95.",
        confidence);
    return new NoiseModel(sigma, signalSigma, confidence);
  }

  /** Returns σ₂, the noise on the measurements. */
  public double sigma() {
    return sigma;
  }

  /** Returns σ₁, the noise on the signal. */
  public double signalSigma() {
    return signalSigma;
  }

  /** Returns the probability that the noise is within ε. */
  double confidence() {
    return confidence;
  }

  /**
   * Whitens a problem, and works out what this noise means for it. Give the problem its weights,
   * and make it real or nonnegative, first.
   *
   * @throws dev.ell1.input.BadInputException if both σ are 0, or A is too large to whiten fully
   */
  public Calibration calibrate(Problem problem, Whitening whitening) {
    check(
        sigma > 0 || signalSigma > 0,
        "Both sigmas are 0. Give a positive noise level, or solve bp for data without noise.");
    return new Calibration(this, problem, whitening);
  }

  private static double level(String name, double value) {
    check(
        value >= 0 && Double.isFinite(value),
        "%s is %s; it must be a finite number, 0 or more.",
        name,
        value);
    return value;
  }
}
