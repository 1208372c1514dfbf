package dev.ell1.io;

import static dev.ell1.input.BadInputException.check;

import com.google.common.collect.Iterables;
import com.google.common.collect.ObjectArrays;
import dev.ell1.input.BadInputException;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.Entries;
import dev.ell1.io.internal.array.Sparse;
import dev.ell1.linear.Field;
import dev.ell1.operators.Matrix;
import dev.ell1.table.Table;
import dev.ell1.table.internal.NameIndex;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable array of numbers as a file holds it: of any rank, real or complex, dense or sparse,
 * perhaps with names. It may hold NaN, so that converting a file loses nothing. The {@code to…}
 * methods and {@link #flatten()} hand the numbers on, and refuse NaN, infinity or a wrong shape
 * with the file and the place in it.
 *
 * <p>Complex values interleave real and imaginary parts.
 */
public final class DataArray {
  final Contents contents;
  private final Entries entries;
  private final String source;
  private final @Nullable FileFormat format;

  DataArray(Contents contents, String source, @Nullable FileFormat format) {
    this.contents = contents;
    this.entries = contents.entries();
    this.source = source;
    this.format = format;
  }

  private static DataArray of(Entries entries) {
    return new DataArray(new Contents(entries, ""), "The array", null);
  }

  /** Returns an array of the given shape that copies the values, whose last index runs fastest. */
  public static DataArray of(Field field, int[] shape, double[] values) {
    long[] sides = Arrays.stream(shape).asLongStream().toArray();
    check(
        Arrays.stream(sides).allMatch(side -> side >= 0)
            && Dense.size(sides) * field.width() == values.length,
        "An array of the shape %s cannot hold %s doubles.",
        Arrays.toString(shape),
        values.length);
    return of(Dense.ofRowMajor(field, shape, values));
  }

  /** Returns a vector, an array of rank 1, that copies the values. */
  public static DataArray ofVector(Field field, double[] values) {
    return of(field, new int[] {values.length / field.width()}, values);
  }

  /** Returns a matrix that shares the columns, which must not be changed afterwards. */
  public static DataArray wrapColumns(Field field, double[][] columns) {
    check(columns.length > 0, "A matrix needs at least one column.");
    int length = field.length(columns[0].length / field.width());
    check(
        Stream.of(columns).allMatch(column -> column.length == length),
        "Every column must have %s doubles.",
        length);
    return of(Dense.ofColumns(field, columns.clone()));
  }

  /**
   * Returns a sparse matrix that shares arrays in SciPy's CSC format, which must not be changed
   * afterwards. The row indices increase within each column.
   */
  public static DataArray wrapSparse(
      Field field, int rows, int[] starts, int[] rowIndices, double[] values) {
    return of(Sparse.wrap(field, rows, starts, rowIndices, values));
  }

  /** Returns this array with the name that it gets in a .mat or .npz file. */
  public DataArray withName(String name) {
    return with(name, rowNames(), columnNames());
  }

  /** Returns this vector or matrix with a name for each row, or with none. CSV files keep them. */
  public DataArray withRowNames(List<String> names) {
    return with(contents.name(), checked(names, entries.rowCount(), "row"), columnNames());
  }

  /** Returns this array with a name for each column, or with none. A vector is one column. */
  public DataArray withColumnNames(List<String> names) {
    return with(contents.name(), rowNames(), checked(names, entries.columnCount(), "column"));
  }

  private List<String> checked(List<String> names, int count, String kind) {
    boolean fit = names.isEmpty() || (names.size() == count && entries.shape().length <= 2);
    require(fit, "is %s, and cannot take %s.", Wording.count(names.size(), kind + " name"));
    return List.copyOf(names);
  }

  private DataArray with(String name, List<String> rowNames, List<String> columnNames) {
    return new DataArray(contents.withNames(name, rowNames, columnNames), source, format);
  }

  /** Returns this array with the words that messages call it by. */
  public DataArray withSource(String words) {
    return new DataArray(contents, words, format);
  }

  /** Returns the size along each axis. A table has two axes, even if it is a single column. */
  public int[] shape() {
    return entries.shape().clone();
  }

  /** Returns whether the entries are real or complex. */
  public Field field() {
    return entries.field();
  }

  /** Returns true if only the nonzero entries are stored. */
  public boolean isSparse() {
    return entries instanceof Sparse;
  }

  /** Returns what messages call this array: FILE or FILE:NAME if it was read. */
  public String source() {
    return source;
  }

  /** Returns true if this array was read from a file of the given format. */
  public boolean isFrom(FileFormat kind) {
    return format == kind;
  }

  /** Returns true if this array was read from a text table or a worksheet. */
  public boolean isFromTable() {
    return format != null && format.is(ArrayFormat.Trait.TABLE);
  }

  /** Returns the index that a LIBSVM file has for the first column: 0 if that occurs, else 1. */
  public OptionalInt indexBase() {
    return contents.origin().indexBase();
  }

  /** Returns the names of the rows, or an empty list. */
  public List<String> rowNames() {
    return contents.rowNames();
  }

  /** Returns the names of the columns, or an empty list. */
  public List<String> columnNames() {
    return contents.columnNames();
  }

  /** Returns the right-hand side that came with the matrix: the labels of a LIBSVM file. */
  public Optional<DataArray> rightHandSide() {
    return Optional.ofNullable(contents.rightHandSide())
        .map(labels -> new DataArray(new Contents(labels, "b"), source, format));
  }

  /** Returns one column of a table, given by its name or else by its number from 1. */
  public DataArray column(String name) {
    return columns(new int[] {indexOf(name)});
  }

  /** Returns a table without one column, given by its name or else by its number from 1. */
  public DataArray withoutColumn(String name) {
    int dropped = indexOf(name);
    require(entries.columnCount() > 1, "is %s, and has no column besides %s.", Wording.quote(name));
    return columns(IntStream.range(0, entries.columnCount()).filter(j -> j != dropped).toArray());
  }

  /**
   * Returns this table without a column that was read from the same file as FILE:COLUMN, so that a
   * response is not among its own features. It is empty unless this table has that column and more.
   */
  public Optional<DataArray> without(DataArray column) {
    String key = column.entries.columnCount() == 1 ? column.key(0) : "";
    int count = entries.columnCount();
    int[] kept =
        IntStream.range(0, count).filter(j -> key.isEmpty() || !key.equals(key(j))).toArray();
    return kept.length == 0 || kept.length == count ? Optional.empty() : Optional.of(columns(kept));
  }

  private String key(int column) {
    return contents.origin().columnKey(contents.original().applyAsInt(column));
  }

  private int indexOf(String column) {
    requireMatrix();
    return new NameIndex(source, columnNames()).choose(column, entries.columnCount());
  }

  private DataArray columns(int[] kept) {
    return new DataArray(contents.columns(kept), source, format);
  }

  /**
   * Returns a real vector or matrix as a table, in which NaN is missing. It has text only if it was
   * read {@link ReadOptions#withText() with text}. Dense columns are shared; sparse ones become
   * dense.
   */
  public Table toTable() {
    requireMatrix();
    requireSome();
    requireReal("tables");
    return contents.toTable(source);
  }

  /**
   * Returns the matrix, sparse if the file's is. A dense one is not copied. A vector is a column.
   */
  public Matrix toMatrix() {
    requireMatrix();
    requireSome();
    try {
      return entries.toMatrix();
    } catch (BadInputException e) {
      // A matrix checks its own entries, so a large one is searched only to place the fault.
      requireFinite();
      throw e.at(source);
    }
  }

  /** Returns a copy of the entries of a row or a column. */
  public double[] toVector() {
    String wayOut =
        isFromTable()
            ? " Pick a column, as in " + source + ":" + Iterables.getLast(columnNames(), "1")
            : "";
    boolean vector = Arrays.stream(entries.shape()).filter(size -> size > 1).count() <= 1;
    require(vector, "is %s, but one row or one column is needed.%s", wayOut);
    return flatten();
  }

  /** Returns a copy of all entries, row by row: the last index runs fastest. */
  public double[] flatten() {
    requireFinite();
    return values();
  }

  /** Returns what {@link #flatten()} does, but refuses nothing: NaN and infinities come along. */
  public double[] values() {
    return entries.toDense(source).flatten(source);
  }

  /** Returns all entries, row by row, as weights: real, not negative, and perhaps infinite. */
  public double[] toWeights() {
    requireReal("weights");
    double[] weights = values();
    for (int k = 0; k < weights.length; k++) {
      if (!(weights[k] >= 0)) {
        throw refusal(k, "a weight must be 0 or more, not " + weights[k] + ".");
      }
    }
    return weights;
  }

  /** Returns the entries of a row or column of whole numbers that count from base, less base. */
  public int[] toIndices(int base) {
    requireReal("indices");
    double[] values = toVector();
    int[] indices = new int[values.length];
    for (int k = 0; k < values.length; k++) {
      if (values[k] != (int) values[k]) {
        throw refusal(k, values[k] + " is no index: a whole number below 2^31 is needed.");
      }
      if (values[k] < base) {
        Parameter zero = new Parameter("index-base", "toIndices").is(0);
        Object wayOut = values[k] == 0 ? Message.of(" If they count from 0, give %s.", zero) : "";
        throw refusal(k, "indices count from %s, but this is %s.%s", base, (int) values[k], wayOut);
      }
      indices[k] = (int) values[k] - base;
    }
    return indices;
  }

  private void requireReal(String purpose) {
    check(field() == Field.REAL, "%s holds complex numbers, but %s are real.", source, purpose);
  }

  private void requireMatrix() {
    require(entries.shape().length <= 2, "is %s, but a matrix has two axes. Reshape it.");
  }

  private void requireSome() {
    require(entries.size() > 0, "is empty: its size is %s.");
  }

  private void requireFinite() {
    requireSome();
    long index = entries.findNonFinite();
    if (index < 0) {
      return;
    }
    int row = (int) (index / entries.columnCount());
    int column = contents.original().applyAsInt((int) (index % entries.columnCount()));
    List<Table.Column> texts = contents.origin().texts();
    String wayOut = "or remove its row or column.";
    if (!texts.isEmpty() && texts.get(column).isText(row)) {
      String text = texts.get(column).text(row);
      throw refusal(index, "%s is not a number. Correct it, %s", Wording.quote(text), wayOut);
    }
    boolean missing =
        Double.isNaN(
            Math.abs(entries.part(index, 0)) + Math.abs(entries.part(index, field().width() - 1)));
    String fault =
        !missing ? "infinite" : isFromTable() ? "missing (an empty cell, NA or NaN)" : "NaN";
    throw refusal(index, "the value is %s. Put a finite number there, %s", fault, wayOut);
  }

  /** The first value of the predicate is the shape. */
  private void require(boolean holds, String predicate, Object... values) {
    check(
        holds,
        "%s %s",
        source,
        Message.of(predicate, ObjectArrays.concat(entries.describe(), values)));
  }

  private BadInputException refusal(long index, String sentence, Object... values) {
    return BadInputException.refusal(sentence, values).at(source + ", " + place(index));
  }

  /**
   * Returns where an entry stands in its file, given its index in {@link #values()} of real
   * numbers.
   */
  public String place(long index) {
    int[] shape = entries.shape();
    if (shape.length == 2) {
      int column = contents.original().applyAsInt((int) (index % shape[1]));
      return contents.origin().of((int) (index / shape[1]), column);
    }
    Deque<String> indices = new ArrayDeque<>();
    long rest = index;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      indices.addFirst(Long.toString(rest % shape[axis] + 1));
      rest /= shape[axis];
    }
    return "entry " + (shape.length == 0 ? "1" : String.join(", ", indices)) + " (counting from 1)";
  }

  /** Returns the shape and the kind of entries, such as "3x4, complex, sparse". */
  @Override
  public String toString() {
    return entries.describe()
        + (field() == Field.REAL ? ", real" : ", complex")
        + (entries instanceof Sparse sparse
            ? ", sparse with " + sparse.rows().length + " stored"
            : "");
  }
}
