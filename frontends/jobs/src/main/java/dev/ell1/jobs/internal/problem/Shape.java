package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.jobs.internal.problem.OperatorFlags.SIZE;

import dev.ell1.input.Parameter;
import dev.ell1.io.DataArray;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The size of a signal: N entries, which is 1 by N, a picture of H by W, or a volume of D such
 * pictures.
 */
record Shape(int depth, int height, int width) {
  Shape(int height, int width) {
    this(1, height, width);
  }

  /** Reads one to three sides. */
  static Shape parse(String text) {
    check(
        text.matches("([1-9]\\d{0,8}[xX×]){0,2}[1-9]\\d{0,8}"),
        "%s is '%s'; give a length such as 4096, a height and width such as 256x256, or three sides.",
        SIZE,
        text);
    int[] sides = Stream.of(text.split("[xX×]", -1)).mapToInt(Integer::parseInt).toArray();
    check(
        Arrays.stream(sides).asDoubleStream().reduce(1, (a, b) -> a * b) <= Integer.MAX_VALUE,
        "%s has too many entries.",
        SIZE.is(text));
    return sides.length == 2 ? new Shape(sides[0], sides[1]) : of(sides);
  }

  /** Returns the shape of a 2-D or 3-D array, or else that of its entries in one line. */
  static Shape of(DataArray array) {
    check(entries(array) > 0, "%s is empty.", array.source());
    return of(array.shape());
  }

  private static Shape of(int[] all) {
    int[] sides = longSides(all);
    return switch (sides.length) {
      case 2 -> new Shape(sides[0], sides[1]);
      case 3 -> new Shape(sides[0], sides[1], sides[2]);
      default -> new Shape(1, Arrays.stream(sides).reduce(1, Math::multiplyExact));
    };
  }

  private static int[] longSides(int[] sides) {
    return Arrays.stream(sides).filter(side -> side > 1).toArray();
  }

  /** Returns the sides of an array of this shape. */
  int[] sides() {
    return isPicture() ? longSides(new int[] {depth, height, width}) : new int[] {count()};
  }

  int count() {
    return depth * height * width;
  }

  /** Refuses a volume. */
  void requireFlat(Parameter taker) {
    check(depth == 1, "%s takes one or two axes, but the signal is %s.", taker, this);
  }

  /** Returns true for a picture or a volume. */
  boolean isPicture() {
    return height > 1 && width > 1;
  }

  /** Returns true if the array is a picture of just this size. */
  boolean fits(DataArray array) {
    return Arrays.equals(longSides(array.shape()), sides());
  }

  /** Returns true if the array has this shape, or is a row or column with as many entries. */
  boolean accepts(DataArray array) {
    return fits(array) || (isVector(array) && entries(array) == count());
  }

  static boolean isVector(DataArray array) {
    return Arrays.stream(array.shape()).filter(side -> side > 1).count() <= 1;
  }

  static long entries(DataArray array) {
    return Arrays.stream(array.shape()).asLongStream().reduce(1, Math::multiplyExact);
  }

  @Override
  public String toString() {
    return (depth > 1 ? depth + "x" : "") + (height > 1 ? height + "x" : "") + width;
  }
}
