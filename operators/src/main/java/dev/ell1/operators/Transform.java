package dev.ell1.operators;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.operators.internal.spectral.Shapes;
import dev.ell1.operators.internal.transform.Plan;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** An orthonormal transform of an array flattened row by row, or distinct rows of a 1-D one. */
final class Transform extends Derived {
  /** The sides above 1 of a DCT or a DFT, which the field tells apart. Hadamard's has none. */
  private final int[] sides;

  private final int @Nullable [] rows;

  /** Made on first use, so an operator that is only a step to its rows costs nothing. */
  private transient @Nullable Plan plan;

  private Transform(Field field, int size, int[] sides, int @Nullable [] rows) {
    super(rows == null ? size : rows.length, size, field, field);
    this.sides = sides;
    this.rows = rows;
  }

  /** Returns the DCT for the real field, and the DFT for the complex one. */
  static Transform fourier(Field field, int[] shape) {
    return new Transform(field, Shapes.count(shape), Shapes.squeezed(shape), null);
  }

  static Transform hadamard(int size) {
    return new Transform(Field.REAL, size, new int[0], null);
  }

  @Override
  public Operator rows(int[] indices) {
    Selection selection = new Selection(indices, rowCount());
    return sides.length == 1 && rows == null && selection.multiplicity == 1
        ? new Transform(domain(), columnCount(), sides, selection.indices)
        : new SelectedRows(this, selection);
  }

  @Override
  OptionalDouble rowGain() {
    return OptionalDouble.of(1);
  }

  @Override
  public Products open(Execution execution) {
    return plan().open(execution);
  }

  private synchronized Plan plan() {
    if (plan == null) {
      plan = sides.length == 0 ? Plan.hadamard(columnCount()) : Plan.fourier(domain(), sides, rows);
    }
    return plan;
  }
}
