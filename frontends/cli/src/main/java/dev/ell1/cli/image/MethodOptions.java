package dev.ell1.cli.image;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.imaging.Prior;
import dev.ell1.imaging.Recovery;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.operators.wavelet.Wavelet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose between a prior and the average over wavelet grids. */
final class MethodOptions {
  @Option(
      names = "--prior",
      paramLabel = "NAME",
      order = 300,
      description =
          "tv, tv-anisotropic, frame-haar, or frame-db2 to frame-db10 (default frame-db2, and"
              + " frame-haar for k-space).")
  @Nullable String name;

  @Option(
      names = "--levels",
      paramLabel = "N",
      order = 301,
      description = "The levels of a frame (default 3, and 1 for k-space).")
  @Nullable Integer levels;

  @Option(
      names = "--basis",
      paramLabel = "NAME",
      order = 302,
      description =
          "In place of a prior, average solves in this wavelet basis: haar, or db2 to db10"
              + " (default db4).")
  @Nullable String basis;

  @Option(
      names = "--shifts",
      paramLabel = "N",
      order = 303,
      description =
          "The number of shifted grids in that average (default " + Recovery.DEFAULT_SHIFTS + ").")
  @Nullable Integer shifts;

  /** Returns the prior, which is the given one unless the flags say otherwise. */
  Prior prior(Prior best) {
    check(
        basis == null && shifts == null,
        "%s is for the average over wavelet grids, which does not go with the other flags. For a"
            + " wavelet, give --prior frame-NAME.",
        basis != null ? "--basis" : "--shifts");
    int usual = best.levels() > 0 ? best.levels() : Analysis.DEFAULT_LEVELS;
    Prior prior =
        Prior.named(
            Objects.requireNonNullElse(name, best.toString()),
            Objects.requireNonNullElse(levels, usual));
    check(levels == null || prior.levels() > 0, "--levels is for a frame, not for %s.", prior);
    return prior;
  }

  /** Returns the recovery under a prior or, for null, by wavelet grids, and reports which. */
  Recovery recovery(@Nullable Prior prior, Report report) {
    if (prior != null) {
      report.put("basis", prior.toString()).put("shifts", 1);
      return Recovery.defaults().withPrior(prior);
    }
    Wavelet wavelet = basis == null ? Recovery.DEFAULT_WAVELET : Wavelet.named(basis);
    int count = Objects.requireNonNullElse(shifts, Recovery.DEFAULT_SHIFTS);
    report.put("basis", wavelet).put("shifts", count);
    return Recovery.defaults().withWavelet(wavelet).withShifts(count);
  }
}
