package dev.ell1.testkit;

import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Promise;
import dev.ell1.spi.Signal;
import dev.ell1.spi.SolverProvider;

/** ISTA, right as it stands. A wrong solver overrides one piece of it. */
class Textbook implements SolverProvider {
  static final Capabilities LASSO =
      Capabilities.serving(Model.LASSO)
          .with(Feature.COMPLEX, Feature.NONNEGATIVE, Feature.WEIGHTS)
          .promising(Promise.MONOTONE, Promise.RATE_1_OVER_K, Promise.NO_ALLOCATION);

  @Override
  public String name() {
    return "textbook";
  }

  @Override
  public String description() {
    return "A solver for testing the laws";
  }

  @Override
  public Capabilities capabilities() {
    return LASSO;
  }

  @Override
  public Iteration start(Context context) {
    return new Run(context);
  }

  double[] startX(Context context) {
    return context.startX();
  }

  double[] scratch(int length) {
    return new double[length];
  }

  Products products(Context context) {
    return context.products();
  }

  double stepLength(Context context) {
    return 1 / Math.pow(context.operatorNorm(), 2);
  }

  void prox(Context context, double[] v, double step) {
    context.problem().penalty().prox(v, step, v);
  }

  Signal step(Run run) {
    run.advance();
    return Signal.CONTINUE;
  }

  final class Run implements Iteration {
    final Context context;
    final double[] b;
    final double[] x;
    final double[] r;
    double moved;
    private final Products products;
    private final double[] next;
    private final double length;

    Run(Context context) {
      this.context = context;
      products = products(context);
      b = context.problem().data();
      x = startX(context);
      r = new double[b.length];
      next = scratch(x.length);
      length = stepLength(context);
      updateResidual();
    }

    void advance() {
      products.adjoint(r, next);
      Vectors.combine(1, x, length, next, next);
      prox(context, next, length);
      moved = Vectors.distance(x, next);
      Vectors.copy(next, x);
      updateResidual();
    }

    private void updateResidual() {
      products.apply(x, r);
      Vectors.subtract(b, r, r);
    }

    @Override
    public Signal step() {
      return Textbook.this.step(this);
    }

    @Override
    public double[] x() {
      return x;
    }

    @Override
    public double[] y() {
      return r;
    }
  }
}
