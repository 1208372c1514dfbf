package dev.ell1.spark.internal.operator;

import dev.ell1.linear.Column;
import dev.ell1.linear.Columns;
import dev.ell1.linear.Execution;
import dev.ell1.spark.internal.block.Block;
import dev.ell1.spark.internal.block.BlockBuilder;
import dev.ell1.spark.internal.store.BlockStore;
import java.util.ArrayList;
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
    int length = store.length();
    List<Column> found = new ArrayList<>();
    if (indices.length > 0) {
      for (Block[] picked : store.collect(blocks -> pick(blocks, selection, length), execution)) {
        for (Block block : picked) {
          IntStream.range(0, block.count()).forEach(i -> found.add(block.vector(i)));
        }
      }
    }
    return IntStream.of(indices).mapToObj(j -> found.get(selection.slot(j))).toList();
  }

  private static Block[] pick(BlockStore.Blocks blocks, ColumnSelection selection, int length) {
    List<Block> picked = new ArrayList<>();
    blocks.forEach(
        (block, first, none) -> {
          int from = selection.countBelow(first);
          int to = selection.countBelow(first + block.count());
          if (from < to) {
            BlockBuilder builder = new BlockBuilder();
            IntStream.range(from, to)
                .forEach(slot -> builder.add(block.vector(selection.index(slot) - first)));
            picked.add(builder.build(length));
          }
        });
    return picked.toArray(Block[]::new);
  }
}
