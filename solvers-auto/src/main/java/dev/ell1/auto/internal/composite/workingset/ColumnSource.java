package dev.ell1.auto.internal.composite.workingset;

import dev.ell1.auto.internal.composite.subproblem.Layout;
import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.MultiColumnOperator;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Context;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The real columns of A, fetched from a matrix or computed by a product each. A complex column a is
 * the two real columns a and ia. A position in x names a real column and a task.
 */
public final class ColumnSource {
  /** The columns of an operator are computed only if a working set would fit in 256 MB. */
  private static final long MOST_COMPUTED_VALUES = 1L << 25;

  public final Layout layout;

  private final ColumnReader reader;
  private final int parts;
  private final int count;
  private final boolean explicit;
  private final long mostNeeded;

  /** 0 on the rows of weight 0, whose values may be anything, and else 1; or empty if none is. */
  private final double[] mask;

  /** Opens the matrix of a problem. */
  public ColumnSource(Context context, GroupPenalty penalty) {
    LinearOperator a = context.problem().operator();
    int tasks = a instanceof MultiColumnOperator multi ? multi.width() : 1;
    LinearOperator matrix = a instanceof MultiColumnOperator multi ? multi.matrix() : a;
    this.layout = new Layout(tasks, a.range().length(matrix.rowCount()), a.range().width());
    Products products =
        a instanceof MultiColumnOperator ? context.open(matrix) : context.products();
    this.reader = new ColumnReader(matrix, products, context.execution());
    this.parts = a.domain().width();
    this.count = a.domain().length(matrix.columnCount());
    this.explicit =
        matrix.hasColumns() && products.columns().access() != Columns.Access.REMOTE_TALL;
    Fidelity loss = context.problem().fidelity();
    double[] signs = new double[layout.length()];
    Arrays.setAll(signs, i -> Math.signum(loss.weight(layout.index(0, i))));
    this.mask = Vectors.dot(signs, signs) < signs.length ? signs : new double[0];
    // The l1 norm has an answer with no more nonzeros than there are rows.
    boolean l1 = penalty.groups().isSingletons() && penalty.lambda() > 0 && penalty.ridge() == 0;
    this.mostNeeded = l1 ? Math.min(count, 2L * layout.length() + penalty.freeCount()) : count;
  }

  /** Returns true if a column costs no product. */
  public boolean isExplicit() {
    return explicit;
  }

  /** Returns true if the columns are explicit, or few and short enough to compute. */
  boolean isAvailable() {
    return explicit || mostNeeded * layout.length() <= MOST_COMPUTED_VALUES;
  }

  /** Returns the number of real columns. */
  public int count() {
    return count;
  }

  int columnAt(int position) {
    return position / parts / layout.tasks() * parts + position % parts;
  }

  int taskAt(int position) {
    return position / parts % layout.tasks();
  }

  int position(int column, int task) {
    return (column / parts * layout.tasks() + task) * parts + column % parts;
  }

  /** Returns true if another source of this operator leaves out the same rows. */
  boolean hasRowsOf(ColumnSource other) {
    return Arrays.equals(mask, other.mask);
  }

  /** Returns the given real columns, with 0 on the rows of weight 0. */
  public List<Column> fetch(int[] indices) {
    return fetchWhole(indices).stream().map(this::masked).toList();
  }

  Column masked(Column column) {
    return mask.length == 0 ? column : column.times(mask);
  }

  private List<Column> fetchWhole(int[] indices) {
    if (!explicit || indices.length == 0) {
      return Arrays.stream(indices).mapToObj(reader::compute).toList();
    }
    List<Column> whole =
        reader.products().columns().fetch(Arrays.stream(indices).map(k -> k / parts).toArray());
    return IntStream.range(0, indices.length)
        .mapToObj(k -> indices[k] % parts == 1 ? whole.get(k).timesI() : whole.get(k))
        .toList();
  }
}
