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
import java.util.List;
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
    if (!family.classifies()) {
      return of(known == null ? input.array() : known, given, measurement, family, joint);
    }
    Table read = given.has(OperatorFlags.RHS) ? input.table() : measurement.ownData().toTable();
    Table table =
        read.rowCount() == 1 && rows != 1 ? LabelCodes.stacked(read, read.columns()) : read;
    measurement.requireRows(table.source(), table.rowCount());
    List<Response> responses = read(table, given, measurement, family);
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

  /** Gives each column of a table the further columns of its rows, and has the family read it. */
  private static List<Response> read(
      Table table, Arguments given, Measurement measurement, Family family) {
    Stream<Response> all = table.columns().stream().map(column -> Response.of(table, column));
    for (Flag<Object> role : LossFlags.ROLES.stream().filter(given::has).toList()) {
      Table cells = given.input(role).ofRows(measurement.operator().rowCount()).labels();
      measurement.requireRows(cells.source(), (long) cells.rowCount() * cells.columns().size());
      all = all.map(one -> one.withRole(role.name(), Response.of(cells, cells.columns().get(0))));
    }
    return all.map(family::read).toList();
  }

  /** Takes the numbers of an array. A family reads real ones, and its loss judges complex ones. */
  private static RightHandSides of(
      DataArray array, Arguments given, Measurement measurement, Family family, boolean joint) {
    List<double[]> columns = measurement.rowColumns(array);
    Table.Builder table = Table.builder(array.source());
    table.places((row, column) -> measurement.place(array, row, column, columns.size()));
    columns.forEach(column -> table.add("", column));
    List<Response> responses =
        array.field() == Field.REAL
            ? read(table.build(), given, measurement, family)
            : columns.stream().map(Response::of).toList();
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
