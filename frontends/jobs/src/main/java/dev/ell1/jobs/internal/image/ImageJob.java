package dev.ell1.jobs.internal.image;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.jobs.internal.image.DamageFlags.DEBLUR;
import static dev.ell1.jobs.internal.image.DamageFlags.DENOISE;
import static dev.ell1.jobs.internal.image.DamageFlags.INPAINT;
import static dev.ell1.jobs.internal.image.SamplingFlags.FRACTION;
import static dev.ell1.jobs.internal.image.SamplingFlags.SAMPLING;
import static dev.ell1.jobs.internal.image.ScanFlags.KSPACE;
import static dev.ell1.jobs.internal.image.ScanFlags.PENALTY;

import dev.ell1.Settings;
import dev.ell1.imaging.Damage;
import dev.ell1.imaging.Image;
import dev.ell1.imaging.KSpace;
import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Measurements;
import dev.ell1.imaging.Prior;
import dev.ell1.imaging.Reconstruction;
import dev.ell1.imaging.Recovery;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.Picture;
import dev.ell1.io.Pictures;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.OperatorFlags;
import dev.ell1.jobs.internal.report.JobResult;
import dev.ell1.jobs.internal.solver.SolverFlags;
import dev.ell1.linear.Field;
import dev.ell1.operators.wavelet.Wavelet;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The job {@code image}: restores a picture, measures and recovers one, or reconstructs a scan. */
public final class ImageJob {
  /** Coarser levels lie where a variable-density mask is full, so they would change nothing. */
  static final int BASIS_LEVELS = 5;

  /** The input, unless that is k-space. */
  public static final Flag<Object> PICTURE =
      Flag.input("picture", "PICTURE", "A grey or colour PNG, JPEG or TIFF file.");

  private static final Flag<String> PRIOR =
      Flag.text(
          "prior",
          "NAME",
          "tv, tv-anisotropic, frame-haar, or frame-db2 to frame-db10 (default frame-db2, and frame-haar for k-space).");
  private static final Flag<String> BASIS =
      OperatorFlags.BASIS.about(
          "In place of a prior, the l1 norm in this wavelet basis: haar, or db2 to db10.");
  private static final Flag<Integer> LEVELS =
      Flag.integer(
          "levels", "N", "The levels of a frame (default 3, and 1 for k-space) or a basis (5).");
  static final Flag<Path> OUT =
      Flag.output(
          "out",
          "FILE",
          "Write the recovered picture: .png, .tif or .jpg, or an array such as .npy or .cfl, which for k-space is complex.");
  private static final Flag<Path> COMPARE =
      Flag.output(
          "compare",
          "FILE",
          "Write side by side: the given picture if there is one, zero-filled, recovered.");

  /** Every flag of this job. */
  public static final List<Flag<?>> FLAGS =
      Flag.concat(
          List.of(PICTURE),
          DamageFlags.ALL,
          SamplingFlags.ALL,
          ScanFlags.ALL,
          List.of(PRIOR, BASIS, LEVELS),
          SolverFlags.ALL,
          List.of(OUT, COMPARE),
          TableFlags.ALL);

  private final Arguments given;
  private final Prior prior;
  private final RecoveryRun run;

  private ImageJob(Arguments given) {
    this.given = given;
    this.prior = prior(given, given.has(PICTURE) ? Prior.PHOTOGRAPH : Prior.MRI);
    this.run = new RecoveryRun(given, Settings.defaults(), prior);
  }

  public static JobResult run(Arguments given) {
    checkMode(given);
    ImageJob job = new ImageJob(given);
    PictureFiles.checkOutput(given.outputs().checkPicture(given.get(COMPARE)), given.get(OUT));
    if (!given.has(PICTURE)) {
      return job.reconstruct();
    }
    Picture picture = PictureFiles.read(given.input(PICTURE));
    String kind = picture.channelCount() == 1 ? "grey" : "colour";
    job.run.report.put("channels", picture.channelCount());
    job.run.report.line("picture", "%s x %s, %s", picture.height(), picture.width(), kind);
    return DamageFlags.isGiven(given) ? job.restore(picture) : job.experiment(picture);
  }

