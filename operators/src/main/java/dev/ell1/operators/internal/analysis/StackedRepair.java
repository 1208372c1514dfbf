package dev.ell1.operators.internal.analysis;

import dev.ell1.certificate.internal.DualRepair;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The {@link DualCorrection} of a stacked dual point (y, −z). */
final class StackedRepair implements DualRepair {
  /** Unless y is bounded as z is, moving it costs the bound far less than moving z does. */
  private static final double FREE_DATA_WEIGHT = 1e4;

  private final Reopened a;
  private final Reopened k;
  private final OperatorPair pair;
  private final double dataWeight;
  private final Fidelity fidelity;
  private @Nullable DualCorrection correction;

  StackedRepair(
      Problem model, Regularizer regularizer, Execution execution, Runnable countProduct) {
    a = new Reopened(model.operator(), execution, countProduct);
    k = new Reopened(regularizer.operator, execution, () -> {});
    pair = new OperatorPair(model.operator(), a, regularizer, k, execution);
    fidelity = model.fidelity();
    boolean bounded = !model.fidelity().isSmooth() && !model.fidelity().isConstraint();
    dataWeight = bounded ? 1 : FREE_DATA_WEIGHT;
  }

  @Override
  public void repair(double[] stacked, double @Nullable [] target) {
    if (Vectors.norm(stacked) > 0) {
      run(correction -> correction.correct(stacked, target));
    }
  }

  @Override
  public void removeNullSpaceFit(double[] b) {
    run(correction -> correction.removeNullSpaceFit(b));
  }

  private void run(Consumer<DualCorrection> action) {
    try (a;
        k) {
      correction = correction == null ? new DualCorrection(pair, dataWeight, fidelity) : correction;
      action.accept(correction);
    }
  }

  /** Products that open on first use after each close, since nothing closes a repair. */
  private static final class Reopened implements Products {
    private final LinearOperator operator;
    private final Execution execution;
    private final Runnable countProduct;
    private @Nullable Products open;

    Reopened(LinearOperator operator, Execution execution, Runnable countProduct) {
      this.countProduct = countProduct;
      this.operator = operator;
      this.execution = execution;
    }

    private Products products() {
      open = open == null ? operator.open(execution) : open;
      return open;
    }

    @Override
    public void apply(double[] x, double[] out) {
      countProduct.run();
      products().apply(x, out);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      countProduct.run();
      products().adjoint(y, out);
    }

    @Override
    public Columns columns() {
      return products().columns();
    }

    @Override
    public void close() {
      if (open != null) {
        open.close();
        open = null;
      }
    }
  }
}
