package dev.ell1.certificate.internal;

import dev.ell1.internal.algebra.ColumnView;
import dev.ell1.internal.algebra.Compensated;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * r = b − Ax, and the size of the terms that cancel in it. One product gives r to an ulp of those
 * terms; {@link #refine} gives it to an ulp of itself.
 */
final class Residual {
  /** A residual within this share of its terms is no more than the rounding of x and b: 4 ulp. */
  static final double ROUNDING = 4 * Math.ulp(1.0);

  private static final long SEED = 0x7465726d;

  final double[] values;
  double[] x = {};
  boolean isRefined;

  private final ColumnView view;
  private final Supplier<double[]> data;
  private final @Nullable GrossErrors grossErrors;
  private final double givenNorm;

  /** b with its gross errors brought in, if it has any at this x. It then stands for b. */
  private double @Nullable [] near;

  private double imageNorm;
  private double @Nullable [] terms;

  Residual(ColumnView view, Supplier<double[]> data, @Nullable GrossErrors grossErrors) {
    this.grossErrors = grossErrors;
    this.view = view;
    this.data = data;
    this.givenNorm = Vectors.norm(data.get());
    this.values = new double[view.length];
  }

  /** Computes r by one product. */
  void at(double[] point) {
    view.products.apply(point, values);
    imageNorm = Vectors.norm(values);
    near = grossErrors == null ? null : grossErrors.broughtIn(data.get(), values);
    Vectors.subtract(data(), values, values);
    moveTo(point, false);
  }

  /** Takes r = b, for an x that is 0. */
  void atZero(double[] zero) {
    near = null;
    Vectors.copy(data(), values);
    imageNorm = 0;
    moveTo(zero, true);
  }

  private void moveTo(double[] point, boolean exact) {
    x = point;
    isRefined = exact;
    terms = null;
  }

  /** Returns the b of this residual, to be read only. */
  double[] data() {
    return near == null ? data.get() : near;
  }

  double dataNorm() {
    return near == null ? givenNorm : Vectors.norm(near);
  }

  /** Returns true if {@link #data} has gross errors brought in. */
  boolean isBroughtIn() {
    return near != null;
  }

  /** Returns the entries of x that are not 0. */
  int[] support() {
    return support(view, x);
  }

  private static int[] support(ColumnView view, double[] x) {
    int width = view.operator.domain().width();
    int[] entries = new int[Math.min(x.length, 64)];
    int count = 0;
    for (int k = 0; k < x.length; k++) {
      if (x[k] != 0 && (count == 0 || entries[count - 1] != k / width)) {
        entries = count < entries.length ? entries : Arrays.copyOf(entries, 2 * count);
        entries[count++] = k / width;
      }
    }
    return Arrays.copyOf(entries, count);
  }

  /** Returns about the norm of {@link #terms}, without a product. */
  double termsNorm() {
    if (terms != null) {
      return Vectors.norm(terms);
    } else if (!view.isLocal()) {
      return dataNorm()
          + Math.max(imageNorm, view.operator.normBound().orElse(0) * Vectors.norm(x));
    }
    return dataNorm() + termsNorm(view, x);
  }

  /** Returns the norm of the vector of ‖aⱼ‖·|xⱼ|. */
  static double termsNorm(ColumnView view, double[] x) {
    int[] support = support(view, x);
    double[] sizes = view.norms(support);
    Field field = view.operator.domain();
    for (int k = 0; k < sizes.length; k++) {
      sizes[k] *= field.modulus(x, support[k]);
    }
    return Vectors.norm(sizes);
  }

  /** Returns |bᵢ| + Σⱼ|aᵢⱼxⱼ|. Before {@link #refine} or {@link #probe}, Ax stands for the sum. */
  double[] terms() {
    if (terms == null) {
      double[] b = data();
      double floor = view.operator.hasOrthonormalRows() ? Vectors.norm(x) / Math.sqrt(x.length) : 0;
      terms =
          Vectors.of(b.length, i -> Math.abs(b[i]) + Math.max(Math.abs(b[i] - values[i]), floor));
    }
    return terms;
  }

  /**
   * Returns A times x with a random factor on each entry, which has the size of the terms of Ax.
   */
  static double[] shakenImage(ColumnView view, double[] x) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[] image = new double[view.length];
    double[] shaken = Vectors.of(x.length, k -> x[k] == 0 ? 0 : x[k] * random.nextGaussian());
    view.products.apply(shaken, image);
    return image;
  }

  /** Finds what cancels inside Ax, by one product. */
  void probe() {
    double[] image = shakenImage(view, x);
    double[] known = terms();
    double[] b = data();
    Arrays.setAll(known, i -> Math.max(known[i], Math.abs(b[i]) + Math.abs(image[i])));
  }

  /** Sums r again over the support in twice the precision, if its columns can be had. */
  boolean refine() {
    int[] support = support();
    if (!view.affords(support)) {
      return false;
    }
    int width = view.operator.domain().width();
    List<Column> columns = view.columns(support);
    double[] low = new double[values.length];
    double[] b = data();
    Vectors.copy(b, values);
    double[] sums = Vectors.of(b.length, i -> Math.abs(b[i]));
    for (int k = 0; k < columns.size(); k++) {
      Column column = columns.get(k);
      double factor = x[support[k / width] * width + k % width];
      Compensated.addTo(-factor, column, values, low);
      for (int at = 0; at < column.size(); at++) {
        sums[column.position(at)] += Math.abs(factor * column.value(at));
      }
    }
    Compensated.normalise(values, low);
    terms = sums;
    isRefined = true;
    return true;
  }

  /** Returns a new array with each |rᵢ| reduced by the given rounding. */
  double[] reducedBy(double[] rounding) {
    return Vectors.of(
        rounding.length,
        i -> Math.copySign(Math.max(0, Math.abs(values[i]) - rounding[i]), values[i]));
  }

  /** Returns a new array with the rounding of each value of r. */
  double[] rounding() {
    double[] rounding = Vectors.scaled(ROUNDING, terms());
    for (int i = 0; view.operator.range() == Field.COMPLEX && i < rounding.length; i += 2) {
      rounding[i] = Math.max(rounding[i], rounding[i + 1]);
      rounding[i + 1] = rounding[i];
    }
    return rounding;
  }
}
