package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operators;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The Radon transform that a sinogram of detectors × angles calls for. */
final class Sinogram {
  static final Flag<Object> ANGLES =
      Flag.input(
          "angles",
          "N|FILE",
          "For radon, the angle of each column of b in degrees, or their number (default: evenly over 180).");

  private Sinogram() {}

  /** Without a size, the picture is as high and as wide as the detector. */
  static Measurement load(Arguments given, @Nullable Shape size) {
    given.refuse(
        List.of(OperatorFlags.ROWS, OperatorFlags.MASK),
        "does not go with radon. Keep only the measured columns of b, and give their %s.",
        ANGLES);
    given.needOne("The sinogram", OperatorFlags.RHS);
    DataArray b = Input.real(given.input(OperatorFlags.RHS).array(), "a sinogram");
    double[] values = b.flatten();
    int[] sides = b.shape();
    boolean flat = Shape.isVector(b) && given.has(ANGLES);
    check(
        flat || (sides.length == 2 && !Shape.isVector(b)),
        "%s is %s, but a sinogram is detectors x angles.",
        b.source(),
        b);
    double[] angles = angles(given, flat ? values.length : sides[1], values.length);
    check(
        flat ? values.length % angles.length == 0 : sides[1] == angles.length,
        "%s is %s, but a sinogram has one column for each of the %s angles.%s",
        b.source(),
        b,
        angles.length,
        sides[0] == angles.length ? " Is it transposed?" : "");
    int detectors = values.length / angles.length;
    Shape picture = size == null ? Shape.parse(detectors + "x" + detectors) : size;
    check(
        picture.isPicture() && picture.depth() == 1,
        "radon takes a picture, but the size is %s.",
        picture);
    return new Measurement(
        Operators.radon(picture.height(), picture.width(), detectors, angles),
        "the Radon transform",
        picture,
        null,
        null,
        DataArray.ofVector(Field.REAL, values).withSource(b.source()));
  }

  private static double[] angles(Arguments given, int columns, int most) {
    OptionalDouble number =
        given.has(ANGLES) ? given.input(ANGLES).number() : OptionalDouble.of(columns);
    if (number.isPresent()) {
      double count = number.getAsDouble();
      check(
          count >= 1 && count <= most && count % 1 == 0,
          "%s is %s, which is not the number of views in b.",
          ANGLES,
          count);
      return IntStream.range(0, (int) count).mapToDouble(k -> Math.PI * k / count).toArray();
    }
    double[] degrees = Input.real(given.list(ANGLES).array(), "angles").toVector();
    check(
        degrees.length < 3 || Vectors.normInf(degrees, Field.REAL) > 2 * Math.PI,
        "%s stay within 2 pi, so they seem to be radians. Give degrees.",
        ANGLES);
    return Arrays.stream(degrees).map(Math::toRadians).toArray();
  }
}
