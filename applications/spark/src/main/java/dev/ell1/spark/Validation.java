package dev.ell1.spark;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Loss;
import dev.ell1.regression.Folds;
import dev.ell1.spark.StandardProblem.CachedRows;
import dev.ell1.spark.internal.operator.StoredProducts;
import dev.ell1.spark.internal.store.BlockStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;

/**
 * Cross-validation as in glmnet. A fold is a fit of its own, in which the held-out rows have the
 * weight 0. The folds and the fit to all rows share their passes.
 */
record Validation(CachedRows rows, Link link, Folds folds, Moments all) {
  /** A path holds about this many vectors of each length, and four squares of about this order. */
  private static final long VECTORS = 60;

  private static final long USUAL_ORDER = 1000;

  /**
   * Returns the path of all rows. Each fit has the mean deviance on held-out rows, its standard
   * error, and the largest gap of a fold's fit.
   *
   * @param follower fits the path on the rows that some moments weigh
   */
  List<Map<String, Object>> scored(Function<Moments, List<Map<String, Object>>> follower) {
    int count = IntStream.range(0, all.weights.length).map(folds::foldOf).max().orElseThrow() + 1;
    double[] shares = new double[count];
    IntStream.range(0, all.weights.length)
        .forEach(i -> shares[folds.foldOf(i)] += all.weights[i] / all.totalWeight);
    int empty = Doubles.indexOf(shares, 0);
    check(empty < 0, "Fold %s (counting from 0) has only the weight 0. Use fewer folds.", empty);
    double[][] errors = new double[count][];
    double[][] gaps = new double[count][];
    List<Map<String, Object>> fits = new ArrayList<>();
    List<Runnable> tasks = new ArrayList<>(List.of(() -> fits.addAll(follower.apply(all))));
    for (int fold : IntStream.range(0, count).toArray()) {
      tasks.add(
          () -> {
            try {
              var path = follower.apply(new Moments(rows.store(), weights(own -> own != fold)));
              gaps[fold] = path.stream().mapToDouble(fit -> number(fit, "gap")).toArray();
              errors[fold] = deviances(path, weights(own -> own == fold));
            } catch (BadInputException refusal) {
              throw refusal.at("Without fold " + fold + " (counting from 0)");
            }
          });
    }
    rows.store().share(width(), tasks);
    for (int k : IntStream.range(0, fits.size()).toArray()) {
      double[] own = Stream.of(errors).mapToDouble(fold -> fold[k]).toArray();
      double mean = Vectors.dot(shares, own);
      Arrays.setAll(own, fold -> Math.sqrt(shares[fold] / (count - 1)) * (own[fold] - mean));
      double gap = Stream.of(gaps).mapToDouble(fold -> fold[k]).max().orElseThrow();
      fits.get(k).putAll(Map.of("error", mean, "standardError", Vectors.norm(own), "foldGap", gap));
    }
    return fits;
  }

  private static double number(Map<String, Object> fit, String name) {
    return (Double) Objects.requireNonNull(fit.get(name));
  }

  /** Returns how many paths fit in half of the driver's heap, but at most a hundred threads. */
  private int width() {
    long n = rows.store().length();
    long order = Math.min(n, USUAL_ORDER);
    long each = Double.BYTES * (VECTORS * (rows.store().count() + n) + 4 * order * order);
    return (int) Math.max(1, Math.min(100, Runtime.getRuntime().maxMemory() / 2 / each));
  }

  private double[] weights(IntPredicate counts) {
    double[] weights = new double[all.weights.length];
    Arrays.setAll(weights, i -> counts.test(folds.foldOf(i)) ? all.weights[i] : 0);
    return weights;
  }

  /** Returns twice the mean loss of each fit under some weights, from one pass. */
  private double[] deviances(List<Map<String, Object>> path, double[] weights) {
    BlockStore store = rows.store();
    int n = store.length() - 1;
    Vector shifts = new DenseVector(Arrays.copyOf(rows.shifts(), n));
    List<Vector> betas = path.stream().map(fit -> (Vector) fit.get("coefficients")).toList();
    IntStream nonzero = betas.stream().flatMapToInt(one -> IntStream.of(one.toSparse().indices()));
    int[] used = IntStream.concat(IntStream.of(n), nonzero.distinct()).toArray();
    double[][] slopes = new double[path.size()][];
    for (int k = 0; k < slopes.length; k++) {
      Vector beta = betas.get(k);
      double intercept = number(path.get(k), "intercept") + beta.dot(shifts);
      slopes[k] = IntStream.of(used).mapToDouble(j -> j < n ? beta.apply(j) : intercept).toArray();
    }
    Loss loss = link.loss;
    BlockStore.Term<double[][]> term =
        (block, values) -> {
          Loss own = loss.withResponse(values[0], block.columnCount()).withRowWeights(values[1]);
          double[] data = own.data();
          double[][] images = StoredProducts.dots(block.rows(used), slopes);
          Stream.of(images).forEach(image -> Vectors.subtract(data, image, image));
          return new double[][] {Stream.of(images).mapToDouble(own::value).toArray()};
        };
    int[] lengths = {slopes.length};
    double[] losses = store.sum(term, lengths, Execution.serial(), store.numbers(0), weights)[0];
    Vectors.scale(2 / Vectors.norm1(weights, Field.REAL), losses, losses);
    return losses;
  }
}
