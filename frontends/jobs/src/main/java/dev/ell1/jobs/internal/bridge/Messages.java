package dev.ell1.jobs.internal.bridge;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.table.Table;
import dev.ell1.table.internal.LabelText;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the one message that the shared memory holds: a tree of values, each led by a
 * tag. The other half is {@code python/src/ell1/_messages.py}.
 */
final class Messages {
  private static final int NULL = 0;
  private static final int BOOLEAN = 1;
  private static final int LONG = 2;
  private static final int DOUBLE = 3;
  private static final int TEXT = 4;
  private static final int LIST = 5;
  private static final int MAP = 6;
  private static final int DENSE = 7;
  private static final int SPARSE = 8;
  private static final int NAMED = 9;
  private static final int OPERATOR = 10;
  private static final int TABLE = 11;
  private static final int BYTES = 12;
  private static final int TILED = 13;

  private final SharedMemory memory;

  /** Each fetches a large matrix of the message, tile by tile, once the rest has been read. */
  private final List<Runnable> transfers = new ArrayList<>();

  private final Runnable awaitAnswer;

  /** Takes what has Python replace a question, which is the message, by its answer. */
  Messages(SharedMemory memory, Runnable awaitAnswer) {
    this.memory = memory;
    this.awaitAnswer = awaitAnswer;
  }

  /** Returns the message, which no longer needs the shared memory. */
  Object read() {
    memory.rewind();
    transfers.clear();
    Object message = readValue();
    transfers.forEach(Runnable::run);
    transfers.clear();
    return message;
  }

  /** Replaces the message. An object of a type that has no tag stands as its text. */
  void write(Object value) {
    memory.rewind();
    writeValue(value);
  }

  private Object readValue() {
    int tag = readInt();
    return switch (tag) {
      case BOOLEAN -> memory.readLong() != 0;
      case LONG -> memory.readLong();
      case DOUBLE -> Double.longBitsToDouble(memory.readLong());
      case TEXT -> memory.readText();
      case BYTES -> memory.readBytes();
      case TILED -> readTiled();
      case LIST -> readList(this::readValue);
      case MAP -> readMap();
      case DENSE -> readDense();
      case SPARSE -> readSparse();
      case NAMED -> readNamed();
      case TABLE -> readTable();
      case OPERATOR -> readOperator();
      default -> throw new IllegalStateException("Python sent the unknown tag " + tag);
    };
  }

