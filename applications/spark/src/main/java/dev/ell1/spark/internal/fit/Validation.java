package dev.ell1.spark.internal.fit;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Loss;
import dev.ell1.regression.Folds;
import dev.ell1.spark.internal.fit.StandardProblem.CachedRows;
import dev.ell1.spark.internal.operator.StoredMatrix;
import dev.ell1.spark.internal.store.BlockStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;

/**
 * Cross-validation as in glmnet. A fold is a fit of its own, in which the held-out rows have the
 * weight 0. The folds and the fit to all rows share their passes.
 *
 * @param follower fits the path on the rows that some moments weigh
 */
record Validation(
    CachedRows rows, Link link, Folds folds, Function<Moments, List<Fitted>> follower) {
  /** What a path holds on the driver for each row and feature: about 60 vectors. */
  private static final long BYTES_PER_LINE = 60 * Double.BYTES;

  /** What it holds for each entry of its Hessian, and the order that is provided for. */
  private static final long BYTES_PER_ENTRY = 4 * Double.BYTES;

  private static final int USUAL_ORDER = 1000;

  List<Fitted> run(Moments all) {
    int count = IntStream.range(0, all.weights.length).map(folds::foldOf).max().orElseThrow() + 1;
    double[] shares = new double[count];
    IntStream.range(0, all.weights.length)
        .forEach(i -> shares[folds.foldOf(i)] += all.weights[i] / all.totalWeight);
    int empty = Doubles.indexOf(shares, 0);
    check(
        empty < 0,
        "Fold %s (counting from 0) has no row of positive weight. Use fewer folds.",
        empty);
    List<Fitted> fits = new ArrayList<>();
    double[][] errors = new double[count][];
    double[][] gaps = new double[count][];
    List<Runnable> tasks = new ArrayList<>(List.of(() -> fits.addAll(follower.apply(all))));
    for (int fold : IntStream.range(0, count).toArray()) {
      tasks.add(
          () -> {
            List<Fitted> path = train(fold, weights(all, own -> own != fold));
            gaps[fold] = path.stream().mapToDouble(Fitted::gap).toArray();
            errors[fold] = deviances(path, weights(all, own -> own == fold));
          });
    }
    rows.store().share(width(), tasks);
    for (int k : IntStream.range(0, fits.size()).toArray()) {
      double[] own = Stream.of(errors).mapToDouble(fold -> fold[k]).toArray();
      double mean = Vectors.dot(shares, own);
      Arrays.setAll(own, fold -> Math.sqrt(shares[fold] / (count - 1)) * (own[fold] - mean));
      double gap = Stream.of(gaps).mapToDouble(fold -> fold[k]).max().orElseThrow();
      fits.set(k, fits.get(k).with(new Fitted.Score(mean, Vectors.norm(own), gap)));
    }
    return fits;
  }

  /** Returns how many paths fit in half of the driver's heap, but at most a hundred threads. */
  private int width() {
    long n = rows.store().length();
    long order = Math.min(n, USUAL_ORDER);
    long each = BYTES_PER_LINE * (rows.store().count() + n) + BYTES_PER_ENTRY * order * order;
    return (int) Math.max(1, Math.min(100, Runtime.getRuntime().maxMemory() / 2 / each));
  }

  private double[] weights(Moments all, IntPredicate counts) {
    double[] weights = new double[all.weights.length];
    Arrays.setAll(weights, i -> counts.test(folds.foldOf(i)) ? all.weights[i] : 0);
    return weights;
  }

  private List<Fitted> train(int fold, double[] weights) {
    try {
      return follower.apply(new Moments(rows.store(), weights));
    } catch (BadInputException refusal) {
      throw refusal.at("Without fold " + fold + " (counting from 0)");
    }
  }

  /** Returns twice the mean loss of each fit under some weights, from one pass. */
  private double[] deviances(List<Fitted> path, double[] weights) {
    int n = rows.store().length() - 1;
    IntStream nonzero =
        path.stream().flatMapToInt(fit -> IntStream.of(fit.coefficients().toSparse().indices()));
    int[] used = IntStream.concat(IntStream.of(n), nonzero.distinct()).toArray();
    double[][] slopes = new double[path.size()][];
    for (int k = 0; k < slopes.length; k++) {
      Vector beta = path.get(k).coefficients();
      double intercept =
          path.get(k).intercept() + beta.dot(new DenseVector(Arrays.copyOf(rows.shifts(), n)));
      slopes[k] = IntStream.of(used).mapToDouble(j -> j < n ? beta.apply(j) : intercept).toArray();
    }
    Loss loss = link.loss;
    BlockStore.Term term =
        (sums, block, values) -> {
          Loss own = loss.withResponse(values[0], block.columnCount()).withRowWeights(values[1]);
          double[] data = own.data();
          double[][] images = StoredMatrix.dots(block.rows(used), slopes);
          for (int k = 0; k < images.length; k++) {
            Vectors.subtract(data, images[k], images[k]);
            sums[0][k] += own.value(images[k]);
          }
        };
    double[] losses =
        rows.store()
            .sum(
                term,
                new int[] {slopes.length},
                Execution.serial(),
                rows.store().numbers(0),
                weights)[0];
    Vectors.scale(2 / Vectors.norm1(weights, Field.REAL), losses, losses);
    return losses;
  }
}
