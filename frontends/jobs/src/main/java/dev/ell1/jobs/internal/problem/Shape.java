package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.jobs.internal.problem.OperatorFlags.SIZE;

import dev.ell1.io.DataArray;
import java.util.Arrays;

/** The size of a signal: N entries, which is 1 by N, or a picture of H by W. */
record Shape(int height, int width) {
  /** Reads a length, or a height and a width. */
  static Shape parse(String text) {
    check(
        text.matches("([1-9]\\d{0,8}[xX×])?[1-9]\\d{0,8}"),
        "%s is '%s'; give a length such as 4096, or a height and width such as 256x256.",
        SIZE,
        text);
    String[] sides = text.split("[xX×]", -1);
    int height = sides.length == 1 ? 1 : Integer.parseInt(sides[0]);
    int width = Integer.parseInt(sides[sides.length - 1]);
    check((long) height * width <= Integer.MAX_VALUE, "%s has too many entries.", SIZE.is(text));
    return new Shape(height, width);
  }

  /** Returns the shape of a 2-D array, or else that of its entries in one line. */
  static Shape of(DataArray array) {
    int[] sides = array.shape();
    check(entries(array) > 0, "%s is empty.", array.source());
    return sides.length == 2 && !isVector(array)
        ? new Shape(sides[0], sides[1])
        : new Shape(1, (int) entries(array));
  }

  int count() {
    return height * width;
  }

  boolean isPicture() {
    return height > 1 && width > 1;
  }

  /** Returns true if the array is a picture of just this size. */
  boolean fits(DataArray array) {
    return Arrays.equals(array.shape(), new int[] {height, width});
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
    return height == 1 ? Integer.toString(width) : height + "x" + width;
  }
}
