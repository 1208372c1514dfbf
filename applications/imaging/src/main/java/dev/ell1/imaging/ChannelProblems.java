package dev.ell1.imaging;

import dev.ell1.operators.Operator;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The problem of each colour component or coil, before it is given a prior.
 *
 * @param sensing takes the height×width pixels of one channel to its data
 * @param model states the problem of one channel, from an operator on the unknown and the data
 * @param assemble makes the result from the pixels of every channel
 */
record ChannelProblems(
    int height,
    int width,
    Operator sensing,
    List<double[]> channels,
    BiFunction<Operator, double[], Problem> model,
    Function<double[][], Result> assemble) {

  /** The picture and, of a scan, its complex pixels. */
  static final class Result {
    final Image image;
    final double @Nullable [] complexPixels;

    Result(Image image, double @Nullable [] complexPixels) {
      this.image = image;
      this.complexPixels = complexPixels;
    }
  }
}