  private <T> List<T> readList(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int left = readInt(); left > 0; left--) {
      items.add(item.get());
    }
    return items;
  }

  private Map<String, Object> readMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int left = readInt(); left > 0; left--) {
      map.put(memory.readText(), readValue());
    }
    return map;
  }

  /** A matrix comes column by column, as it is stored, and any other array row by row. */
  private DataArray readDense() {
    Field field = readField();
    int[] shape = Ints.toArray(readList(this::readInt));
    if (shape.length == 2 && shape[1] > 0) {
      double[][] columns = new double[shape[1]][];
      Arrays.setAll(columns, j -> memory.readDoubles(field.length(shape[0])));
      return DataArray.wrapColumns(field, columns);
    }
    int count = Arrays.stream(shape).reduce(1, Math::multiplyExact);
    return DataArray.of(field, shape, memory.readDoubles(field.length(count)));
  }

  /** Returns a matrix that is yet to be filled. The shared memory never holds more than a tile. */
  private DataArray readTiled() {
    Field field = readField();
    int rows = readInt();
    double[][] columns = new double[readInt()][field.length(rows)];
    int height = readInt();
    int width = readInt();
    long id = memory.readLong();
    transfers.add(
        () -> {
          for (int row = 0; row < rows; row += height) {
            for (int column = 0; column < columns.length; column += width) {
              ask(List.of(id, row, column));
              // The tag, the field and the number of axes.
              IntStream.range(0, 3).forEach(skipped -> readInt());
              int length = field.length(readInt());
              for (int j = column, end = column + readInt(); j < end; j++) {
                memory.readDoubles(columns[j], field.length(row), length);
              }
            }
          }
        });
    return DataArray.wrapColumns(field, columns);
  }

  private void ask(List<?> question) {
    write(question);
    awaitAnswer.run();
    memory.rewind();
  }

  private DataArray readSparse() {
    Field field = readField();
    int rows = readInt();
    int columns = readInt();
    int stored = readInt();
    int[] starts = memory.readInts(columns + 1);
    int[] indices = memory.readInts(stored);
    double[] values = memory.readDoubles(field.length(stored));
    return DataArray.wrapSparse(field, rows, starts, indices, values);
  }

  private DataArray readNamed() {
    List<String> names = readList(memory::readText);
    String source = memory.readText();
    DataArray array = ((DataArray) readValue()).withSource(source);
    return names.isEmpty() ? array : array.withColumnNames(names);
  }

  /** A column is its name, whether it is typed as text, its cells, and any declared levels. */
  private Table readTable() {
    int width = readInt();
    Table.Builder table = Table.builder(memory.readText());
    for (int j = 0; j < width; j++) {
      String name = memory.readText();
      boolean typedAsText = memory.readLong() != 0;
      Object cells = readValue();
      List<String> levels = Lists.transform((List<?>) readValue(), String::valueOf);
      if (cells instanceof List<?> list) {
        String[] texts = list.stream().map(text -> text.toString().strip()).toArray(String[]::new);
        double[] numbers = Arrays.stream(texts).mapToDouble(Messages::numberIn).toArray();
        table
            .add(name, numbers, texts)
            .spelled(row -> texts[row].isEmpty() ? null : texts[row], typedAsText, levels);
      } else {
        table.add(name, ((DataArray) cells).values());
      }
    }
    return table.build();
  }

  private static double numberIn(String text) {
    BigDecimal value = text.contains(",") ? null : LabelText.value(text);
    return value == null ? Double.NaN : value.doubleValue();
  }

  private Operator readOperator() {
    Field field = readField();
    int rows = readInt();
    int columns = readInt();
    long id = memory.readLong();
    return Operators.of(rows, columns, field, product(id, false, field), product(id, true, field));
  }

  private BiConsumer<double[], double[]> product(long id, boolean adjoint, Field field) {
    return (in, out) -> {
      // Several solves of one call may share an operator, and take turns here.
      synchronized (this) {
        ask(List.of(id, adjoint, DataArray.ofVector(field, in)));
        System.arraycopy(((DataArray) readValue()).values(), 0, out, 0, out.length);
      }
    };
  }

  private Field readField() {
    return memory.readLong() == 0 ? Field.REAL : Field.COMPLEX;
  }

  private int readInt() {
    return Math.toIntExact(memory.readLong());
  }

  private void writeValue(@Nullable Object value) {
    if (value == null) {
      memory.writeLong(NULL);
    } else if (value instanceof Boolean flag) {
      writeTagged(BOOLEAN, flag ? 1 : 0);
    } else if (value instanceof Long || value instanceof Integer) {
      writeTagged(LONG, ((Number) value).longValue());
    } else if (value instanceof Number number) {
      writeTagged(DOUBLE, Double.doubleToRawLongBits(number.doubleValue()));
    } else if (value instanceof Map<?, ?> map) {
      writeTagged(MAP, map.size());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        memory.writeText(String.valueOf(entry.getKey()));
        writeValue(entry.getValue());
      }
    } else if (value instanceof byte[] bytes) {
      memory.writeLong(BYTES);
      memory.writeBytes(bytes);
    } else if (value instanceof DataArray array) {
      writeDense(array.field(), array.shape(), array.values());
    } else if (value instanceof double[] values) {
      writeDense(Field.REAL, new int[] {values.length}, values);
    } else if (value instanceof Collection<?> items) {
      writeValue(items.toArray());
    } else if (value.getClass().isArray()) {
      writeTagged(LIST, Array.getLength(value));
      for (int k = 0; k < Array.getLength(value); k++) {
        writeValue(Array.get(value, k));
      }
    } else {
      memory.writeLong(TEXT);
      memory.writeText(value.toString());
    }
  }

  /** Every array goes to Python row by row. */
  private void writeDense(Field field, int[] shape, double[] values) {
    writeTagged(DENSE, field == Field.REAL ? 0 : 1);
    memory.writeLong(shape.length);
    for (int side : shape) {
      memory.writeLong(side);
    }
    memory.writeDoubles(values);
  }

  private void writeTagged(int tag, long word) {
    memory.writeLong(tag);
    memory.writeLong(word);
  }
}
