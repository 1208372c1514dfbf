package dev.ell1.jobs.internal.image;

import dev.ell1.Settings;
import dev.ell1.imaging.Image;
import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Measurements;
import dev.ell1.imaging.Phantom;
import dev.ell1.imaging.Prior;
import dev.ell1.imaging.Spectrum;
import dev.ell1.io.Pictures;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.report.JobResult;
import dev.ell1.jobs.internal.solver.SolverFlags;
import dev.ell1.operators.wavelet.Wavelet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The job {@code demo}: a first solve that needs no input. */
public final class DemoJob {
  private static final int SIDE = 256;
  private static final double FRACTION = 0.25;

  private static final Flag<Integer> LINES =
      Flag.integer(
          "lines",
          "N",
          "Measure only this many radial lines, and recover by total variation. Try 22.");
  private static final Flag<Path> OUT =
      ImageJob.OUT.about("The picture: original, zero-filled, recovered (default ell1-demo.png).");

  /** Every flag of this job. */
  public static final List<Flag<?>> FLAGS =
      Flag.concat(List.of(LINES), SolverFlags.ALL, List.of(OUT));

  private DemoJob() {}

  public static JobResult run(Arguments given) {
    boolean lines = given.has(LINES);
    // The phantom is exactly sparse, so it repays an exact fit.
    Settings tight = Settings.defaults().withTolerance(Settings.DEFAULT_TOLERANCE);
    RecoveryRun run =
        new RecoveryRun(
            given,
            tight,
            lines ? Prior.TOTAL_VARIATION : Prior.basis(Wavelet.HAAR, ImageJob.BASIS_LEVELS));
    Path out = given.get(OUT, Path.of("ell1-demo.png"));
    given.outputs().checkPicture(out);
    Image phantom = Image.of(SIDE, SIDE, Phantom.sheppLogan(SIDE));
    Mask mask =
        lines
            ? Mask.radialLines(Spectrum.DFT, SIDE, SIDE, given.require(LINES))
            : Mask.radial(Spectrum.DFT, SIDE, SIDE, FRACTION);
    Measurements measurements = Measurements.of(phantom, mask);
    String sparse = lines ? "its gradient" : "Haar wavelets";
    run.report.line(
        "picture", "the Shepp-Logan phantom, %s x %s, sparse in %s", SIDE, SIDE, sparse);
    run.describe(mask, "radial");
    Image recovered = run.run(recovery -> recovery.recover(measurements, 0)).image();
    Image baseline = measurements.zeroFilled();
    run.compare(phantom, recovered, baseline);
    run.report
        .put("out", out.toString())
        .line("wrote", "%s: original, zero-filled, recovered", out);
    return run.result(
        Map::of,
        () ->
            Pictures.write(out, PictureFiles.picture(phantom.beside(baseline).beside(recovered))));
  }
}
