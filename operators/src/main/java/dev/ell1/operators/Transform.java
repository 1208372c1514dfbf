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
  enum Kind {
    DCT,
    DFT,
    WALSH_HADAMARD;

    Field field() {
      return this == DFT ? Field.COMPLEX : Field.REAL;
    }
  }

  private final Kind kind;

  /** The sides above 1. */
  private final int[] sides;

  private final int @Nullable [] rows;

  /** Made on first use, so an operator that is only a step to its rows costs nothing. */
  private transient @Nullable Plan plan;

  Transform(Kind kind, int... shape) {
    this(kind, Shapes.squeezed(shape), null);
  }

  private Transform(Kind kind, int[] sides, int @Nullable [] rows) {
    super(
        rows == null ? Shapes.count(sides) : rows.length,
        Shapes.count(sides),
        kind.field(),
        kind.field());
    this.kind = kind;
    this.sides = sides;
    this.rows = rows;
  }

  @Override
  public Operator rows(int[] indices) {
    Selection selection = Selection.of(indices, rowCount());
    return kind != Kind.WALSH_HADAMARD && isLine() && rows == null && selection.multiplicity == 1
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
          kind == Kind.WALSH_HADAMARD
              ? Plan.hadamard(columnCount())
              : isLine() ? Plan.line(domain(), columnCount(), rows) : Plan.grid(domain(), sides);
    }
    return plan;
  }

  private boolean isLine() {
    return sides.length == 1;
  }
}
