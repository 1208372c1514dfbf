package dev.ell1.cli.image;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.SolverOptions;
import dev.ell1.frontend.internal.report.Report;
import dev.ell1.imaging.Image;
import dev.ell1.imaging.KSpace;
import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Measurements;
import dev.ell1.imaging.Recovery;
import dev.ell1.io.Outputs;
import dev.ell1.io.Picture;
import dev.ell1.io.Pictures;
import dev.ell1.io.ReadOptions;
import dev.ell1.operators.wavelet.Wavelet;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ell1 image}: measures and recovers a picture, or reconstructs MRI data. */
@Command(
    name = "image",
    description = "Measure and recover a picture, or reconstruct MRI data (to a gap of 1e-3).",
    footer = {
      "",
      "Examples:",
      "  ell1 image photo.png --fraction 0.25 --out recovered.png --compare all.png",
      "  ell1 image --kspace scan.npy --out scan.png"
    })
public final class ImageCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin Session session = new Session();
  @Mixin SamplingOptions sampling = new SamplingOptions();
  @Mixin KSpaceOptions kspace = new KSpaceOptions();
  @Mixin SolverOptions solverOptions = new SolverOptions();
  @Mixin JsonOption json = new JsonOption();

  @Parameters(
      arity = "0..1",
      paramLabel = "PICTURE",
      description = "A grey or colour PNG, JPEG or TIFF file.")
  @Nullable Path in;

  @Option(
      names = "--basis",
      paramLabel = "NAME",
      order = 300,
      description = "The wavelet: haar, or db2 to db10 (default db4).")
  String basis = Recovery.DEFAULT_WAVELET.toString();

  @Option(
      names = "--shifts",
      paramLabel = "N",
      order = 301,
      description =
          "Average over this many shifted wavelet grids (default " + Recovery.DEFAULT_SHIFTS + ").")
  int shifts = Recovery.DEFAULT_SHIFTS;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 600,
      description = "Write the recovered picture: .png, .tif or .jpg.")
  @Nullable Path out;

  @Option(
      names = "--compare",
      paramLabel = "FILE",
      order = 601,
      description = "Write side by side: the original if there is one, zero-filled, recovered.")
  @Nullable Path compare;

  @Override
  public Integer call() {
    checkMode();
    Settings settings = solverOptions.settings();
    solverOptions.checkName(session);
    Wavelet wavelet = Wavelet.named(basis);
    Recovery recovery = Recovery.defaults().withWavelet(wavelet).withShifts(shifts);
    Outputs.protecting(in == null ? kspace.file : in.toString(), kspace.mask)
        .checkPicture(out)
        .checkPicture(compare);

    Report report = new Report().put("basis", wavelet).put("shifts", shifts);
    Outcome outcome =
        in == null
            ? reconstruct(recovery, settings, report)
            : experiment(in, recovery, settings, report);
    json.print(session, report);
    return outcome.exitCode();
  }

  private void checkMode() {
    check(
        in != null || kspace.file != null,
        "The input is missing. Give a picture, or --kspace FILE.");
    check(in == null || kspace.file == null, "%s and --kspace are each an input. Keep one.", in);
    check(out != null || compare != null, "There is nowhere to draw. Give --out FILE.png.");
    for (String flag : in == null ? SamplingOptions.FLAGS : KSpaceOptions.FLAGS) {
      check(
          !spec.commandLine().getParseResult().hasMatchedOption(flag),
          in == null
              ? "%s says how to measure a picture, but k-space is measured already. Drop it."
              : "%s is for --kspace. For a picture, see --sampling, --fraction and --sigma.",
          flag);
    }
  }

  private Outcome experiment(Path file, Recovery recovery, Settings settings, Report report) {
    Picture given = Pictures.read(file, session.reading(ReadOptions.defaults()));
    Image original = Image.of(given.height(), given.width(), given.channels());
    Mask mask = sampling.mask(given.height(), given.width());
    Measurements measurements = Measurements.of(original, mask, sampling.sigma, sampling.seed);
    Outcome outcome =
        Outcome.of(
            session,
            recovery,
            solverOptions.name(),
            settings,
            r -> r.recover(measurements, sampling.slack));
    Image baseline = measurements.zeroFilled();
    if (out != null) {
      Picture recovered = picture(outcome.image()).withBitDepth(given.bitDepth());
      Pictures.write(out, given.alpha().map(recovered::withAlpha).orElse(recovered));
    }
    if (compare != null) {
      Pictures.write(compare, picture(original.beside(baseline).beside(outcome.image())));
    }
    report.put("channels", given.channelCount());
    report.line(
        "picture",
        "%s x %s, %s",
        given.height(),
        given.width(),
        given.channelCount() == 1 ? "grey" : "colour");
    Outcome.describe(report, mask, sampling.pattern);
    outcome.describe(report);
    outcome.compare(report, original, baseline);
    return outcome;
  }

  private Outcome reconstruct(Recovery recovery, Settings settings, Report report) {
    KSpace scan = kspace.load(session);
    Outcome outcome =
        Outcome.of(
            session,
            recovery,
            solverOptions.name(),
            settings,
            r -> r.recover(scan, kspace.penalty));
    Image image = outcome.image();
    if (out != null) {
      Pictures.write(out, picture(image));
    }
    if (compare != null) {
      Pictures.write(compare, picture(scan.zeroFilled().beside(image)));
    }
    report.put("coils", scan.coilCount()).put("penalty", kspace.penalty);
    report.line("k-space", "%s x %s, coils: %s", image.height(), image.width(), scan.coilCount());
    Outcome.describe(report, image.height(), image.width(), scan.count(), "places");
    outcome.describe(report);
    return outcome;
  }

  static Picture picture(Image image) {
    return Picture.of(image.height(), image.width(), image.channels());
  }
}
