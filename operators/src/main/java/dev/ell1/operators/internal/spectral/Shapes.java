package dev.ell1.operators.internal.spectral;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The sides of arrays whose last index runs fastest. */
public final class Shapes {
  private Shapes() {}

  /** Returns the sides above 1, or a single 1. */
  public static int[] squeezed(int[] shape) {
    int[] sides = Arrays.stream(shape).filter(side -> side != 1).toArray();
    return sides.length == 0 ? new int[] {1} : sides;
  }

  /** Returns the number of entries, at most the largest int, or 0 unless all sides are positive. */
  public static int count(int[] shape) {
    return (int) Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * Math.max(b, 0));
  }

  /** Returns the place in an array of every combination of some indices along each axis. */
  public static int[] places(int[] shape, IntFunction<IntStream> indices) {
    int[] places = {0};
    for (int axis = 0; axis < shape.length; axis++) {
      int along = axis;
      places =
          Arrays.stream(places)
              .flatMap(row -> indices.apply(along).map(i -> row * shape[along] + i))
              .toArray();
    }
    return places;
  }

  /** Returns such text as 4×5. */
  public static String text(int[] shape) {
    return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining("×"));
  }

  /**
   * Returns the array whose entries combine one entry of each axis' table, as an outer sum does.
   */
  public static double[] outer(int axes, IntFunction<double[]> tables, DoubleBinaryOperator join) {
    double[] all = tables.apply(0);
    for (int axis = 1; axis < axes; axis++) {
      double[] table = tables.apply(axis);
      double[] before = all;
      all = new double[before.length * table.length];
      Arrays.setAll(
          all, p -> join.applyAsDouble(before[p / table.length], table[p % table.length]));
    }
    return all;
  }
}
