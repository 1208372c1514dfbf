package dev.ell1.auto.internal.composite.subproblem;

import dev.ell1.internal.algebra.ColumnGram;
import dev.ell1.internal.dense.Cholesky;
import dev.ell1.internal.dense.Gram;
import dev.ell1.internal.kernel.Kernels;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Stored columns, dense or sparse. Each variable has one column, which acts on one task. */
public final class ColumnMatrix implements Submatrix {
  /** What a sparse entry costs, in dense ones. */
  private static final int SPARSE_COST = 6;

  /** What the call for a column costs, in dense entries. */
  private static final int CALL_COST = 40;

  /** Blocked dense kernels reuse their loads, and are this much faster than a stream. */
  public static final double BLOCKED_SPEED = 4;

  private static final Kernels KERNELS = Kernels.active();

  private final Column[] columns;
  private final int[] taskOf;
  private final Layout layout;
  private final Work work;
  private final double[][] tasks;
  private final double[] row;
  private final double passCost;

  /** The arrays behind the columns, if these are dense and there is one task. */
  private final double @Nullable [][] dense;

  /** The arrays behind the columns, if {@link #scaleRows} made them and may overwrite them. */
  private double @Nullable [][] owned;

  /** Makes the matrix, which shares the arrays. */
  public ColumnMatrix(Column[] columns, int[] taskOf, Layout layout, Work work) {
    this.columns = columns;
    this.taskOf = taskOf;
    this.layout = layout;
    this.work = work;
    this.tasks = layout.newTasks();
    this.row = new double[layout.tasks()];
    double cost = 0;
    boolean plain = layout.tasks() == 1;
    for (int v = 0; v < columns.length; v++) {
      cost += CALL_COST + (double) columns[v].size() * (columns[v].isDense() ? 1 : SPARSE_COST);
      plain &= columns[v].isDense();
    }
    this.passCost = cost;
    this.dense = plain ? densified(columns) : null;
  }

  /** Returns the column of a variable. */
  public Column column(int variable) {
    return columns[variable];
  }

  /** Returns the column of every variable. */
  public List<Column> columns() {
    return Arrays.asList(columns);
  }

  /** Returns the task of a variable. */
  public int task(int variable) {
    return taskOf[variable];
  }

  /** Returns the layout of an image. */
  public Layout layout() {
    return layout;
  }

  /** Returns true if every column is dense, and there is one task. */
  public boolean isDense() {
    return dense != null;
  }

  /** Returns the work of one use of every column. */
  public double passCost() {
    return passCost;
  }

  @Override
  public int size() {
    return columns.length;
  }

  @Override
  public int height() {
    return layout.size();
  }

  @Override
  public void apply(double[] v, double[] out) {
    apply(0, columns.length, v, out);
  }

  /** Computes the image of the variables from ≤ v &lt; to. */
  public void apply(int from, int to, double[] v, double[] out) {
    for (double[] task : tasks) {
      Arrays.fill(task, 0);
    }
    accumulate(from, to, v, tasks);
    layout.merge(tasks, out);
    work.addColumns(to - from, passCost * (to - from) / Math.max(1, columns.length));
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    layout.split(y, tasks);
    dots(0, columns.length, tasks, out);
    work.addColumns(columns.length, passCost);
  }

  /** Adds to each task the image of the variables from ≤ v &lt; to. */
  public void accumulate(int from, int to, double[] factors, double[][] image) {
    if (dense != null) {
      KERNELS.accumulate(1, dense, factors, from, to, image[0], 0, layout.length());
      return;
    }
    for (int v = from; v < to; v++) {
      if (factors[v] != 0) {
        columns[v].addTo(factors[v], image[taskOf[v]]);
      }
    }
  }

  /** Computes the inner products of the columns from ≤ v &lt; to with their tasks of a vector. */
  public void dots(int from, int to, double[][] vector, double[] out) {
    if (dense != null) {
      KERNELS.dots(dense, vector[0], layout.length(), out, from, to);
      return;
    }
    int width = vector.length;
    for (int v = from; v < to; ) {
      if (width > 1 && v + width <= to && spansTasks(v)) {
        KERNELS.dots(vector, columns[v].asDense(layout.length()), layout.length(), row, 0, width);
        System.arraycopy(row, 0, out, v, width);
        v += width;
      } else {
        out[v] = columns[v].dot(vector[taskOf[v]]);
        v++;
      }
    }
  }

