package dev.ell1.testkit.internal.spy;

import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;

/** An operator that counts what is done with it, and lets a law act inside a product. */
public final class CountingOperator extends ForwardingOperator {
  private final AtomicInteger products = new AtomicInteger();
  private final AtomicInteger open = new AtomicInteger();
  private final ObjIntConsumer<double[]> hook;

  public CountingOperator(LinearOperator inner) {
    this(inner, (out, number) -> {});
  }

  /** The hook gets the result of each product, and its number, counted from 1. */
  public CountingOperator(LinearOperator inner, ObjIntConsumer<double[]> hook) {
    super(inner);
    this.hook = hook;
  }

  public int products() {
    return products.get();
  }

  /** Returns how many more times it was opened than closed. */
  public int leftOpen() {
    return open.get();
  }

  @Override
  public Products open(Execution execution) {
    Products inner = super.open(execution);
    open.incrementAndGet();
    return new Products() {
      @Override
      public void apply(double[] x, double[] out) {
        inner.apply(x, out);
        hook.accept(out, products.incrementAndGet());
      }

      @Override
      public void adjoint(double[] y, double[] out) {
        inner.adjoint(y, out);
        hook.accept(out, products.incrementAndGet());
      }

      @Override
      public Columns columns() {
        return inner.columns();
      }

      @Override
      public void close() {
        open.decrementAndGet();
        inner.close();
      }
    };
  }
}
