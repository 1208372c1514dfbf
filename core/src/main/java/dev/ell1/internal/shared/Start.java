package dev.ell1.internal.shared;

import dev.ell1.linear.Vectors;
import dev.ell1.spi.Context;

/** What an iteration needs to know of its starting point. */
public final class Start {
  private Start() {}

  /** Returns a new array with b − Ax for the starting x. From x = 0 that takes no product. */
  public static double[] residual(Context context) {
    double[] residual = context.problem().data();
    if (context.hasStartX()) {
      double[] image = new double[residual.length];
      context.products().apply(context.startX(), image);
      Vectors.subtract(residual, image, residual);
    }
    return residual;
  }

  /**
   * Returns the papers' ‖Aᴴb‖∞, in the units of the weights: the dual norm of Aᴴb. Where that is 0,
   * because b meets only unpenalised entries, it is the plain maximum.
   */
  public static double correlation(Context context) {
    double[] back = context.adjointOfData();
    double dual = context.problem().norm().dual(back);
    return dual > 0 ? dual : Vectors.normInf(back, context.problem().operator().domain());
  }
}
