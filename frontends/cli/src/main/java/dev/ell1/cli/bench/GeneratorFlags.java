package dev.ell1.cli.bench;

import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import java.util.List;

/** The flags that describe a generated problem. */
final class GeneratorFlags {
  private static final Flag<String> GENERATE =
      Flag.text(
          "generate",
          "ENSEMBLE",
          "Draw A and b: dct (the default without files), dft, wht, gaussian, gaussian-unit-columns or gaussian-orthonormal-rows.");
  private static final Flag<Integer> UNKNOWNS = Flag.integer("unknowns", "N", "n (default 4096).");
  private static final Flag<Double> DELTA = Flag.number("delta", "D", "m/n (default 0.25).");
  private static final Flag<Double> RHO =
      Flag.number("rho", "R", "Nonzeros per measurement (default 0.1).");
  private static final Flag<Double> DECADES =
      Flag.number("decades", "THETA", "Spikes of size 1 to 10^THETA, in place of Gaussian ones.");
  private static final Flag<Double> NOISE =
      Flag.number("noise", "SIGMA", "White noise on b (default 0).");
  private static final Flag<Double> IMPULSES =
      Flag.number("impulses", "SHARE", "The share of b with gross errors (default 0).");

  static final List<Flag<?>> ALL =
      List.of(GENERATE, UNKNOWNS, DELTA, RHO, DECADES, NOISE, IMPULSES);

  private GeneratorFlags() {}

  static Instance draw(Arguments given, long seed) {
    Ensemble ensemble = Ensemble.named(given.get(GENERATE, "dct"));
    Generator generator =
        Generator.ofRatios(
                ensemble, given.get(UNKNOWNS, 4096), given.get(DELTA, 0.25), given.get(RHO, 0.1))
            .withWhiteNoise(given.get(NOISE, 0.0))
            .withImpulsiveNoise(given.get(IMPULSES, 0.0));
    return given.change(generator, DECADES, Generator::withDynamicRange).draw(seed);
  }
}
