package dev.ell1.operators.internal.analysis;

import com.google.common.base.Suppliers;
import dev.ell1.certificate.internal.DualRepair;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The {@link DualCorrection} of a stacked dual point (y, −z). */
final class StackedRepair implements DualRepair {

  private final Reopened a;
  private final Reopened k;
  private final Supplier<DualCorrection> correction;

  StackedRepair(
      Problem model, Regularizer regularizer, Execution execution, Runnable countProduct) {
    a = new Reopened(model.operator(), execution, countProduct);
    k = new Reopened(regularizer.operator(), execution, () -> {});
    OperatorPair pair = new OperatorPair(model.operator(), a, regularizer, k, execution);
    correction = Suppliers.memoize(() -> new DualCorrection(pair, model.fidelity()));
  }

  @Override
  public void repair(double[] stacked, double @Nullable [] target) {
    try (a;
        k) {
      if (Vectors.norm(stacked) > 0) {
        correction.get().correct(stacked, target);
      }
    }
  }

  @Override
  public void removeNullSpaceFit(double[] b) {
    try (a;
        k) {
      correction.get().removeNullSpaceFit(b);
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
