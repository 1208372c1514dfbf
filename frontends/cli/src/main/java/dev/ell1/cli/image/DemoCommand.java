package dev.ell1.cli.image;

import dev.ell1.Settings;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.SolverOptions;
import dev.ell1.imaging.Image;
import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Measurements;
import dev.ell1.imaging.Phantom;
import dev.ell1.imaging.Prior;
import dev.ell1.imaging.Recovery;
import dev.ell1.imaging.Spectrum;
import dev.ell1.io.Outputs;
import dev.ell1.io.Pictures;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.operators.wavelet.Wavelet;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ell1 demo}: a first solve that needs no input. */
@Command(
    name = "demo",
    description = "Recover a phantom from a quarter of its measurements, and draw the result.",
    footer = {"", "Examples:", "  ell1 demo --out demo.png", "  ell1 demo --lines 22"})
public final class DemoCommand implements Callable<Integer> {
  private static final int SIDE = 256;
  private static final double FRACTION = 0.25;

  @Mixin Session session = new Session();
  @Mixin SolverOptions solverOptions = new SolverOptions();
  @Mixin JsonOption json = new JsonOption();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 600,
      description = "The picture: original, zero-filled, recovered (default ell1-demo.png).")
  Path out = Path.of("ell1-demo.png");

  @Option(
      names = "--lines",
      paramLabel = "N",
      order = 100,
      description = "Measure only this many radial lines, and recover by total variation. Try 22.")
  @Nullable Integer lines;

  @Override
  public Integer call() {
    // The phantom is exactly sparse, so it repays an exact fit, and one grid is enough.
    Settings settings =
        solverOptions.applyTo(Settings.defaults().withTolerance(Settings.DEFAULT_TOLERANCE));
    solverOptions.checkName(session);
    Outputs.protecting().checkPicture(out);

    Image phantom = Image.of(SIDE, SIDE, Phantom.sheppLogan(SIDE));
    Mask mask =
        lines == null
            ? Mask.radial(Spectrum.DFT, SIDE, SIDE, FRACTION)
            : Mask.radialLines(Spectrum.DFT, SIDE, SIDE, lines);
    Measurements measurements = Measurements.of(phantom, mask);
    Recovery recovery =
        lines == null
            ? Recovery.defaults().withWavelet(Wavelet.HAAR).withShifts(1)
            : Recovery.defaults().withPrior(Prior.TOTAL_VARIATION);
    TimedRecovery outcome =
        new Job(session, recovery, solverOptions.name(), settings)
            .run(r -> r.recover(measurements, 0));
    Image baseline = measurements.zeroFilled();
    Pictures.write(out, PictureFiles.picture(phantom.beside(baseline).beside(outcome.image())));

    Report report = new Report();
    report.line(
        "picture",
        "the Shepp-Logan phantom, %s x %s, sparse in %s",
        SIDE,
        SIDE,
        lines == null ? "Haar wavelets" : "its gradient");
    TimedRecovery.describe(report, mask, "radial");
    outcome.describe(report);
    outcome.compare(report, phantom, baseline);
    report.put("out", out).line("wrote", "%s: original, zero-filled, recovered", out);
    json.print(session, report);
    return outcome.exitCode();
  }
}
