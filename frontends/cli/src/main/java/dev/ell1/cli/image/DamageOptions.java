package dev.ell1.cli.image;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.cli.console.Session;
import dev.ell1.imaging.Damage;
import dev.ell1.imaging.Image;
import dev.ell1.io.ReadOptions;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a picture is damaged, and the way from them to a {@link Damage}. */
final class DamageOptions {
  static final List<String> FLAGS = List.of("--denoise", "--deblur", "--inpaint", "--lambda");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  @Option(names = "--denoise", order = 50, description = "Restore the picture: remove its noise.")
  boolean denoise;

  @Option(
      names = "--deblur",
      paramLabel = "WIDTH|FILE",
      order = 51,
      description =
          "Undo a Gaussian blur with this standard deviation in pixels, or one by the kernel in an"
              + " array or a picture.")
  @Nullable String blur;

  @Option(
      names = "--inpaint",
      paramLabel = "MASK",
      order = 52,
      description = "Fill in the pixels at which this picture is white, or this array is not 0.")
  @Nullable String lost;

  @Option(
      names = "--lambda",
      paramLabel = "L",
      order = 53,
      description =
          "The weight of the prior; more is smoother (default: from the estimated noise).")
  @Nullable Double lambda;

  boolean isGiven() {
    return denoise || blur != null || lost != null;
  }

  @Nullable String kernelFile() {
    return blur == null || NUMBER.matcher(blur).matches() ? null : blur;
  }

  Damage of(Image image, Session session) {
    ReadOptions reading = session.reading(ReadOptions.defaults());
    Damage damage = Damage.of(image);
    if (blur != null) {
      damage =
          kernelFile() == null
              ? damage.blurredBy(Double.parseDouble(blur))
              : damage.blurredBy(PictureFiles.rows(blur, reading));
    }
    if (lost != null) {
      damage = damage.missing(lostPixels(lost, PictureFiles.rows(lost, reading), image, session));
    }
    if (lambda != null) {
      return damage.withLambda(lambda);
    }
    return denoise || blur != null ? damage : damage.withLambda(0);
  }

  private static boolean[] lostPixels(String file, double[][] rows, Image image, Session session) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    check(
        rows.length == image.height() && width == image.width(),
        "%s is %sx%s, so it does not fit a %s.",
        file,
        rows.length,
        width,
        image);
    double[] values = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    // Halfway to the brightest value, so that the ripples of a JPEG mask do not count.
    double level = PictureFiles.isPicture(file) ? Arrays.stream(values).max().orElse(0) / 2 : 0;
    boolean[] marked = new boolean[values.length];
    for (int p = 0; p < marked.length; p++) {
      marked[p] = !(Math.abs(values[p]) <= level);
    }
    if (colours(image, marked, false) == 1 && colours(image, marked, true) > 1) {
      session.note(
          "The picture has one colour wherever "
              + file
              + " is 0, so those pixels are taken as the lost ones.");
      for (int p = 0; p < marked.length; p++) {
        marked[p] = !marked[p];
      }
    }
    return marked;
  }

  /** Returns how many colours the pixels with a given mark have: 0, 1, or 2 for more. */
  private static int colours(Image image, boolean[] marked, boolean mark) {
    int[] pixels = IntStream.range(0, marked.length).filter(p -> marked[p] == mark).toArray();
    boolean varies =
        Arrays.stream(image.channels())
            .anyMatch(
                channel -> Arrays.stream(pixels).anyMatch(p -> channel[p] != channel[pixels[0]]));
    return varies ? 2 : Math.min(1, pixels.length);
  }
}
