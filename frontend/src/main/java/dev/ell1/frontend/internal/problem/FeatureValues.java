package dev.ell1.frontend.internal.problem;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.ImmutableIntArray;
import dev.ell1.frontend.internal.arguments.Arguments;
import dev.ell1.frontend.internal.arguments.Flag;
import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.DataArray;
import dev.ell1.io.FileFormat;
import dev.ell1.io.ReadOptions;
import dev.ell1.linear.Field;
import dev.ell1.table.Table;
import dev.ell1.table.internal.NameIndex;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private List<String> names = List.of();

  /** The columns that hold the values, if a table has names or row numbers beside them. */
  private List<Table.Column> cells = List.of();

  /** Reads the input of a flag. */
  public FeatureValues(Arguments given, Flag<Object> flag, ReadOptions options) {
    array = given.get(flag) instanceof Table ? null : given.array(flag, options.withText());
    table = array == null ? given.table(flag, options) : isTable(array) ? array.toTable() : null;
    if (table == null) {
      return;
    }
    List<Table.Column> all =
        Stream.concat(table.rowNames().stream(), table.columns().stream()).toList();
    List<Table.Column> headed = all.stream().filter(column -> !column.name().isEmpty()).toList();
    boolean pair = all.size() == 2 && all.get(0).isText(0) && !all.get(1).isText(0);
    if (table.rowCount() == 1 && headed.size() > 1 && !pair) {
      names = headed.stream().map(Table.Column::name).toList();
      cells = headed;
    } else if (all.size() == 2 && (table.rowCount() > 1 || pair || array == null)) {
      names =
          IntStream.range(0, table.rowCount()).mapToObj(all.get(0).asCategory()::label).toList();
      cells = all.subList(1, 2);
    }
  }

  /** Returns true for an array that was read from a text table or a worksheet, or is a frame. */
  public static boolean isTable(DataArray array) {
    return array.field() == Field.REAL
        && (!array.columnNames().isEmpty()
            || array
                .format()
                .filter(format -> format == FileFormat.TABLE || format == FileFormat.XLSX)
                .isPresent());
  }

  /** Returns the number of values. */
  public int count() {
    return cells.isEmpty() ? whole().rowCount() * whole().columns().size() : names.size();
  }

  /** Returns the numbers in the order of their owners. */
  public DataArray numbers(Owners owners) {
    if (array != null && cells.isEmpty()) {
      return array;
    }
    List<Table.Column> columns = cells.isEmpty() ? whole().columns() : cells;
    double[] values = new double[count()];
    for (int k = 0; k < values.length; k++) {
      Table.Column column = columns.get(k % columns.size());
      values[k] = column.numbers()[k / columns.size()];
      if (Double.isNaN(values[k])) {
        throw new BadInputException(
            "%s, %s: a number is needed.".formatted(source(), column.place(k / columns.size())));
      }
    }
    return DataArray.ofVector(Field.REAL, order(owners).mapToDouble(k -> values[k]).toArray())
        .withSource(source());
  }

  /** Returns the labels in the order of their owners. */
  public LabelCodes labels(Owners owners) {
    LabelCodes read = LabelCodes.ofCells(whole(), cells.isEmpty() ? whole().columns() : cells);
    return new LabelCodes(
        read.levels(),
        ImmutableIntArray.copyOf(order(owners).map(read.codes()::get)),
        read.places());
  }

  private IntStream order(Owners owners) {
    boolean numbered =
        IntStream.of(0, 1)
            .anyMatch(
                first ->
                    IntStream.range(0, names.size())
                        .allMatch(k -> names.get(k).equals(Integer.toString(first + k))));
    if (names.isEmpty()
        || names.equals(owners.names)
        || (numbered && !Set.copyOf(names).equals(Set.copyOf(owners.names)))) {
      return IntStream.range(0, count());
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
      throw new BadInputException(source() + ": " + unmatched.getMessage(), unmatched);
    }
  }

  private Table whole() {
    return table != null ? table : Objects.requireNonNull(array).toTable();
  }

  private String source() {
    return whole().source();
  }
}
