package dev.ell1.bench.generate;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * How to draw b = A(x + signal noise) + white noise + impulses, for a sparse x. A generator is
 * immutable. For one seed, A does not depend on the signal or the noise, nor x on the noise.
 */
public final class Generator {
  private final Ensemble ensemble;
  private final int rows;
  private final int columns;
  private final int nonzeros;

  // Each field is written only on a fresh copy, before that copy is returned.
  private ToDoubleFunction<SplittableRandom> spike = SplittableRandom::nextGaussian;
  private double whiteNoise;
  private double signalNoise;
  private double impulses;

  private Generator(Ensemble ensemble, int rows, int columns, int nonzeros) {
    this.ensemble = Objects.requireNonNull(ensemble);
    this.rows = rows;
    this.columns = columns;
    this.nonzeros = nonzeros;
  }

  /** Returns: an m×n operator, k standard normal spikes at random places, and no noise. */
  public static Generator of(Ensemble ensemble, int m, int n, int k) {
    check(m >= 1 && m <= n, "There are %s measurements of %s unknowns; give 1 ≤ m ≤ n.", m, n);
    check(k >= 1 && k <= n, "The signal has %s nonzeros of %s entries; give 1 ≤ k ≤ n.", k, n);
    return new Generator(ensemble, m, n, k);
  }

  /** Returns the generator with m = δn and k = ρm, each rounded to a whole number of at least 1. */
  public static Generator ofRatios(Ensemble ensemble, int n, double delta, double rho) {
    check(n >= 1, "The size is %s; it must be at least 1.", n);
    check(delta > 0 && delta <= 1, "delta = m/n is %s; it must be above 0 and at most 1.", delta);
    check(rho > 0 && rho <= 1, "rho = k/m is %s; it must be above 0 and at most 1.", rho);
    int m = (int) Math.max(1, Math.round(delta * n));
    return of(ensemble, m, n, (int) Math.max(1, Math.round(rho * m)));
  }

  /** Returns this generator with normal spikes of the given standard deviation. */
  public Generator withGaussianSpikes(double deviation) {
    check(
        deviation > 0 && Double.isFinite(deviation),
        "The deviation of the spikes is %s; it must be positive and finite.",
        deviation);
    return with(copy -> copy.spike = random -> deviation * random.nextGaussian());
  }

  /** Returns this generator with spikes ±10^(θu), for u uniform on [0, 1] and θ decades. */
  public Generator withDynamicRange(double decades) {
    check(
        decades >= 0 && decades <= 100,
        "The dynamic range is %s decades; it must be from 0 to 100.",
        decades);
    return with(
        copy ->
            copy.spike = r -> (r.nextBoolean() ? 1 : -1) * Math.pow(10, decades * r.nextDouble()));
  }

  /** Returns this generator with normal noise of deviation σ on b, on each part if b is complex. */
  public Generator withWhiteNoise(double sigma) {
    return with(copy -> copy.whiteNoise = checkedLevel(sigma));
  }

  /** Returns this generator with normal noise of deviation σ added to x before it is measured. */
  public Generator withSignalNoise(double sigma) {
    return with(copy -> copy.signalNoise = checkedLevel(sigma));
  }

  /** Returns this generator with ±‖Ax‖∞ added to a random share of the entries of b. */
  public Generator withImpulsiveNoise(double share) {
    check(share >= 0 && share <= 1, "The share of impulses is %s; it must be from 0 to 1.", share);
    return with(copy -> copy.impulses = share);
  }

  /** Draws one instance. Under the DFT, x is a complex vector with real entries. */
  public Instance draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Operator a = ensemble.draw(rows, columns, random.split());
    double[] signal = a.domain().fromReal(spikes(random.split()));
    double[] clean = a.apply(signal);
    double[] data = clean.clone();
    SplittableRandom forSignal = random.split();
    SplittableRandom forData = random.split();
    if (signalNoise > 0) {
      double[] blur = a.domain().fromReal(Ensemble.normal(columns, forSignal));
      Vectors.axpy(signalNoise, a.apply(blur), data);
    }
    if (whiteNoise > 0) {
      Vectors.axpy(whiteNoise, Ensemble.normal(data.length, forData), data);
    }
    double peak = Vectors.normInf(clean, a.range());
    for (int i : Ensemble.subset((int) Math.round(impulses * rows), rows, random)) {
      data[i * a.range().width()] += random.nextBoolean() ? peak : -peak;
    }
    return new Instance(a, signal, data, Vectors.distance(data, clean));
  }

  @Override
  public String toString() {
    return "%s, %s×%s, %s nonzeros".formatted(ensemble, rows, columns, nonzeros);
  }

  private double[] spikes(SplittableRandom random) {
    double[] x = new double[columns];
    for (int j : Ensemble.subset(nonzeros, columns, random)) {
      x[j] = spike.applyAsDouble(random);
    }
    return x;
  }

  private static double checkedLevel(double sigma) {
    check(
        sigma >= 0 && Double.isFinite(sigma),
        "The noise level is %s; it must be finite, and 0 or more.",
        sigma);
    return sigma;
  }

  private Generator with(Consumer<Generator> change) {
    Generator copy = new Generator(ensemble, rows, columns, nonzeros);
    copy.spike = spike;
    copy.whiteNoise = whiteNoise;
    copy.signalNoise = signalNoise;
    copy.impulses = impulses;
    change.accept(copy);
    return copy;
  }
}
