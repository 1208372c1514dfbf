package dev.ell1.operators;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.operators.internal.spectral.Shapes;
import dev.ell1.operators.internal.transform.Plan;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** An orthonormal transform of an array flattened row by row, or distinct rows of a 1-D DCT. */
final class Transform extends Derived {
  enum Kind {
    COSINE,
    FOURIER,
    HARTLEY,
    HADAMARD;

    Field field() {
      return this == FOURIER ? Field.COMPLEX : Field.REAL;
    }
  }

  private final Kind kind;

  /** The sides above 1. */
  private final int[] sides;

  private final int @Nullable [] rows;

  /** Made on first use, so an operator that is only a step to its rows costs nothing. */
  private transient @Nullable Plan plan;

  Transform(Kind kind, int[] shape, int @Nullable [] rows) {
    super(
        rows == null ? Shapes.count(shape) : rows.length,
        Shapes.count(shape),
        kind.field(),
        kind.field());
    this.kind = kind;
    this.sides = Shapes.squeezed(shape);
    this.rows = rows;
  }

  @Override
  public Operator rows(int[] indices) {
    Selection selection = new Selection(indices, rowCount());
    return kind == Kind.COSINE && sides.length == 1 && rows == null && selection.multiplicity == 1
        ? new Transform(kind, sides, selection.indices)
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
      plan =
          switch (kind) {
            case COSINE, FOURIER ->
                rows == null ? Plan.fourier(domain(), sides) : Plan.cosine(sides[0], rows);
            case HARTLEY -> Plan.hartley(sides);
            case HADAMARD -> Plan.hadamard(columnCount());
          };
    }
    return plan;
  }
}
