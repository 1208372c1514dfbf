package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.regression.internal.encoding.Cells;
import dev.ell1.regression.internal.encoding.ColumnEncoding;
import dev.ell1.regression.internal.encoding.ColumnKinds;
import dev.ell1.regression.internal.encoding.Encoding;
import dev.ell1.regression.internal.encoding.Gaps;
import dev.ell1.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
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
    this.target = Target.view(table, response, declared.contains(response));
    this.weights = formula.rowWeights == null ? null : table.column(formula.rowWeights);
    this.offsets = formula.offsets == null ? null : table.column(formula.offsets);
    this.essential = Stream.of(target, weights, offsets).filter(Objects::nonNull).toList();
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
          "--categorical and --numeric both name %s. Keep one.",
          column.name());
      if (declared.contains(column)
          || (!numeric.contains(column) && ColumnKinds.isCategory(table, column))) {
        column = column.asCategory();
        features.set(j, column);
        categories.add(column);
      }
      check(
          column.missingCount() < table.rowCount(),
          "%s: column %s has no value at all. Leave it out with --drop %s.",
          table.source(),
          ColumnKinds.label(column),
          ColumnKinds.label(column));
    }
    int[] rows = usedRows();
    List<Cells> cells =
        features.stream().map(c -> Cells.learn(table, c, rows, categories.contains(c))).toList();
    List<ColumnEncoding> variables = cells.stream().map(Cells::variable).toList();
    int count = variables.stream().mapToInt(ColumnEncoding::featureCount).sum();
    check(
        count > 0,
        "%s has no column left to predict %s from.",
        table.source(),
        ColumnKinds.label(target));
    int width = table.columns().size();
    Dataset data =
        new Dataset(
            new Encoding(variables, count, width, target.index() < 0 ? width : target.index()),
            training -> Cells.encode(cells, training),
            Target.read(table, target, rows),
            rows,
            table.rowCount());
    data.missing = formula.missing;
    data.filledCells = cells.stream().mapToInt(Cells::gaps).sum();
    if (offsets != null) {
      data.offsets = Cells.numbers(table, offsets, rows);
      data.offsetColumn = offsets.name();
    }
    return weights == null ? data : data.withRowWeights(checkedWeights(weights, rows));
  }

  private int[] usedRows() {
    List<Table.Column> all = Stream.concat(features.stream(), essential.stream()).toList();
    if (formula.missing == Missing.REFUSE) {
      Gaps.refuse(
          table,
          all,
          "Give --missing drop to leave such rows out, or --missing mean to fill the gaps in features.");
    }
    int[] rows = Gaps.completeRows(table, formula.missing == Missing.MEAN ? essential : all);
    if (rows.length == 0) {
      Table.Column worst =
          all.stream().max(Comparator.comparingInt(Table.Column::missingCount)).orElseThrow();
      throw new BadInputException(
          "%s has no complete row. Column %s lacks the most values: %s of %s."
              .formatted(
                  table.source(),
                  ColumnKinds.label(worst),
                  worst.missingCount(),
                  table.rowCount()));
    }
    return rows;
  }

  private double[] checkedWeights(Table.Column column, int[] rows) {
    double[] values = Cells.numbers(table, column, rows);
    for (int i = 0; i < rows.length; i++) {
      if (values[i] < 0) {
        throw new BadInputException(
            "%s, %s: the weight is %s; row weights must be 0 or more."
                .formatted(table.source(), column.place(rows[i]), values[i]));
      }
    }
    return column.numbers();
  }
}
