package dev.ell1.auto.internal.activeset.state;

import com.google.common.primitives.Ints;
import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.LinearOperator;
import dev.ell1.spi.Context;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where the matrix of a solve is, and so which methods can afford its columns. */
public final class MatrixAccess {
  /** Pivoting to k nonzeros takes as long as k³/(TRANSFORM_STEP·n) steps with a fast transform. */
  private static final int TRANSFORM_STEP = 20;

  /** The values of computed columns that are kept: 128 MB, which fits a small machine's heap. */
  private static final int MOST_COMPUTED = 1 << 24;

  /** The largest order of a dense factor. */
  public final int factorLimit;

  public final ColumnReader reader;
  private final LinearOperator operator;
  private final @Nullable Columns columns;

  /** Columns that took a product each. They let the methods that factor serve any operator. */
  private final Map<Integer, Column> computed = new HashMap<>();

  /** The matrix from which a reformulation made this one, or this. */
  private final MatrixAccess original;

  MatrixAccess(Context context, int factorLimit) {
    this.factorLimit = factorLimit;
    this.operator = context.problem().operator();
    this.reader = new ColumnReader(operator, context.products(), context.execution());
    this.original = this;
    // Computed columns need room for any support, with as many candidates again.
    boolean fit = computedLimit() >= Math.min(operator.columnCount(), 2L * reader.yLength());
    this.columns =
        operator.hasColumns() ? context.products().columns() : fit ? this::compute : null;
  }

  /** Describes the matrix of a reformulation, which lives where the original one does. */
  MatrixAccess(MatrixAccess original, Reformulation change) {
    this.factorLimit = original.factorLimit;
    this.operator = change.problem.operator();
    this.reader = new ColumnReader(operator, change, original.reader.execution());
    this.original = original.original;
    this.columns = original.columns == null ? null : change;
  }

  /** Returns true if columns can be brought here, from a matrix or by products. */
  public boolean canFetch() {
    return columns != null && columns.access() != Columns.Access.REMOTE_TALL;
  }

  /** Returns true if A is a matrix in this process, whose columns cost nothing to fetch. */
  public boolean isLocal() {
    return operator.hasColumns() && !isRemote();
  }

  /** Returns true if A is a local matrix with dense columns, judging by one in the middle. */
  public boolean isDense() {
    int[] middle = {original.operator.columnCount() / 2};
    return original.isLocal() && original.columns().fetch(middle).get(0).isDense();
  }

  /** Returns true if the matrix is elsewhere, so that passes over it are all that counts. */
  public boolean isRemote() {
    return columns != null && columns.access() != Columns.Access.LOCAL;
  }

  /** Returns the columns, which {@link #canFetch} or {@link #isRemote} has promised. */
  public Columns columns() {
    return Objects.requireNonNull(columns);
  }

  /** Returns the most columns to hold at once. Those of a local matrix cost no memory. */
  public int columnLimit() {
    if (!operator.hasColumns()) {
      return computedLimit();
    }
    return isRemote() ? 3 * factorLimit : Integer.MAX_VALUE;
  }

  /**
   * Returns the steps after which a first-order method should make way for a factoring one, which
   * costs about as many products as the shorter side of A is long. Beside a fast transform it costs
   * many more.
   */
  public long firstOrderSteps() {
    long side = Math.min(reader.xLength(), reader.yLength());
    if (!canFetch() || side > factorLimit) {
      return Long.MAX_VALUE;
    }
    boolean transform = operator.hasOrthonormalRows() && !operator.hasColumns();
    return 100
        + side / 2
        + (transform ? side * side * side / TRANSFORM_STEP / reader.xLength() : 0);
  }

  private int computedLimit() {
    return MOST_COMPUTED / reader.yLength();
  }

  private List<Column> compute(int[] indices) {
    if (computed.size() + indices.length > computedLimit()) {
      computed.keySet().retainAll(new HashSet<>(Ints.asList(indices)));
    }
    return Arrays.stream(indices)
        .mapToObj(j -> computed.computeIfAbsent(j, reader::computeEntry))
        .toList();
  }
}
