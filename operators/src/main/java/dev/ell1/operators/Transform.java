package dev.ell1.operators;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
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
  private final int height;
  private final int width;
  private final int @Nullable [] rows;

  /** Made on first use, so an operator that is only a step to its rows costs nothing. */
  private transient @Nullable Plan plan;

  Transform(Kind kind, int height, int width) {
    this(kind, height, width, null);
  }

  private Transform(Kind kind, int height, int width, int @Nullable [] rows) {
    super(rows == null ? height * width : rows.length, height * width, kind.field(), kind.field());
    this.kind = kind;
    this.height = height;
    this.width = width;
    this.rows = rows;
  }

  @Override
  public Operator rows(int[] indices) {
    Selection selection = Selection.of(indices, rowCount());
    return kind != Kind.WALSH_HADAMARD && isLine() && rows == null && selection.multiplicity == 1
        ? new Transform(kind, height, width, selection.indices)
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
              : isLine()
                  ? Plan.line(domain(), columnCount(), rows)
                  : Plan.grid(domain(), height, width);
    }
    return plan;
  }

  private boolean isLine() {
    return height == 1 || width == 1;
  }
}