  /** Returns true if the next variables are one dense column on each task in turn. */
  private boolean spansTasks(int first) {
    boolean spans = columns[first].isDense();
    for (int k = 0; spans && k < layout.tasks(); k++) {
      spans = taskOf[first + k] == k && columns[first + k] == columns[first];
    }
    return spans;
  }

  /** Returns the square of the inner products of a short range of columns. */
  public double[][] gram(int from, int to) {
    int size = to - from;
    double[][] gram = new double[size][size];
    if (dense != null) {
      Gram.lower(
          Arrays.copyOfRange(dense, from, to), layout.length(), 0, size, gram, work.execution());
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        if (dense == null && taskOf[from + i] == taskOf[from + j]) {
          gram[i][j] = columns[from + i].dot(columns[from + j]);
        }
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }

  /** Adds a multiple of one variable's column to an image. */
  public void addColumn(int variable, double factor, double[] image) {
    Column column = columns[variable];
    for (int k = 0; k < column.size(); k++) {
      image[layout.index(taskOf[variable], column.position(k))] += factor * column.value(k);
    }
  }

  @Override
  public double[] squaredNorms() {
    double[] squares = new double[columns.length];
    for (int v = 0; v < squares.length; v++) {
      squares[v] =
          v > 0 && columns[v] == columns[v - 1] ? squares[v - 1] : columns[v].squaredNorm();
    }
    return squares;
  }

  @Override
  public ColumnMatrix select(int[] variables) {
    Column[] chosen = new Column[variables.length];
    int[] chosenTasks = new int[variables.length];
    for (int k = 0; k < variables.length; k++) {
      chosen[k] = columns[variables[k]];
      chosenTasks[k] = taskOf[variables[k]];
    }
    return new ColumnMatrix(chosen, chosenTasks, layout, work);
  }

  /** Returns these columns, all acting on a single task. */
  public ColumnMatrix onOneTask() {
    Layout single = new Layout(1, layout.length(), layout.parts());
    return new ColumnMatrix(columns, new int[columns.length], single, work);
  }

  @Override
  public ColumnMatrix scaleRows(double[] factors, @Nullable Submatrix spare) {
    ColumnMatrix scaled = spare instanceof ColumnMatrix same && same.owned != null ? same : blank();
    double[][] values = Objects.requireNonNull(scaled.owned);
    layout.split(factors, tasks);
    for (int v = 0; v < columns.length; v++) {
      Column column = columns[v];
      double[] task = tasks[taskOf[v]];
      if (column.isDense()) {
        Vectors.multiply(column.asDense(task.length), task, values[v]);
      } else {
        for (int k = 0; k < column.size(); k++) {
          values[v][k] = column.value(k) * task[column.position(k)];
        }
      }
    }
    work.addColumns(columns.length, passCost);
    return scaled;
  }

  /** Returns the work of {@link #gram}. */
  public double gramCost() {
    double pairs = columns.length / (2.0 * layout.tasks());
    return pairs * Math.min(passCost, (double) columns.length * layout.length() / BLOCKED_SPEED);
  }

  /** Returns the inner products of the columns, as a lower triangle. */
  public double[][] gram() {
    work.add(gramCost());
    if (layout.tasks() == 1) {
      return ColumnGram.of(columns(), layout.length(), work.execution());
    }
    double[][] gram = Cholesky.triangle(columns.length);
    for (int task = 0; task < layout.tasks(); task++) {
      int wanted = task;
      int[] own = IntStream.range(0, columns.length).filter(v -> taskOf[v] == wanted).toArray();
      List<Column> ofTask = Arrays.stream(own).mapToObj(v -> columns[v]).toList();
      double[][] part = ColumnGram.of(ofTask, layout.length(), work.execution());
      for (int i = 0; i < own.length; i++) {
        for (int j = 0; j <= i; j++) {
          gram[own[i]][own[j]] = part[i][j];
        }
      }
    }
    return gram;
  }

  private double[][] densified(Column[] some) {
    double[][] arrays = new double[some.length][];
    for (int v = 0; v < some.length; v++) {
      arrays[v] = some[v].asDense(layout.length());
    }
    return arrays;
  }

  /** Returns a matrix with the pattern of this one, and any values. */
  private ColumnMatrix blank() {
    double[][] values = new double[columns.length][];
    Column[] views = new Column[columns.length];
    for (int v = 0; v < views.length; v++) {
      Column column = columns[v];
      values[v] =
          column.isDense() ? work.columns().take(layout.length()) : new double[column.size()];
      views[v] = column.withValues(values[v]);
    }
    ColumnMatrix blank = new ColumnMatrix(views, taskOf, layout, work);
    blank.owned = values;
    return blank;
  }
}
