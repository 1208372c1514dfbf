package dev.ell1.operators;

import com.google.common.base.Suppliers;
import dev.ell1.internal.algebra.FunctionProducts;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Some rows of an operator. */
final class SelectedRows extends Derived implements GramSpectrum.Source {
  private final Operator inner;
  private final Selection selection;

  SelectedRows(Operator inner, Selection selection) {
    super(selection.indices.length, inner.columnCount(), inner.domain(), inner.range(), inner);
    this.inner = inner;
    this.selection = selection;
  }

  @Override
  OptionalDouble rowGain() {
    return selection.multiplicity == 1 ? inner.rowGain() : OptionalDouble.empty();
  }

  /** Dropping rows of a general operator can shrink its norm by any factor. */
  @Override
  public OptionalDouble normBound() {
    return selection.multiplicity == 1 && rowCount() == inner.rowCount()
        ? inner.normBound()
        : product(inner.rowGain(), OptionalDouble.of(Math.sqrt(selection.multiplicity)));
  }

  @Override
  public @Nullable GramSpectrum gramSpectrum(Basis basis) {
    GramSpectrum whole = selection.multiplicity == 1 ? GramSpectrum.of(inner, basis) : null;
    return whole == null ? null : whole.asBound();
  }

  @Override
  public Products open(Execution execution) {
    double[] full = new double[range().length(inner.rowCount())];
    Products products = inner.open(execution);
    return new FunctionProducts(
            (x, out) -> {
              products.apply(x, full);
              selection.gather(range(), full, out);
            },
            (y, out) -> {
              selection.scatter(range(), y, full);
              products.adjoint(full, out);
            },
            products)
        .offering(
            Suppliers.memoize(
                () -> {
                  UnaryOperator<Column> select = selection.ofColumns(range(), inner.rowCount());
                  return new MappedColumns(products.columns(), (j, column) -> select.apply(column));
                }));
  }
}
