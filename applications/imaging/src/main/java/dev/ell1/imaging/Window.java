package dev.ell1.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.apache.commons.math3.primes.Primes;

/** A rectangle of pixels. Where it reaches past a picture, it sees the picture's mirror image. */
record Window(int top, int left, int height, int width) {
  /** Returns the nearly equal tiles of this window whose sides are at most the given one. */
  List<Window> tiles(int side) {
    int down = (height - 1) / side + 1;
    int across = (width - 1) / side + 1;
    List<Window> tiles = new ArrayList<>();
    for (long i = 0; i < down; i++) {
      for (long j = 0; j < across; j++) {
        int row = (int) (height * i / down);
        int column = (int) (width * j / across);
        tiles.add(
            new Window(
                top + row,
                left + column,
                (int) (height * (i + 1) / down) - row,
                (int) (width * (j + 1) / across) - column));
      }
    }
    return tiles;
  }

  Window grown(int margin) {
    return new Window(top - margin, left - margin, height + 2 * margin, width + 2 * margin);
  }

  /** Returns this window with more rows below and columns to the right, on which an FFT is fast. */
  Window padded(int rows, int columns) {
    return new Window(top, left, fastLength(height + rows), fastLength(width + columns));
  }

  /** Returns the least length from n on whose prime factors are at most 7. */
  private static int fastLength(int n) {
    return n == 1 || Collections.max(Primes.primeFactors(n)) <= 7 ? n : fastLength(n + 1);
  }

  /** Returns this window moved into a picture, and cut only if it is the larger. */
  Window within(Image image) {
    return new Window(
        Math.max(0, Math.min(top, image.height() - height)),
        Math.max(0, Math.min(left, image.width() - width)),
        Math.min(height, image.height()),
        Math.min(width, image.width()));
  }

  /** Returns the least window around the pixels of this one that pass a test, if any does. */
  Optional<Window> around(Image image, IntPredicate test) {
    int[] found = Arrays.stream(pixels(image)).filter(test).toArray();
    IntSummaryStatistics rows =
        Arrays.stream(found).map(p -> p / image.width()).summaryStatistics();
    IntSummaryStatistics columns =
        Arrays.stream(found).map(p -> p % image.width()).summaryStatistics();
    return found.length == 0
        ? Optional.empty()
        : Optional.of(
            new Window(
                rows.getMin(),
                columns.getMin(),
                rows.getMax() - rows.getMin() + 1,
                columns.getMax() - columns.getMin() + 1));
  }

  int[] shape() {
    return new int[] {height, width};
  }

  /** Returns the index in a picture of each pixel of this window. */
  int[] pixels(Image image) {
    int[] pixels = new int[height * width];
    Arrays.setAll(
        pixels,
        p ->
            mirror(top + p / width, image.height()) * image.width()
                + mirror(left + p % width, image.width()));
    return pixels;
  }

  /** Returns the index in this window of each pixel of one that it holds. */
  int[] placesOf(Window inner) {
    int[] places = new int[inner.height * inner.width];
    int corner = (inner.top - top) * width + inner.left - left;
    Arrays.setAll(places, p -> corner + p / inner.width * width + p % inner.width);
    return places;
  }

  static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    Arrays.setAll(picked, k -> values[indices[k]]);
    return picked;
  }

  private static int mirror(int index, int length) {
    int folded = Math.floorMod(index, 2 * length);
    return Math.min(folded, 2 * length - 1 - folded);
  }
}
