package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** States a scan as one lasso for all coils if it has maps, and otherwise as one for each. */
record ScanProblems(KSpace scan) {
  /** Returns the problems whose λ is a share of the brightest zero-filled pixel. */
  ChannelProblems at(double share) {
    if (!scan.hasMaps()) {
      // All coils get one λ, since their noise is alike.
      double peak =
          Vectors.normInf(CoilCombination.rootSumOfSquares(scan.zeroFilledCoils()), Field.REAL);
      boolean hasMean = Arrays.stream(scan.frequencies).anyMatch(frequency -> frequency == 0);
      return lassos(
          scan.operator,
          List.of(scan.data),
          share * peak / Math.sqrt(scan.coilCount()),
          hasMean ? pixels -> {} : this::darkenBorder);
    }
    double[][] maps = scan.maps();
    Operator coils = Operators.coilMaps(maps, scan.operator);
    double[] all = Doubles.concat(scan.data);
    // With λ in proportion to Aᴴb, the picture does not depend on the units of the maps either.
    double peak = Vectors.normInf(coils.applyAdjoint(all), Field.COMPLEX);
    check(
        peak > 0, "The maps are 0 wherever the coils saw something. Do they belong to this scan?");
    return lassos(coils, List.of(all), share * peak, pixels -> clearUnseen(maps, pixels));
  }

  /** Takes the function that settles, in a channel's pixels, what the data leave open. */
  private ChannelProblems lassos(
      Operator sensing, List<double[]> channels, double lambda, Consumer<double[]> settle) {
    Function<double[][], ChannelProblems.Result> assemble =
        coils -> {
          Arrays.stream(coils).forEach(settle);
          double[] pixels =
              coils.length == 1
                  ? coils[0].clone()
                  : Field.COMPLEX.fromReal(CoilCombination.rootSumOfSquares(coils));
          Vectors.scale(scan.unit, pixels, pixels);
          return new ChannelProblems.Result(
              CoilCombination.image(scan.height(), scan.width(), coils), pixels);
        };
    return new ChannelProblems(
        scan.height(),
        scan.width(),
        sensing,
        channels,
        (a, b) -> Problem.lasso(a, b, lambda),
        assemble);
  }

  /** Maps are often cut to 0 outside the body, where a prior would smear the nearest pixels. */
  private static void clearUnseen(double[][] maps, double[] pixels) {
    for (int p = 0; p < pixels.length; p += 2) {
      int at = p;
      if (Arrays.stream(maps).allMatch(map -> map[at] == 0 && map[at + 1] == 0)) {
        Arrays.fill(pixels, p, p + 2, 0);
      }
    }
  }

  /**
   * Without the zero frequency, neither the data nor a prior fix the mean. The border of a scan is
   * mostly air, so its median is made 0.
   */
  private void darkenBorder(double[] pixels) {
    int height = scan.height();
    int width = scan.width();
    int[] border =
        IntStream.range(0, height * width)
            .filter(p -> p < width || p / width == height - 1 || (p + 1) % width <= 1)
            .toArray();
    IntToDoubleFunction median =
        part ->
            Arrays.stream(border)
                .mapToDouble(p -> pixels[2 * p + part])
                .sorted()
                .toArray()[border.length / 2];
    double[] air = {median.applyAsDouble(0), median.applyAsDouble(1)};
    Arrays.setAll(pixels, p -> pixels[p] - air[p % 2]);
  }
}
