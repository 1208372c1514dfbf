package dev.ell1.internal.algebra;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** The dot test: Re⟨Ax,y⟩ = Re⟨x,Aᴴy⟩ for seeded random x and y. */
public final class AdjointCheck {
  /** A relative error that is allowed of any operator, since no tolerance in use would see it. */
  private static final double ALLOWED = 1e-7;

  /**
   * An operator that rounds more coarsely, as in float, is allowed this many times its rounding.
   */
  private static final double ROUNDINGS = 20;

  /** An operator that is far from linear must not pass for one that rounds coarsely. */
  private static final double MOST_ROUNDING = 1e-3;

  /** One trial could be small by chance. */
  private static final int TRIALS = 2;

  private static final long SEED = 0x61646a;

  private AdjointCheck() {}

  /** Refuses a wrong adjoint. It returns false if a product is not finite, which tells nothing. */
  public static boolean passes(LinearOperator a, Products products) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[] x = new double[a.domain().length(a.columnCount())];
    double[] y = new double[a.range().length(a.rowCount())];
    double[] image = new double[y.length];
    double[] back = new double[x.length];
    double error = 0;
    double usual = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      // No value is near 0, where it would hide a fault in its row or column.
      Arrays.setAll(x, j -> Math.copySign(random.nextDouble(0.5, 1.5), random.nextInt()));
      Arrays.setAll(y, i -> Math.copySign(random.nextDouble(0.5, 1.5), random.nextInt()));
      products.apply(x, image);
      products.adjoint(y, back);
      // With values near ±1, either inner product is about as large as these norms.
      usual = Math.max(usual, Math.max(Vectors.norm(image), Vectors.norm(back)));
      error = Math.max(error, Math.abs(Vectors.dot(image, y) - Vectors.dot(x, back)));
    }
    if (!Double.isFinite(error + usual)) {
      return false;
    } else if (error <= ALLOWED * usual) {
      return true;
    }
    double rounding = rounding(products::apply, x, image) + rounding(products::adjoint, y, back);
    if (error > Math.min(ROUNDINGS * rounding, MOST_ROUNDING * usual)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The operator's adjoint is wrong: for random x and y, <Ax, y> and <x, A^H y> differ by"
                  + " %.1e of their usual size. No answer can be proved with it. Check the"
                  + " adjoint's scale, signs, conjugation and ends.",
              error / usual));
    }
    return true;
  }

  /** Measures a product's rounding, by repeating it on a multiple of its input. */
  private static double rounding(
      BiConsumer<double[], double[]> product, double[] in, double[] out) {
    double factor = Math.sqrt(2);
    double[] scaled = new double[in.length];
    double[] again = new double[out.length];
    Vectors.scale(factor, in, scaled);
    product.accept(scaled, again);
    Vectors.combine(1 / factor, again, -1, out, again);
    return Vectors.norm(again);
  }
}
