package dev.ell1.cli.image;

import dev.ell1.Settings;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.SolverOptions;
import dev.ell1.frontend.internal.report.Report;
import dev.ell1.imaging.Image;
import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Measurements;
import dev.ell1.imaging.Phantom;
import dev.ell1.imaging.Recovery;
import dev.ell1.imaging.Spectrum;
import dev.ell1.io.Outputs;
import dev.ell1.io.Pictures;
import dev.ell1.operators.wavelet.Wavelet;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ell1 demo}: a first solve that needs no input. */
@Command(
    name = "demo",
    description = "Recover a phantom from a quarter of its measurements, and draw the result.",
    footer = {"", "Example:", "  ell1 demo --out demo.png"})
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

  @Override
  public Integer call() {
    // The phantom is exactly sparse, so it repays an exact fit, and one grid is enough.
    Settings settings =
        solverOptions.applyTo(Settings.defaults().withTolerance(Settings.DEFAULT_TOLERANCE));
    solverOptions.checkName(session);
    Outputs.protecting().checkPicture(out);

    Image phantom = Image.of(SIDE, SIDE, Phantom.sheppLogan(SIDE));
    Mask mask = Mask.radial(Spectrum.DFT, SIDE, SIDE, FRACTION);
    Measurements measurements = Measurements.of(phantom, mask);
    Recovery recovery = Recovery.defaults().withWavelet(Wavelet.HAAR).withShifts(1);
    Outcome outcome =
        Outcome.of(
            session, recovery, solverOptions.name(), settings, r -> r.recover(measurements, 0));
    Image baseline = measurements.zeroFilled();
    Pictures.write(out, ImageCommand.picture(phantom.beside(baseline).beside(outcome.image())));

    Report report = new Report();
    report.line("picture", "the Shepp-Logan phantom, %s x %s, sparse in Haar wavelets", SIDE, SIDE);
    Outcome.describe(report, mask, "radial");
    outcome.describe(report);
    outcome.compare(report, phantom, baseline);
    report.put("out", out).line("wrote", "%s: original, zero-filled, recovered", out);
    json.print(session, report);
    return outcome.exitCode();
  }
}
