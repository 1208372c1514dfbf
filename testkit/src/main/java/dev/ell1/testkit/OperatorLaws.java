package dev.ell1.testkit;

import static dev.ell1.testkit.internal.law.Violation.require;
import static dev.ell1.testkit.internal.law.Violation.requireAtMost;

import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.testkit.internal.law.Watchdog;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * The laws of a {@link LinearOperator}. They take about 150 products and a few vectors, so they
 * suit operators of any size. Errors up to 1e-10, relative, count as rounding.
 *
 * <ul>
 *   <li>{@code products}: a product overwrites its output, keeps its input, and repeats its bits;
 *   <li>{@code linear}: both products are linear, over the complex numbers if x is complex;
 *   <li>{@code adjoint}: Re⟨Ax,y⟩ = Re⟨x,Aᴴy⟩;
 *   <li>{@code orthonormal-rows}, {@code norm-bound}, {@code columns}: what is declared is true;
 *   <li>{@code threads}: products that were opened apart can run at once.
 * </ul>
 */
public final class OperatorLaws {
  private static final double ROUNDING = 1e-10;
  private static final int TRIES = 3;
  private static final int POWER_STEPS = 30;
  private static final int CONCURRENT_PRODUCTS = 10;

  private final LinearOperator operator;
  private final Operator a;
  private final int xLength;
  private final int yLength;

  private OperatorLaws(LinearOperator operator) {
    this.operator = operator;
    a = Operators.of(operator);
    xLength = operator.domain().length(operator.columnCount());
    yLength = operator.range().length(operator.rowCount());
  }

  /**
   * Verifies the laws on seeded random vectors.
   *
   * @throws AssertionError that names each law that is broken
   */
  public static void verify(LinearOperator operator) {
    OperatorLaws laws = new OperatorLaws(operator);
    BrokenLaws broken = new BrokenLaws(Conformance.DEFAULT_SEED);
    broken.check("products", 1, laws::productsKeepTheirContract);
    broken.check("linear", TRIES, laws::isLinear);
    broken.check("adjoint", TRIES, laws::isAdjoint);
    broken.check(
        "orthonormal-rows", operator.hasOrthonormalRows() ? TRIES : 0, laws::hasOrthonormalRows);
    broken.check("norm-bound", operator.normBound().isPresent() ? 1 : 0, laws::keepsNormBound);
    broken.check("columns", operator.hasColumns() ? TRIES : 0, laws::offersItsColumns);
    broken.check("threads", 1, laws::opensApart);
    broken.throwIfAny(operator);
  }

  private void productsKeepTheirContract(Random random) {
    try (Products products = operator.open(Execution.of(2))) {
      keepsContract(products::apply, PlainVectors.gaussian(random, xLength), yLength, "Ax");
      keepsContract(products::adjoint, PlainVectors.gaussian(random, yLength), xLength, "A'y");
    }
  }

  private static void keepsContract(
      BiConsumer<double[], double[]> product, double[] input, int length, String name) {
    double[] given = input.clone();
    double[] first = new double[length];
    product.accept(given, first);
    require(Arrays.equals(given, input), "%s changed its input.", name);
    require(Vectors.isFinite(first), "%s is not finite.", name);
    double[] second = new double[length];
    Arrays.fill(second, Double.NaN);
    product.accept(given, second);
    require(Vectors.isFinite(second), "%s does not overwrite all of its output.", name);
    require(PlainVectors.distance(first, second) == 0, "%s differs the second time.", name);
  }

  private void isLinear(Random random) {
    requireLinear(a::apply, xLength, random, "A");
    requireLinear(a::applyAdjoint, yLength, random, "A'");
    if (a.domain() == Field.COMPLEX) {
      double[] x = PlainVectors.gaussian(random, xLength);
      requireEqual(a.apply(timesI(x)), timesI(a.apply(x)), "A(ix) and i(Ax)");
    }
  }

