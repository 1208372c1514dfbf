package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.linear.Field;
import dev.ell1.regression.Family;
import dev.ell1.regression.Response;
import dev.ell1.table.Table;
import dev.ell1.table.internal.LabelCodes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The response of each problem, as a family has read it.
 *
 * @param names the headings of the responses, or none
 * @param joint whether they are the columns of one problem's b
 */
record RightHandSides(
    String source,
    Field field,
    Family family,
    List<Response> responses,
    List<String> names,
    boolean joint) {
  /** Reads b, or takes the labels that came with the matrix. */
  static RightHandSides load(
      Arguments given, Measurement measurement, Family family, boolean joint) {
    int rows = measurement.operator().rowCount();
    DataArray known = given.has(OperatorFlags.RHS) ? measurement.data() : measurement.ownData();
    Input input = given.input(OperatorFlags.RHS).ofRows(rows);
    UnaryOperator<Response> reading = reading(given, measurement, family);
    if (!family.classifies()) {
      return of(known == null ? input.array() : known, measurement, family, reading, joint);
    }
    Table read = given.has(OperatorFlags.RHS) ? input.table() : measurement.ownData().toTable();
    Table table =
        read.rowCount() == 1 && rows != 1 ? LabelCodes.stacked(read, read.columns()) : read;
    measurement.requireRows(table.source(), table.rowCount());
    List<Response> responses =
        table.columns().stream().map(column -> reading.apply(Response.of(table, column))).toList();
    List<String> names = responses.stream().map(Response::name).toList();
    RightHandSides all =
        new RightHandSides(
            table.source(),
            Field.REAL,
            family,
            responses,
            names.contains("") ? List.of() : names,
            joint);
    check(
        all.outputs() == 1 || names.size() == 1,
        "%s has %s columns, but the %s loss takes one column of labels.",
        table.source(),
        names.size(),
        family.name());
    return all;
  }

  /** Returns what gives a response its further columns, and has the family read it. */
  static UnaryOperator<Response> reading(Arguments given, Measurement measurement, Family family) {
    Map<String, Response> roles = new HashMap<>();
    for (Flag<Object> role : LossFlags.ROLES) {
      if (given.has(role)) {
        Table table = given.input(role).ofRows(measurement.operator().rowCount()).labels();
        measurement.requireRows(table.source(), (long) table.rowCount() * table.columns().size());
        roles.put(role.name(), Response.of(table, table.columns().get(0)));
      }
    }
    return written -> {
      Response all = written;
      for (Map.Entry<String, Response> role : roles.entrySet()) {
        all = all.withRole(role.getKey(), role.getValue());
      }
      return family.read(all);
    };
  }

  /** Takes the numbers of an array. A family reads real ones, and its loss judges complex ones. */
  static RightHandSides of(
      DataArray array,
      Measurement measurement,
      Family family,
      UnaryOperator<Response> reading,
      boolean joint) {
    List<double[]> columns = measurement.rowColumns(array);
    Table.Builder builder =
        Table.builder(array.source())
            .places((row, column) -> measurement.place(array, row, column, columns.size()));
    columns.forEach(column -> builder.add("", column));
    Table table = builder.build();
    Stream<Response> written = table.columns().stream().map(column -> Response.of(table, column));
    List<Response> responses =
        (array.field() == Field.REAL ? written.map(reading) : written).toList();
    return new RightHandSides(
        array.source(), array.field(), family, responses, array.columnNames(), joint);
  }

  private int outputs() {
    return family.outputCount(responses.get(0).classes().size());
  }

  /** Returns the number of columns of x, in all problems together. */
  int columnCount() {
    return outputs() * responses.size();
  }

  /** Returns the number of columns of each b, and so of each x. */
  int width() {
    return joint ? columnCount() : outputs();
  }

  /** Returns the b of each problem. One that has several columns is stored row by row. */
  List<double[]> vectors() {
    List<double[]> each = responses.stream().map(family::data).toList();
    return joint ? List.of(RowMajor.join(field, each)) : each;
  }

  /** Returns the labels of the classes, in order, if b is one column of labels. */
  List<String> classes() {
    return responses.size() == 1 ? responses.get(0).classes() : List.of();
  }

  /** Returns the names of the columns of an x that has several, or none. */
  List<String> columnNames() {
    return outputs() > 1 ? classes() : names;
  }
}
