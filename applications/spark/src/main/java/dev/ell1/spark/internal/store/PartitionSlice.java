package dev.ell1.spark.internal.store;

import dev.ell1.spark.internal.block.Block;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import scala.Tuple2;

/**
 * What one task is told: where its partition lies, what it must hold, and its slice of a vector.
 */
public final class PartitionSlice implements Serializable {
  private static final long serialVersionUID = 1;

  private final int partition;
  private final long[] fingerprints;

  /** The number of the partition's first vector. */
  private final int first;

  private final double[] slice;

  PartitionSlice(int partition, long[] fingerprints, int first, double[] slice) {
    this.partition = partition;
    this.fingerprints = fingerprints;
    this.first = first;
    this.slice = slice;
  }

  /** Receives a block, the number of its first vector, and its vectors' values in the slice. */
  public interface Visitor {
    void visit(Block block, int first, double[] values);
  }

  /** Visits the blocks in order, and refuses any that differs from the one first read. */
  void walk(Iterator<Tuple2<BlockSummary, Block>> cached, Visitor visitor) {
    int seen = 0;
    for (int at = 0; cached.hasNext(); seen++) {
      Tuple2<BlockSummary, Block> entry = cached.next();
      BlockSummary summary = entry._1();
      if (seen == fingerprints.length
          || summary.fingerprint != fingerprints[seen]
          || summary.fault != null) {
        throw new SourceChangedException(partition);
      }
      int end = at + summary.count;
      double[] values = slice.length == 0 ? slice : Arrays.copyOfRange(slice, at, end);
      visitor.visit(entry._2(), first + at, values);
      at = end;
    }
    if (seen < fingerprints.length) {
      throw new SourceChangedException(partition);
    }
  }
}
