package dev.ell1.io.internal.array;

import dev.ell1.table.Table;
import java.util.OptionalInt;

/** Says where in its file an entry of a matrix stands. By default it counts from 1. */
public interface FilePlaces extends Table.Places {
  FilePlaces COUNTED = new FilePlaces() {};

  @Override
  default String of(int row, int column) {
    return ofRow(row) + ", column " + (column + 1);
  }

  /** Returns the index that a LIBSVM file has for the first column. */
  default OptionalInt indexBase() {
    return OptionalInt.empty();
  }

  /** Returns a key that is the same for each reading of one column of a table's file, or "". */
  default String columnKey(int column) {
    return "";
  }

  /** Returns the places of a matrix that has only the given columns. */
  default FilePlaces columns(int[] kept) {
    FilePlaces all = this;
    return new FilePlaces() {
      @Override
      public String ofRow(int row) {
        return all.ofRow(row);
      }

      @Override
      public String of(int row, int column) {
        return all.of(row, kept[column]);
      }

      @Override
      public String columnKey(int column) {
        return all.columnKey(kept[column]);
      }
    };
  }
}
