package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.collect.Maps;
import dev.ell1.input.Message;
import dev.ell1.internal.text.Wording;
import dev.ell1.linear.Vectors;
import dev.ell1.regression.internal.design.RowSubset;
import dev.ell1.table.Table;
import dev.ell1.table.internal.LabelCodes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * The response of some rows, with their weights. A {@link Family} gets it as the table wrote it,
 * and returns it as numbers or as classes. It is immutable.
 */
public final class Response extends Copyable<Response> {
  private final Table table;
  private final Table.Column column;

  private int[] rows;
  private double[] values;
  private double[] weights;
  private List<String> classes = List.of();
  private Map<String, Response> roles = Map.of();

  Response(Table table, Table.Column column, int[] rows) {
    this.table = table;
    this.column = column;
    this.rows = rows;
    this.values = Arrays.stream(rows).mapToDouble(row -> column.numbers()[row]).toArray();
    this.weights = Vectors.filled(rows.length, 1);
  }

  /** Returns the response in a column of a table, with the weight 1 for each row. */
  public static Response of(Table table, Table.Column column) {
    return new Response(table, column, IntStream.range(0, table.rowCount()).toArray());
  }

  /** Returns a response of numbers, with the weight 1 for each row. */
  public static Response of(double... values) {
    Table table =
        Table.builder("")
            .add("", values.clone())
            .places((row, column) -> "Row " + (row + 1) + " of the response")
            .build();
    return of(table, table.columns().get(0));
  }

  /** Returns the heading, or "". */
  public String name() {
    return column.name();
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return rows.length;
  }

  /**
   * Returns each row's number, which is NaN for text. If there are classes, it is the index of its
   * class.
   */
  public double[] values() {
    return values.clone();
  }

  /** Returns each row's weight. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns the classes in their order, or none. */
  public List<String> classes() {
    return classes;
  }

  /** Returns this as classes, ordered by value if all are numbers, and else by code points. */
  public Response asClasses() {
    LabelCodes labels = LabelCodes.of(table, column, Arrays.stream(rows));
    return withValues(labels.codes().stream().asDoubleStream().toArray())
        .with(copy -> copy.classes = labels.levels());
  }

  /** Refuses the first row whose value fails a test, as in "line 4: -2 is negative". */
  public Response require(DoublePredicate test, String fault, Object... details) {
    for (int k = 0; k < rows.length; k++) {
      if (!test.test(values[k])) {
        Object value =
            !classes.isEmpty()
                ? Wording.quote(classes.get((int) values[k]))
                : column.isText(rows[k]) ? Wording.quote(column.text(rows[k])) : values[k];
        String place =
            (table.source().isEmpty() ? "" : table.source() + ", ") + column.place(rows[k]);
        throw refusal("%s %s", value, Message.of(fault, details)).at(place);
      }
    }
    return this;
  }

  /**
   * Returns a further column of the same rows, if the formula gave one this role, such as "event".
   */
  public Optional<Response> role(String role) {
    return Optional.ofNullable(roles.get(role));
  }

  /** Returns this with a further column, which then follows these rows into each fold. */
  public Response withRole(String role, Response further) {
    check(
        further.rowCount() == rowCount(),
        "The %s has %s rows, but the response has %s.",
        role,
        further.rowCount(),
        rowCount());
    Map<String, Response> all = new HashMap<>(roles);
    all.put(role, further);
    return with(copy -> copy.roles = all);
  }

  Response withValues(double[] numbers) {
    return with(copy -> copy.values = numbers);
  }

  /** Returns some of the rows, with the weights that they have there. */
  Response on(RowSubset subset) {
    Response some = with(copy -> copy.values = subset.gather(values));
    some.rows = IntStream.range(0, subset.count()).map(k -> rows[subset.index(k)]).toArray();
    some.weights = subset.weights();
    some.roles = Map.copyOf(Maps.transformValues(roles, further -> further.on(subset)));
    return some;
  }

  /** Returns a class that no row has, in quotes. */
  Optional<String> absentClass() {
    BitSet present = new BitSet();
    for (int k = 0; !classes.isEmpty() && k < values.length; k++) {
      present.set((int) values[k]);
    }
    return classes.stream().skip(present.nextClearBit(0)).findFirst().map(Wording::quote);
  }
}
