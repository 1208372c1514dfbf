package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.jobs.internal.path.DataFlags.CATEGORICAL;
import static dev.ell1.jobs.internal.path.DataFlags.DROP;
import static dev.ell1.jobs.internal.path.DataFlags.MISSING;
import static dev.ell1.jobs.internal.path.DataFlags.OFFSET;
import static dev.ell1.jobs.internal.path.DataFlags.RHS;
import static dev.ell1.jobs.internal.path.DataFlags.TARGET;
import static dev.ell1.jobs.internal.problem.LossFlags.ROW_WEIGHTS;

import com.google.common.base.Splitter;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.jobs.internal.problem.LossFlags;
import dev.ell1.jobs.internal.problem.PenaltyFlags;
import dev.ell1.operators.Matrix;
import dev.ell1.regression.Dataset;
import dev.ell1.regression.Formula;
import dev.ell1.table.Table;
import dev.ell1.table.internal.LabelText;
import dev.ell1.term.NamedPenalty;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the observations that the {@link DataFlags} name. */
record DataLoader(Arguments given, Host host, DataInput source) {
  /** Returns the observations. Only a classifier's response is read as labels. */
  Dataset load(boolean classifies) {
    Optional<String> target = Optional.ofNullable(given.get(TARGET)).or(() -> source.column(RHS));
    DataArray array = source.array();
    boolean plain =
        array != null
            && !given.any(DROP, CATEGORICAL, DataFlags.NUMERIC, MISSING)
            && Stream.concat(
                    Stream.of(ROW_WEIGHTS, OFFSET, ValidationFlags.FOLDS), LossFlags.ROLES.stream())
                .allMatch(flag -> source.column(flag).isEmpty());
    Dataset data;
    if (array != null && plain && target.isEmpty()) {
      data = ofMatrix(array, classifies);
    } else if (array != null && plain && array.isSparse()) {
      data = of(array.withoutColumn(target.orElseThrow()), array.column(target.orElseThrow()));
    } else {
      data = ofTable(target.orElse(null));
    }
    if (given.has(ROW_WEIGHTS) && source.column(ROW_WEIGHTS).isEmpty()) {
      data = data.withRowWeights(source.rowValues(ROW_WEIGHTS, "row weights"));
    }
    if (given.has(OFFSET) && source.column(OFFSET).isEmpty()) {
      data = data.withOffsets(source.rowValues(OFFSET, "offsets"));
    }
    for (Flag<Object> role : LossFlags.ROLES) {
      if (given.has(role) && source.column(role).isEmpty()) {
        data = data.withRole(role.name(), given.input(role).ofRows(source.rowCount()).labels());
      }
    }
    source.questionTotals();
    noteGaps(data);
    data.categories().forEach((column, levels) -> noteLookalikes(column, levels, host));
    return data;
  }

  private Dataset ofMatrix(DataArray features, boolean classifies) {
    if (given.has(RHS) && (classifies || takesSeveral() || given.get(RHS) instanceof Table)) {
      Table labels = rhs().labels();
      checkResponses(labels.source(), labels.columns().size());
      return named(Dataset.of(features.toMatrix(), labels), features);
    }
    return of(features, response());
  }

  private boolean takesSeveral() {
    return given.isOn(PenaltyFlags.JOINT)
        || PenaltyFlags.named(given).filter(NamedPenalty::takesMatrix).isPresent();
  }

  private void checkResponses(Object subject, int count) {
    check(
        count == 1 || takesSeveral(),
        "%s has %s responses. Give one column, or add %s.",
        subject,
        count,
        PenaltyFlags.JOINT);
  }

  private Input rhs() {
    return given.input(RHS).ofRows(source.rowCount());
  }

  private DataArray response() {
    Optional<DataArray> labels =
        Optional.ofNullable(source.array()).flatMap(DataArray::rightHandSide);
    check(given.has(RHS) || labels.isPresent(), "The response is missing. Give %s.", RHS);
    return given.has(RHS) ? rhs().array() : labels.orElseThrow();
  }

  private static Dataset of(DataArray features, DataArray response) {
    Matrix x = features.toMatrix();
    double[] y = Input.real(response, "the response").toVector();
    check(
        y.length == x.rowCount(),
        "%s has %s values, but %s has %s rows.%s",
        response.source(),
        y.length,
        features.source(),
        x.rowCount(),
        y.length == x.columnCount() ? " Is the matrix transposed?" : " Give one value a row.");
    return named(Dataset.of(x, y), features);
  }

  private static Dataset named(Dataset data, DataArray features) {
    return features.columnNames().isEmpty() ? data : data.withFeatureNames(features.columnNames());
  }

