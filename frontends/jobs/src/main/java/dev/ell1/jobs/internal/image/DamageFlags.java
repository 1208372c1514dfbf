package dev.ell1.jobs.internal.image;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.imaging.Damage;
import dev.ell1.imaging.Image;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Input;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The flags that say how a picture is damaged, and the way from them to a {@link Damage}. */
final class DamageFlags {
  static final Flag<Boolean> DENOISE =
      Flag.toggle("denoise", "Restore the picture: remove its noise.");
  static final Flag<Object> DEBLUR =
      Flag.input(
          "deblur",
          "WIDTH|FILE",
          "Undo a Gaussian blur with this standard deviation in pixels, or one by the kernel in an array or a picture.");
  static final Flag<Object> INPAINT =
      Flag.input(
          "inpaint",
          "MASK",
          "Fill in the pixels at which this picture is white, or this array is not 0.");
  private static final Flag<Double> LAMBDA =
      Flag.number(
          "lambda",
          "L",
          "The weight of the prior; more is smoother (default: from the estimated noise).");

  static final List<Flag<?>> ALL = List.of(DENOISE, DEBLUR, INPAINT, LAMBDA);

  private DamageFlags() {}

  static boolean isGiven(Arguments given) {
    return !given.given(DENOISE, DEBLUR, INPAINT).isEmpty();
  }

  static Damage load(Arguments given, GivenPicture picture) {
    Image image = picture.image;
    Damage damage = Damage.of(image);
    if (given.has(DEBLUR)) {
      OptionalDouble width = given.input(DEBLUR).number();
      damage =
          width.isPresent()
              ? damage.blurredBy(width.getAsDouble())
              : damage.blurredBy(PictureFiles.rows(given.list(DEBLUR)));
    }
    if (given.has(INPAINT)) {
      damage = damage.missing(lostPixels(given.list(INPAINT), image));
    }
    boolean smooths = given.isOn(DENOISE) || given.has(DEBLUR);
    return given.change(
        smooths ? damage : damage.withLambda(0),
        LAMBDA,
        (d, lambda) -> d.withLambda(lambda < 0 ? lambda : lambda / picture.scale));
  }

  private static boolean[] lostPixels(Input mask, Image image) {
    Object file = mask.given().require(INPAINT);
    double[][] rows = PictureFiles.rows(mask);
    int width = rows.length == 0 ? 0 : rows[0].length;
    check(
        rows.length == image.height() && width == image.width(),
        "%s is %sx%s, so it does not fit a %s.",
        file,
        rows.length,
        width,
        image);
    double[] values = Doubles.concat(rows);
    // Halfway to the brightest value, so that the ripples of a JPEG mask do not count.
    double level = PictureFiles.isPicture(mask) ? Doubles.max(values) / 2 : 0;
    boolean[] marked = new boolean[values.length];
    for (int p = 0; p < marked.length; p++) {
      marked[p] = !(Math.abs(values[p]) <= level);
    }
    if (colours(image, marked, false) == 1 && colours(image, marked, true) > 1) {
      mask.given()
          .host()
          .note(
              "The picture has one colour wherever %s is 0, so those pixels are taken as the lost ones.",
              file);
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
