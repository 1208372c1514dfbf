package dev.ell1.spark.internal.operator;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.spark.internal.store.BlockStore;
import java.util.List;
import java.util.stream.IntStream;

/** The columns of a matrix that is cached by columns: a fetch picks whole vectors. */
record ColumnsOfColumnStore(BlockStore store, Execution execution) implements Columns {

  @Override
  public Access access() {
    return Access.REMOTE;
  }

  @Override
  public List<Column> fetch(int[] indices) {
    ColumnSelection selection = new ColumnSelection(indices, store.count());
    BlockStore.Picker picker =
        (block, first) ->
            IntStream.range(
                    selection.countBelow(first), selection.countBelow(first + block.count()))
                .mapToObj(slot -> block.vector(selection.index(slot) - first));
    List<Column> found =
        indices.length == 0 ? List.of() : store.fetch(picker, store.length(), execution);
    return IntStream.of(indices).mapToObj(j -> found.get(selection.slot(j))).toList();
  }
}
