package dev.ell1.cli.bench;

import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe a generated problem. */
final class GeneratorOptions {
  @Option(
      names = "--generate",
      paramLabel = "ENSEMBLE",
      order = 300,
      description =
          "Draw A and b: dct (the default without files), dft, wht, gaussian, gaussian-unit-columns"
              + " or gaussian-orthonormal-rows.")
  @Nullable String ensemble;

  @Option(names = "--unknowns", paramLabel = "N", order = 301, description = "n (default 4096).")
  @Nullable Integer unknowns;

  @Option(names = "--delta", paramLabel = "D", order = 302, description = "m/n (default 0.25).")
  @Nullable Double delta;

  @Option(
      names = "--rho",
      paramLabel = "R",
      order = 303,
      description = "Nonzeros per measurement (default 0.1).")
  @Nullable Double rho;

  @Option(
      names = "--decades",
      paramLabel = "THETA",
      order = 304,
      description = "Spikes of size 1 to 10^THETA, in place of Gaussian ones.")
  @Nullable Double decades;

  @Option(
      names = "--noise",
      paramLabel = "SIGMA",
      order = 305,
      description = "White noise on b (default 0).")
  @Nullable Double noise;

  @Option(
      names = "--impulses",
      paramLabel = "SHARE",
      order = 306,
      description = "The share of b with gross errors (default 0).")
  @Nullable Double impulses;

  boolean isGiven() {
    return Stream.<@Nullable Object>of(ensemble, unknowns, delta, rho, decades, noise, impulses)
        .anyMatch(Objects::nonNull);
  }

  Instance draw(long seed) {
    Generator generator =
        Generator.ofRatios(
                ensemble == null ? Ensemble.DCT : Ensemble.named(ensemble),
                Objects.requireNonNullElse(unknowns, 4096),
                Objects.requireNonNullElse(delta, 0.25),
                Objects.requireNonNullElse(rho, 0.1))
            .withWhiteNoise(Objects.requireNonNullElse(noise, 0.0))
            .withImpulsiveNoise(Objects.requireNonNullElse(impulses, 0.0));
    return (decades == null ? generator : generator.withDynamicRange(decades)).draw(seed);
  }
}
