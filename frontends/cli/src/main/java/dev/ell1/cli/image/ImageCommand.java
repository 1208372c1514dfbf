package dev.ell1.cli.image;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.SolverOptions;
import dev.ell1.imaging.Damage;
import dev.ell1.imaging.Image;
import dev.ell1.imaging.KSpace;
import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Measurements;
import dev.ell1.imaging.Prior;
import dev.ell1.imaging.Recovery;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.Outputs;
import dev.ell1.io.Picture;
import dev.ell1.io.Pictures;
import dev.ell1.io.ReadOptions;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.linear.Field;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ell1 image}: restores a picture, measures and recovers one, or reconstructs MRI data. */
@Command(
    name = "image",
    description = "Restore or recover a picture, or reconstruct MRI data (to a gap of 1e-3).",
    footer = {
      "",
      "Examples:",
      "  ell1 image noisy.png --denoise --out clean.png",
      "  ell1 image photo.png --fraction 0.25 --out recovered.png --compare all.png",
      "  ell1 image --kspace scan.cfl --out scan.png"
    })
public final class ImageCommand implements Callable<Integer> {
  private static final List<String> PRIOR_FLAGS = List.of("--prior", "--levels", "--maps");
  private static final List<String> GRID_FLAGS =
      List.of("--basis", "--shifts", "--slack", "--penalty", "--stop", "--set");

  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin Session session = new Session();
  @Mixin DamageOptions damage = new DamageOptions();
  @Mixin MethodOptions method = new MethodOptions();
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
      names = "--out",
      paramLabel = "FILE",
      order = 600,
      description =
          "Write the recovered picture: .png, .tif or .jpg, or an array such as .npy or .cfl, which for k-space is complex.")
  @Nullable Path out;

  @Option(
      names = "--compare",
      paramLabel = "FILE",
      order = 601,
      description =
          "Write side by side: the given picture if there is one, zero-filled, recovered.")
  @Nullable Path compare;

  @Override
  public Integer call() {
    checkMode();
    Settings settings = solverOptions.settings();
    solverOptions.checkName(session);
    Prior prior = averagesGrids() ? null : method.prior(in == null ? Prior.MRI : Prior.PHOTOGRAPH);
    Report report = new Report();
    Job job = new Job(session, method.recovery(prior, report), solverOptions.name(), settings);
    Outputs outputs =
        Outputs.protecting(
            in == null ? kspace.file : in.toString(),
            kspace.mask,
            kspace.maps,
            damage.lost,
            damage.kernelFile());
    PictureFiles.checkOutput(outputs, out);
    outputs.checkPicture(compare);

    TimedRecovery outcome;
    if (in == null) {
      outcome = reconstruct(job, prior, report);
    } else {
      Picture given = Pictures.read(in, session.reading(ReadOptions.defaults()));
      report.put("channels", given.channelCount());
      String kind = given.channelCount() == 1 ? "grey" : "colour";
      report.line("picture", "%s x %s, %s", given.height(), given.width(), kind);
      outcome =
          prior != null && damage.isGiven()
              ? restore(job, given, prior, report)
              : experiment(job, given, report);
    }
    json.print(session, report);
    return outcome.exitCode();
  }

  private void checkMode() {
    check(
        in != null || kspace.file != null,
        "The input is missing. Give a picture, or --kspace FILE.");
    check(in == null || kspace.file == null, "%s and --kspace are each an input. Keep one.", in);
    check(out != null || compare != null, "There is nowhere to draw. Give --out FILE.png.");
    if (in == null) {
      refuse(
          SamplingOptions.FLAGS,
          "says how to measure a picture, but k-space is measured already. Drop it.");
      refuse(
          DamageOptions.FLAGS, "is for a damaged picture. For k-space, see --prior and --penalty.");
      return;
    }
    refuse(
        KSpaceOptions.FLAGS,
        "is for --kspace. For a picture, see --inpaint, --sampling and --fraction.");
    if (damage.isGiven()) {
      refuse(
          SamplingOptions.FLAGS,
          "says how to measure a sound picture, but this one is to be restored. Drop it.");
    } else {
      refuse(DamageOptions.FLAGS, "goes with --denoise, --deblur or --inpaint.");
    }
  }

  private void refuse(List<String> flags, String reason) {
    for (String flag : flags) {
      check(!isGiven(flag), "%s %s", flag, reason);
    }
  }

  private boolean isGiven(String flag) {
    return spec.commandLine().getParseResult().hasMatchedOption(flag);
  }

  /** The grids are chosen by their own flags, or by those of a solver that takes no prior. */
  private boolean averagesGrids() {
    boolean otherSolver = !List.of(Solvers.AUTO, "analysis").contains(solverOptions.name());
    return !damage.isGiven()
        && PRIOR_FLAGS.stream().noneMatch(this::isGiven)
        && (otherSolver || GRID_FLAGS.stream().anyMatch(this::isGiven));
  }

  private TimedRecovery restore(Job job, Picture given, Prior prior, Report report) {
    Image damaged = PictureFiles.image(given);
    Damage described = damage.of(damaged, session);
    double noise = described.noise();
    double lambda = described.lambda(prior);
    TimedRecovery outcome = job.run(r -> r.recover(described.withLambda(lambda)));
    write(outcome.image(), given, () -> damaged);
    report.put("noise", noise).put("lambda", lambda);
    TimedRecovery.describe(report, given.height(), given.width(), described.count(), "pixels");
    report.line("noise", "%.2g, estimated; lambda is %.2g", noise, lambda);
    outcome.describe(report);
    return outcome;
  }

  private TimedRecovery experiment(Job job, Picture given, Report report) {
    Image original = PictureFiles.image(given);
    Mask mask = sampling.mask(given.height(), given.width());
    Measurements measurements = Measurements.of(original, mask, sampling.sigma, sampling.seed);
    Double slack = sampling.slack;
    TimedRecovery outcome =
        job.run(r -> slack == null ? r.recover(measurements) : r.recover(measurements, slack));
    Image baseline = measurements.zeroFilled();
    write(outcome.image(), given, () -> original.beside(baseline));
    TimedRecovery.describe(report, mask, sampling.pattern);
    outcome.describe(report);
    outcome.compare(report, original, baseline);
    return outcome;
  }

  private void write(Image recovered, Picture like, Supplier<Image> earlier) {
    if (out != null) {
      PictureFiles.write(out, recovered, like);
    }
    if (compare != null) {
      Pictures.write(compare, PictureFiles.picture(earlier.get().beside(recovered)));
    }
  }

  private TimedRecovery reconstruct(Job job, @Nullable Prior prior, Report report) {
    KSpaceOptions.Loaded loaded = kspace.load(session);
    KSpace scan = loaded.scan();
    boolean joint = prior != null && scan.hasMaps();
    if (prior != null && !joint && scan.coilCount() > 1) {
      session.note(
          "The centre of k-space is not fully sampled, so coil maps cannot be estimated. Each coil"
              + " is reconstructed alone, which cannot unfold regular sampling. Give --maps, or"
              + " measure the central 7x7 frequencies or more.");
    }
    double penalty =
        Objects.requireNonNullElse(
            kspace.penalty, prior == null ? Recovery.DEFAULT_PENALTY : Recovery.PRIOR_PENALTY);
    TimedRecovery outcome = job.run(r -> r.recover(scan, penalty));
    Image shown = loaded.crop(outcome.image());
    if (out != null && PictureFiles.isPicture(out)) {
      Pictures.write(out, PictureFiles.picture(shown));
    } else if (out != null) {
      int[] shape = {scan.height(), scan.width()};
      double[] pixels = outcome.result().complexPixels().orElseThrow();
      ArrayFiles.write(out, DataArray.of(Field.COMPLEX, shape, pixels), session::note);
    }
    if (compare != null) {
      Pictures.write(compare, PictureFiles.picture(loaded.crop(scan.zeroFilled()).beside(shown)));
    }
    String maps = !joint ? "none" : kspace.maps == null ? "estimated" : "given";
    report.put("coils", scan.coilCount()).put("penalty", penalty).put("maps", maps);
    report.line(
        "k-space",
        "%s x %s, coils: %s, maps: %s",
        scan.height(),
        scan.width(),
        scan.coilCount(),
        maps);
    TimedRecovery.describe(report, scan.height(), scan.width(), scan.count(), "places");
    outcome.describe(report);
    return outcome;
  }
}
