package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;
import static dev.ell1.regression.internal.CommonParameters.CATEGORICAL;
import static dev.ell1.regression.internal.CommonParameters.DROP;
import static dev.ell1.regression.internal.CommonParameters.MISSING;
import static dev.ell1.regression.internal.CommonParameters.NUMERIC;

import dev.ell1.input.Message;
import dev.ell1.regression.internal.encoding.Cells;
import dev.ell1.regression.internal.encoding.ColumnEncoding;
import dev.ell1.regression.internal.encoding.ColumnKinds;
import dev.ell1.regression.internal.encoding.Encoding;
import dev.ell1.regression.internal.encoding.Gaps;
import dev.ell1.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a {@link Formula} to a table. */
final class TableReader {
  private final Table table;
  private final Formula formula;
  private final Table.Column target;
  private final Table.@Nullable Column weights;
  private final Table.@Nullable Column offsets;
  private final Set<Table.Column> declared = new HashSet<>();

  /** The columns without which a row cannot be fitted at all. */
  private final List<Table.Column> essential;

  private final List<Table.Column> features = new ArrayList<>();

  TableReader(Table table, Formula formula) {
    this.table = table;
    this.formula = formula;
    formula.categorical.forEach(name -> declared.add(table.column(name)));
    Table.Column response = table.column(formula.target);
    this.target = view(table, response, declared.contains(response));
    this.weights = formula.rowWeights == null ? null : table.column(formula.rowWeights);
    this.offsets = formula.offsets == null ? null : table.column(formula.offsets);
    Stream<Table.Column> roles =
        Stream.concat(formula.roles.values().stream(), formula.furtherTargets.stream())
            .map(table::column);
    this.essential =
        Stream.concat(Stream.of(target, weights, offsets).filter(Objects::nonNull), roles).toList();
    table.rowNames().filter(declared::contains).ifPresent(features::add);
    features.addAll(table.columns());
    Set<Table.Column> others = new HashSet<>(essential);
    others.add(response);
    formula.dropped.forEach(name -> others.add(table.column(name)));
    features.removeIf(others::contains);
  }

  Dataset read() {
    Set<Table.Column> numeric =
        formula.numeric.stream().map(table::column).collect(Collectors.toSet());
    Set<Table.Column> categories = new HashSet<>();
    for (int j = 0; j < features.size(); j++) {
      Table.Column column = features.get(j);
      check(
          !declared.contains(column) || !numeric.contains(column),
          "%s and %s both name %s. Keep one.",
          CATEGORICAL,
          NUMERIC,
          column.name());
      if (declared.contains(column)
          || (!numeric.contains(column) && ColumnKinds.isCategory(table, column))) {
        column = column.asCategory();
        features.set(j, column);
        categories.add(column);
      }
      check(
          column.missingCount() < table.rowCount(),
          "%s: column %s has no value at all. Leave it out with %s.",
          table.source(),
          ColumnKinds.label(column),
          ColumnKinds.naming(DROP, column));
    }
    int[] rows = usedRows();
    List<Cells> cells =
        features.stream().map(c -> Cells.learn(table, c, rows, categories.contains(c))).toList();
    List<ColumnEncoding> variables = cells.stream().map(each -> each.variable).toList();
    int count = variables.stream().mapToInt(ColumnEncoding::featureCount).sum();
    check(
        count > 0,
        "%s has no column left to predict %s from.",
        table.source(),
        ColumnKinds.label(target));
    Response response = response(table, target, rows);
    for (Map.Entry<String, String> role : formula.roles.entrySet()) {
      response =
          response.withRole(role.getKey(), response(table, table.column(role.getValue()), rows));
    }
    int width = table.columns().size();
    Encoding encoding =
        new Encoding(variables, count, width, target.index() < 0 ? width : target.index());
    Dataset data =
        new Dataset(encoding, fold -> Cells.encode(cells, fold), response, rows, table.rowCount());
    data.addResponses(table, formula.furtherTargets.stream().map(table::column).toList());
    data.missing = formula.missing;
    data.filledCells = cells.stream().mapToInt(each -> each.gaps).sum();
    if (offsets != null) {
      data.offsets = Cells.numbers(table, offsets, rows);
      data.offsetColumn = offsets.name();
    }
    return weights == null ? data : data.withRowWeights(checked(weights, rows));
  }

  private int[] usedRows() {
    List<Table.Column> all = Stream.concat(features.stream(), essential.stream()).toList();
    if (formula.missing == Missing.REFUSE) {
      String wayOut = "Give %s to leave such rows out, or %s to fill the gaps in features.";
      Gaps.refuse(table, all, Message.of(wayOut, MISSING.is("drop"), MISSING.is("mean")));
    }
    int[] rows = Gaps.completeRows(table, formula.missing == Missing.MEAN ? essential : all);
    if (rows.length == 0) {
      Table.Column worst = Collections.max(all, Comparator.comparing(Table.Column::missingCount));
      throw refusal(
          "%s has no complete row. Column %s lacks the most values: %s of %s.",
          table.source(), ColumnKinds.label(worst), worst.missingCount(), table.rowCount());
    }
    return rows;
  }

  private double[] checked(Table.Column column, int[] rows) {
    var unused = Cells.numbers(table, column, rows);
    new Response(table, column, rows)
        .require(weight -> weight >= 0, "is negative, but row weights must be 0 or more.");
    return column.numbers();
  }

  /** Returns a response as a category if it is declared as one or holds text, and else as it is. */
  static Table.Column view(Table table, Table.Column column, boolean declared) {
    return declared || (column.textCount() > 0 && ColumnKinds.isCategory(table, column))
        ? column.asCategory()
        : column;
  }

  /** Returns rows that are not missing, after refusing a number that is not finite. */
  static Response response(Table table, Table.Column column, int[] rows) {
    if (column.textCount() == 0) {
      var unused = Cells.numbers(table, column, rows);
    }
    return new Response(table, column, rows);
  }
}
