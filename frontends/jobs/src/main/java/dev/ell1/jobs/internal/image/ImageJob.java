package dev.ell1.jobs.internal.image;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.jobs.internal.image.DamageFlags.DEBLUR;
import static dev.ell1.jobs.internal.image.DamageFlags.DENOISE;
import static dev.ell1.jobs.internal.image.DamageFlags.INPAINT;
import static dev.ell1.jobs.internal.image.SamplingFlags.FRACTION;
import static dev.ell1.jobs.internal.image.SamplingFlags.SAMPLING;
import static dev.ell1.jobs.internal.image.ScanFlags.KSPACE;
import static dev.ell1.jobs.internal.image.ScanFlags.RATIO;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.ell1.Settings;
import dev.ell1.imaging.Damage;
import dev.ell1.imaging.Image;
import dev.ell1.imaging.KSpace;
import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Measurements;
import dev.ell1.imaging.Prior;
import dev.ell1.imaging.Reconstruction;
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
import dev.ell1.operators.wavelet.Wavelet;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The job {@code image}: restores a picture, measures and recovers one, or reconstructs a scan. */
public final class ImageJob {
  /** Coarser levels lie where a variable-density mask is full, so they would change nothing. */
  static final int BASIS_LEVELS = 5;

  /** Pictures side by side are copied several times on the way to their file. */
  private static final int COMPARED_COPIES = 12;

  /** The input, unless that is k-space. */
  public static final Flag<Object> PICTURE =
      Flag.input(
          "picture",
          "PICTURE",
          "A grey or colour PNG, JPEG or TIFF file, or an HxW or HxWx3 array.");

  private static final Flag<String> PRIOR =
      Flag.text(
          "prior",
          "NAME",
          "tv, tv-anisotropic, frame-haar, or frame-db2 to frame-db10 (default frame-db2; tv against noise alone; frame-haar for k-space).");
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

  private final RecoveryRun run;

  private ImageJob(Arguments given) {
    this.given = given;
    boolean chosen = !given.given(PRIOR, BASIS, LEVELS).isEmpty();
    Prior prior = chosen ? prior(given, given.has(PICTURE) ? Prior.PHOTOGRAPH : Prior.MRI) : null;
    this.run = new RecoveryRun(given, Settings.defaults(), prior);
  }

  /** Runs the job for files, of which there must be one. */
  public static JobResult run(Arguments given) {
    boolean noInput = !given.any(PICTURE, KSPACE);
    check(
        noInput || given.any(OUT, COMPARE),
        "There is nowhere to draw. Give %s.",
        OUT.is("FILE.png"));
    return inMemory(given);
  }

  /** Runs the job for a caller that takes the picture as the array x. */
  public static JobResult inMemory(Arguments given) {
    checkMode(given);
    ImageJob job = new ImageJob(given);
    PictureFiles.checkOutput(given.outputs().checkPicture(given.get(COMPARE)), given.get(OUT));
    if (!given.has(PICTURE)) {
      return job.reconstruct();
    }
    GivenPicture picture = new GivenPicture(given.input(PICTURE), DamageFlags.isGiven(given));
    Image image = picture.image;
    String kind = image.channelCount() == 1 ? "grey" : "colour";
    job.run.report.put("channels", image.channelCount());
    job.run.report.line("picture", "%s x %s, %s", image.height(), image.width(), kind);
    double bytes = (double) Double.BYTES * image.channelCount() * image.height() * image.width();
    long heap = Runtime.getRuntime().maxMemory();
    check(
        !given.has(COMPARE) || COMPARED_COPIES * bytes < heap,
        "%s needs about %s MB of memory for this picture, but Java may use %s MB. Drop it, or raise -Xmx in JAVA_OPTS.",
        COMPARE,
        (long) (COMPARED_COPIES * bytes / 1e6),
        heap / 1_000_000);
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

    if (given.has(KSPACE)) {
      given.refuse(
          SamplingFlags.ALL,
          "says how to measure a picture, but k-space is measured already. Drop it.");
      given.refuse(
          DamageFlags.ALL, "is for a damaged picture. For k-space, see %s and %s.", PRIOR, RATIO);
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

  private JobResult restore(GivenPicture picture) {
    Image damaged = picture.image;
    Damage damage = DamageFlags.load(given, picture);
    run.describe(new int[] {damaged.height(), damaged.width()}, damage.count(), "pixels");
    Reconstruction found = run.run(recovery -> recovery.recover(damage));
    run.describeFit(found, picture.scale);
    return result(
        () -> picture.array(found.image()),
        out -> picture.write(out, found.image(), given.host()),
        () -> picture.shown(damaged.beside(found.image())));
  }

  private JobResult experiment(GivenPicture picture) {
    Image original = picture.image;
    Mask mask = SamplingFlags.mask(given, original.height(), original.width());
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
        () -> picture.array(recovered),
        out -> picture.write(out, recovered, given.host()),
        () -> picture.shown(original.beside(baseline).beside(recovered)));
  }

  private JobResult reconstruct() {
    ScanFlags scans = new ScanFlags(given);
    KSpace scan = scans.first;
    String maps = !scan.hasMaps() ? "none" : given.has(ScanFlags.MAPS) ? "given" : "estimated";
    int[] shape = ScanArray.squeezed(scan.shape());
    run.report.put("coils", scan.coilCount()).put("slices", scans.count).put("maps", maps);
    run.report.line(
        "k-space",
        "%s, coils: %s, slices: %s",
        Ints.join(" x ", shape),
        scan.coilCount(),
        scans.count);
    run.describe(shape, scan.count(), "places");
    OptionalDouble ratio =
        given.has(RATIO) ? OptionalDouble.of(given.require(RATIO)) : OptionalDouble.empty();
    Reconstruction found = run.run(recovery -> recovery.recover(scans.count, scans::slice, ratio));
    run.report.put("map_sets", found.mapSets());
    run.report.line(
        "maps", "%s%s", maps, found.mapSets() > 1 ? ", in " + found.mapSets() + " sets" : "");
    run.describeFit(found, 1);
    ScanOutput output = scans.output();
    double[] pixels = found.complexPixels().orElseThrow();
    Consumer<Path> writer =
        out -> {
          if (PictureFiles.isPicture(out)) {
            Pictures.write(out, PictureFiles.picture(output.picture(pixels)));
          } else {
            ArrayFiles.write(
                out,
                output.array(pixels, out.toString().matches("(?is).*\\.cfl")),
                given.host()::note);
          }
        };
    return result(
        () -> output.array(pixels, false),
        writer,
        () -> {
          double[][] filled = new double[scans.count][];
          Arrays.setAll(filled, slice -> scans.slice(slice).zeroFilledPixels());
          return PictureFiles.picture(
              output.picture(Doubles.concat(filled)).beside(output.picture(pixels)));
        });
  }

  private JobResult result(
      Supplier<DataArray> array, Consumer<Path> writer, Supplier<Picture> sideBySide) {
    return run.result(
        () -> Map.of("x", array.get()),
        () -> {
          Optional.ofNullable(given.get(OUT)).ifPresent(writer);
          if (given.has(COMPARE)) {
            Pictures.write(given.require(COMPARE), sideBySide.get());
          }
        });
  }
}
