package dev.ell1.imaging;

import dev.ell1.Solution;
import dev.ell1.linear.Vectors;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Averages the solves of each channel as they finish, on any thread. They are summed in the order
 * of their tasks, so the bits do not depend on which finishes first.
 */
final class Average {
  private static final Comparator<Solution> BADNESS =
      Comparator.comparing(Solution::status).thenComparingDouble(s -> s.certificate().error());

  private final int shifts;
  private final double[][] means;
  private final Map<Integer, Solution> earlySolutions = new HashMap<>();
  private final Map<Integer, double[]> earlyPixels = new HashMap<>();
  private int summed;
  private long products;
  private @Nullable Solution worst;

  Average(int channels, int shifts, int length) {
    this.shifts = shifts;
    this.means = new double[channels][length];
  }

  /** Takes the result of task number channel·shifts + shift. */
  synchronized void add(int task, Solution solution, double[] pixels) {
    earlySolutions.put(task, solution);
    earlyPixels.put(task, pixels);
    for (; earlyPixels.containsKey(summed); summed++) {
      Vectors.axpy(1.0 / shifts, earlyPixels.remove(summed), means[summed / shifts]);
      Solution next = Objects.requireNonNull(earlySolutions.remove(summed));
      products += next.products();
      worst = worst == null || BADNESS.compare(next, worst) > 0 ? next : worst;
    }
  }

  synchronized Reconstruction finish(Function<double[][], Scene.Result> assemble) {
    return new Reconstruction(
        assemble.apply(means), Objects.requireNonNull(worst), summed, products);
  }
}