  private static void checkMode(Arguments given) {
    check(
        given.has(PICTURE) || given.has(KSPACE),
        "The input is missing. Give a picture, or %s.",
        KSPACE);
    check(
        !given.has(PICTURE) || !given.has(KSPACE),
        "%s and %s are each an input. Keep one.",
        given.get(PICTURE),
        KSPACE);
    check(
        given.has(OUT) || given.has(COMPARE),
        "There is nowhere to draw. Give %s.",
        OUT.is("FILE.png"));
    if (given.has(KSPACE)) {
      given.refuse(
          SamplingFlags.ALL,
          "says how to measure a picture, but k-space is measured already. Drop it.");
      given.refuse(
          DamageFlags.ALL, "is for a damaged picture. For k-space, see %s and %s.", PRIOR, PENALTY);
      return;
    }
    given.refuse(
        ScanFlags.ALL,
        "is for %s. For a picture, see %s, %s and %s.",
        KSPACE,
        INPAINT,
        SAMPLING,
        FRACTION);
    if (DamageFlags.isGiven(given)) {
      given.refuse(
          SamplingFlags.ALL,
          "says how to measure a sound picture, but this one is to be restored. Drop it.");
      given.refuse(List.of(BASIS), "does not restore a picture. Give %s.", PRIOR.is("frame-db2"));
    } else {
      given.refuse(DamageFlags.ALL, "goes with %s, %s or %s.", DENOISE, DEBLUR, INPAINT);
    }
  }

  private static Prior prior(Arguments given, Prior best) {
    given.refuseTogether(List.of(BASIS), List.of(PRIOR));
    Prior prior =
        given.has(BASIS)
            ? Prior.basis(Wavelet.named(given.require(BASIS)), given.get(LEVELS, BASIS_LEVELS))
            : Prior.named(given.get(PRIOR, best.toString()), given.get(LEVELS, best.levels()));
    check(
        !given.has(LEVELS) || prior.levels() > 0, "%s is for a frame, not for %s.", LEVELS, prior);
    return prior;
  }

  private JobResult restore(Picture picture) {
    Image damaged = PictureFiles.image(picture);
    Damage damage = DamageFlags.load(given, damaged);
    double noise = damage.noise();
    double lambda = damage.lambda(prior);
    run.report.put("noise", noise).put("lambda", lambda);
    run.describe(picture.height(), picture.width(), damage.count(), "pixels");
    run.report.line("noise", "%.2g, estimated; lambda is %.2g", noise, lambda);
    Image restored = run.run(recovery -> recovery.recover(damage.withLambda(lambda))).image();
    return result(
        out -> PictureFiles.write(out, restored, picture), () -> damaged.beside(restored));
  }

  private JobResult experiment(Picture picture) {
    Image original = PictureFiles.image(picture);
    Mask mask = SamplingFlags.mask(given, picture.height(), picture.width());
    Measurements measured =
        Measurements.of(
            original, mask, given.get(SamplingFlags.SIGMA, 0.0), given.get(SamplingFlags.SEED, 0L));
    run.describe(mask, SamplingFlags.pattern(given));
    Double slack = given.get(SamplingFlags.SLACK);
    Image recovered =
        run.run(r -> slack == null ? r.recover(measured) : r.recover(measured, slack)).image();
    Image baseline = measured.zeroFilled();
    run.compare(original, recovered, baseline);
    return result(
        out -> PictureFiles.write(out, recovered, picture),
        () -> original.beside(baseline).beside(recovered));
  }

  private JobResult reconstruct() {
    ScanFlags.Loaded loaded = ScanFlags.load(given);
    KSpace scan = loaded.scan();
    if (!scan.hasMaps() && scan.coilCount() > 1) {
      given
          .host()
          .note(
              "The centre of k-space is not fully sampled, so coil maps cannot be estimated. Each coil is reconstructed alone, which"
                  + " cannot unfold regular sampling. Give %s, or measure the central 7x7 frequencies or more.",
              ScanFlags.MAPS);
    }
    double penalty = given.get(PENALTY, Recovery.DEFAULT_PENALTY);
    String maps = !scan.hasMaps() ? "none" : given.has(ScanFlags.MAPS) ? "given" : "estimated";
    int[] shape = {scan.height(), scan.width()};
    run.report.put("coils", scan.coilCount()).put("penalty", penalty).put("maps", maps);
    run.report.line(
        "k-space", "%s x %s, coils: %s, maps: %s", shape[0], shape[1], scan.coilCount(), maps);
    run.describe(scan.height(), scan.width(), scan.count(), "places");
    Reconstruction found = run.run(recovery -> recovery.recover(scan, penalty));
    Image shown = loaded.crop(found.image());
    Consumer<Path> writer =
        out -> {
          if (PictureFiles.isPicture(out)) {
            Pictures.write(out, PictureFiles.picture(shown));
          } else {
            DataArray pixels =
                DataArray.of(Field.COMPLEX, shape, found.complexPixels().orElseThrow());
            ArrayFiles.write(out, pixels, given.host()::note);
          }
        };
    return result(writer, () -> loaded.crop(scan.zeroFilled()).beside(shown));
  }

  private JobResult result(Consumer<Path> writer, Supplier<Image> sideBySide) {
    return run.result(
        () -> {
          Optional.ofNullable(given.get(OUT)).ifPresent(writer);
          if (given.has(COMPARE)) {
            Pictures.write(given.require(COMPARE), PictureFiles.picture(sideBySide.get()));
          }
        });
  }
}