  private static void requireLinear(
      UnaryOperator<double[]> product, int length, Random random, String name) {
    double[] u = PlainVectors.gaussian(random, length);
    double[] v = PlainVectors.gaussian(random, length);
    double c = -1 - random.nextDouble();
    double[] first = product.apply(u);
    double[] second = product.apply(v);
    requireAtMost(
        PlainVectors.distance(
            product.apply(PlainVectors.plus(u, c, v)), PlainVectors.plus(first, c, second)),
        ROUNDING * (PlainVectors.norm(first) + PlainVectors.norm(second)),
        "The distance between %1$s(u + cv) and %1$su + c%1$sv".formatted(name));
  }

  private void isAdjoint(Random random) {
    requireAtMost(
        Operators.adjointError(operator, random.nextLong()),
        ROUNDING,
        "The relative difference of <Ax,y> and <x,A'y>");
  }

  private void hasOrthonormalRows(Random random) {
    double[] y = PlainVectors.gaussian(random, yLength);
    requireEqual(a.apply(a.applyAdjoint(y)), y, "AA'y and y");
  }

  /** The power method gives ‖Ax‖/‖x‖ from below, so it never accuses a true bound. */
  private void keepsNormBound(Random random) {
    double bound = operator.normBound().orElseThrow() * (1 + ROUNDING);
    double[] x = PlainVectors.gaussian(random, xLength);
    for (int step = 0; step < POWER_STEPS && PlainVectors.norm(x) > 0; step++) {
      double[] image = a.apply(PlainVectors.times(1 / PlainVectors.norm(x), x));
      requireAtMost(PlainVectors.norm(image), bound, "|Ax|/|x|");
      x = a.applyAdjoint(image);
    }
  }

  private void offersItsColumns(Random random) {
    int[] indices = {random.nextInt(a.columnCount()), a.columnCount() - 1, 0};
    try (Products products = operator.open(Execution.serial())) {
      List<Column> columns = products.columns().fetch(indices.clone());
      double[][] gram = products.columns().gram(indices.clone());
      double[] weights = random.doubles(yLength).toArray();
      double[][] weighted = products.columns().gram(indices.clone(), weights.clone());
      double[][] expected = new double[indices.length][];
      for (int k = 0; k < indices.length; k++) {
        double[] unit = new double[xLength];
        unit[a.domain().length(indices[k])] = 1;
        expected[k] = a.apply(unit);
        String what = "column " + indices[k] + " and the product with its unit vector";
        requireEqual(columns.get(k).asDense(yLength), expected[k], what);
        for (int i = 0; i <= k; i++) {
          requireAtMost(
              Math.abs(gram[k][i] - PlainVectors.dot(expected[k], expected[i])),
              ROUNDING * PlainVectors.norm(expected[k]) * PlainVectors.norm(expected[i]),
              "The error of an entry of the Gram matrix");
          double[] product = Column.dense(expected[k]).times(weights).values();
          requireAtMost(
              Math.abs(weighted[k][i] - PlainVectors.dot(product, expected[i])),
              ROUNDING * PlainVectors.norm(expected[k]) * PlainVectors.norm(expected[i]),
              "The error of an entry of the weighted Gram matrix");
        }
      }
    }
  }

  private void opensApart(Random random) {
    List<Runnable> tasks = new ArrayList<>();
    for (int thread = 0; thread < 2; thread++) {
      double[] x = PlainVectors.gaussian(random, xLength);
      double[] alone = a.applyAdjoint(a.apply(x));
      tasks.add(
          () -> {
            for (int i = 0; i < CONCURRENT_PRODUCTS; i++) {
              requireEqual(
                  a.applyAdjoint(a.apply(x)), alone, "A'Ax alone and beside another thread");
            }
          });
    }
    CompletableFuture<Void> other =
        CompletableFuture.runAsync(tasks.get(0), task -> Watchdog.daemon(task).start());
    try {
      tasks.get(1).run();
    } finally {
      other.join();
    }
  }

  private static void requireEqual(double[] actual, double[] expected, String what) {
    requireAtMost(
        PlainVectors.distance(actual, expected),
        ROUNDING * PlainVectors.norm(expected),
        "The distance between " + what);
  }

  private static double[] timesI(double[] vector) {
    double[] turned = new double[vector.length];
    PlainVectors.addTimes(0, 1, vector, turned);
    return turned;
  }
}