  private Dataset ofTable(@Nullable String targetColumn) {
    Table table = source.table();
    List<String> targets = targetColumn == null ? List.of() : split(targetColumn, table).toList();
    if (targets.isEmpty()) {
      Table response = given.has(RHS) ? rhs().table() : response().toTable();
      int features = table.columns().size();
      table = joined(table, response);
      targets = table.columns().stream().skip(features).map(Table.Column::name).toList();
    } else if (given.has(RHS)) {
      host.note("%s is left out of the features, since it is the response.", given.require(RHS));
    }
    checkResponses(given.has(TARGET) ? TARGET : RHS, targets.size());
    List<String> dropped = new ArrayList<>(columns(DROP, table));
    source.column(ValidationFlags.FOLDS).ifPresent(dropped::add);
    Formula formula =
        Formula.predicting(targets.get(0))
            .withFurtherTargets(targets.subList(1, targets.size()))
            .withDropped(dropped)
            .withCategorical(columns(CATEGORICAL, table))
            .withNumeric(columns(DataFlags.NUMERIC, table))
            .withMissing(DataFlags.missing(given));
    formula = source.column(ROW_WEIGHTS).map(formula::withRowWeights).orElse(formula);
    formula = source.column(OFFSET).map(formula::withOffsets).orElse(formula);
    for (Flag<Object> role : LossFlags.ROLES) {
      Optional<String> column = source.column(role);
      formula = column.isPresent() ? formula.withRole(role.name(), column.get()) : formula;
    }
    Dataset data = Dataset.of(table, formula);
    Set<String> categories = data.categories().keySet();
    Set<Table.Column> declared =
        columns(CATEGORICAL, table).stream().map(table::column).collect(Collectors.toSet());
    for (Table.Column column : table.columns()) {
      if (column.holdsCodes()
          && column.textCount() == 0
          && categories.contains(column.name())
          && !declared.contains(column)) {
        host.note(
            "%s is a category, since its numbers have leading zeros or are typed as text. If it is a quantity, name it in %s.",
            Wording.quote(column.name()), DataFlags.NUMERIC);
      }
    }
    return data;
  }

  private List<String> columns(Flag<String[]> flag, Table table) {
    return given.all(flag).stream().flatMap(list -> split(list, table)).toList();
  }

  /** Splits a list at its commas, unless the whole list is the name of one column. */
  private static Stream<String> split(String list, Table table) {
    return table.find(list).isPresent()
        ? Stream.of(list)
        : Splitter.on(',').trimResults().omitEmptyStrings().splitToStream(list);
  }

  /**
   * Levels that differ only in case, width, zeros or a full stop are often one, typed in two ways.
   */
  static void noteLookalikes(String column, List<String> levels, Host host) {
    Map<String, String> seen = new HashMap<>();
    for (String level : levels) {
      String plain = Normalizer.normalize(level, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      String twin =
          seen.put(Objects.toString(LabelText.value(level), plain.replaceFirst("\\.$", "")), level);
      if (twin != null) {
        host.warn(
            "%s has both %s and %s, which count as two levels.",
            column.isEmpty() ? "The response" : Wording.quote(column),
            Wording.quote(twin),
            Wording.quote(level));
        return;
      }
    }
  }

  private void noteGaps(Dataset data) {
    if (data.droppedRowCount() > 0) {
      String dropped = Wording.count(data.droppedRowCount(), "row");
      host.note(
          "%s dropped %s of %s for a missing value, which leaves %s.",
          MISSING, dropped, source.rowCount(), data.rowCount());
    }
    noteFilled(data.filledCellCount(), host);
  }

  static void noteFilled(int cells, Host host) {
    if (cells > 0) {
      host.note("%s filled %s with the training mean.", MISSING, Wording.count(cells, "cell"));
    }
  }

  /** Puts responses that came apart from their features into that table, as the last columns. */
  private static Table joined(Table features, Table response) {
    int rows = features.rowCount();
    check(
        response.rowCount() == rows,
        "%s must be a column with a value for each of the %s rows of %s.",
        response.source(),
        rows,
        features.source());
    List<Table.Column> columns = features.columns();

    Table.Builder joined = Table.builder(features.source());
    columns.forEach(column -> joined.add(column.name(), column));
    for (Table.Column target : response.columns()) {
      boolean free = !target.name().isEmpty() && features.find(target.name()).isEmpty();
      joined.add(
          free
              ? target.name()
              : response.columns().size() == 1
                  ? "(response)"
                  : "(response " + (target.index() + 1) + ")",
          target);
    }
    Table.Places places =
        (row, j) ->
            j < columns.size()
                ? columns.get(j).place(row)
                : "with the response " + response.source() + ", " + response.place(row);
    return joined.places(places).build();
  }
}
