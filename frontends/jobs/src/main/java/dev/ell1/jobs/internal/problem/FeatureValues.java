package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.input.BadInputException.refusal;

import com.google.common.primitives.ImmutableIntArray;
import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.linear.Field;
import dev.ell1.table.Table;
import dev.ell1.table.internal.LabelCodes;
import dev.ell1.table.internal.NameIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Weights, bounds or group labels, which go by name wherever they carry names: as a column of names
 * beside a column of values, or as a header above one row. Row numbers, as R and pandas write them,
 * are no names.
 */
public final class FeatureValues {
  /** The things that take one value each. */
  public record Owners(List<String> names, Function<Map<String, Integer>, double[]> arranger) {
    /** Returns owners that each have one name. The list is empty if they have none. */
    public static Owners of(String kind, List<String> names) {
      return new Owners(
          names,
          given -> {
            check(
                !names.isEmpty(),
                "The values have names (%s), but the %ss have none. Name both, or neither.",
                Wording.sample(List.copyOf(given.keySet())),
                kind);
            return NameIndex.arrange(given, kind, names, names);
          });
    }
  }

  private final @Nullable DataArray array;
  private final @Nullable Table table;

  /** The names of the values, and the columns that hold those. Both are empty without names. */
  private record Named(List<String> names, List<Table.Column> cells) {
    static final Named NONE = new Named(List.of(), List.of());
  }

  public FeatureValues(Input input) {
    array = input.arrayWithText();
    table = array == null ? input.table() : isTable(array) ? array.toTable() : null;
  }

  /** Finds the names. Beside numbers, they are in the first column of text, wherever that is. */
  private Named named(boolean numbers) {
    if (table == null) {
      return Named.NONE;
    }
    int rows = table.rowCount();
    List<Table.Column> all = new ArrayList<>(table.columns());
    table
        .rowNames()
        .filter(first -> all.size() == 1 || first.textCount() > 0)
        .ifPresent(first -> all.add(0, first));
    List<Table.Column> words = all.stream().filter(column -> column.textCount() == rows).toList();
    List<Table.Column> values =
        all.stream()
            .filter(column -> column.textCount() == 0 && column.missingCount() < rows)
            .toList();
    List<Table.Column> headed = all.stream().filter(column -> !column.name().isEmpty()).toList();
    if (numbers && values.size() == 1 && !words.isEmpty()) {
      return beside(words.get(0), values.get(0));
    } else if (rows == 1 && headed.size() > 1) {
      return new Named(headed.stream().map(Table.Column::name).toList(), headed);
    }
    return all.size() == 2 && (rows > 1 || array == null)
        ? beside(all.get(0), all.get(1))
        : Named.NONE;
  }

  private static Named beside(Table.Column names, Table.Column values) {
    return new Named(
        IntStream.range(0, names.numbers().length).mapToObj(names.asCategory()::label).toList(),
        List.of(values));
  }

  /** Returns true for an array that was read from a text table or a worksheet, or is a frame. */
  public static boolean isTable(DataArray array) {
    return array.field() == Field.REAL && (!array.columnNames().isEmpty() || array.isFromTable());
  }

  /** Returns the number of labels. */
  public int count() {
    Named named = named(false);
    return named.names.isEmpty()
        ? whole().rowCount() * whole().columns().size()
        : named.names.size();
  }

  /** Returns the numbers in the order of their owners. */
  public DataArray numbers(Owners owners) {
    Named named = named(true);
    if (array != null && named.names.isEmpty()) {
      return array;
    }
    List<Table.Column> columns = named.names.isEmpty() ? whole().columns() : named.cells;
    double[] values = new double[columns.size() * whole().rowCount()];
    for (int k = 0; k < values.length; k++) {
      Table.Column column = columns.get(k % columns.size());
      values[k] = column.numbers()[k / columns.size()];
      if (Double.isNaN(values[k])) {
        throw refusal("%s, %s: a number is needed.", source(), column.place(k / columns.size()));
      }
    }
    return DataArray.ofVector(
            Field.REAL,
            order(named.names, values.length, owners).mapToDouble(k -> values[k]).toArray())
        .withSource(source());
  }

  /** Returns the labels in the order of their owners. */
  public LabelCodes labels(Owners owners) {
    Named named = named(false);
    LabelCodes read =
        LabelCodes.ofCells(whole(), named.names.isEmpty() ? whole().columns() : named.cells);
    IntStream order = order(named.names, read.codes().length(), owners);
    return new LabelCodes(read.levels(), ImmutableIntArray.copyOf(order.map(read.codes()::get)));
  }

  private IntStream order(List<String> names, int count, Owners owners) {
    boolean numbered =
        (count > 1 || owners.names.size() <= 1)
            && IntStream.of(0, 1)
                .anyMatch(
                    first ->
                        IntStream.range(0, names.size())
                            .allMatch(k -> names.get(k).equals(Integer.toString(first + k))));
    if (names.isEmpty()
        || names.equals(owners.names)
        || (numbered && !Set.copyOf(names).equals(Set.copyOf(owners.names)))) {
      return IntStream.range(0, count);
    }
    Map<String, Integer> places = new LinkedHashMap<>();
    try {
      for (String name : names) {
        check(
            places.put(name, places.size()) == null,
            "The name %s occurs twice.",
            Wording.quote(name));
      }
      return Arrays.stream(owners.arranger.apply(places)).mapToInt(place -> (int) place);
    } catch (BadInputException unmatched) {
      throw unmatched.at(source());
    }
  }

  private Table whole() {
    return table != null ? table : Objects.requireNonNull(array).toTable();
  }

  private String source() {
    return whole().source();
  }
}
