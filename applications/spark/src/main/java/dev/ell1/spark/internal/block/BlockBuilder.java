package dev.ell1.spark.internal.block;

import dev.ell1.linear.Column;
import java.util.ArrayList;
import java.util.List;

/** Gathers vectors of one length until they fill a block. */
public final class BlockBuilder {
  /** About 8 MB: small enough to stream from disk, and to notice a cancellation between blocks. */
  private static final int MOST_VALUES = 1 << 20;

  /** Bounds the objects that wait here when the vectors are short or empty. */
  private static final int MOST_VECTORS = 1 << 14;

  /** A sparse entry takes 12 bytes, so below this share a sparse block needs half the memory. */
  private static final double SPARSE_SHARE = 1.0 / 3;

  private final List<Column> vectors = new ArrayList<>();
  private long held;
  private long nonzeros;

  /** Adds a vector, whose arrays the block may keep. */
  public void add(Column vector) {
    int count = 0;
    for (int k = 0; k < vector.size(); k++) {
      count += vector.value(k) != 0 ? 1 : 0;
    }
    vectors.add(vector);
    held += vector.size();
    nonzeros += count;
  }

  public static boolean isSparse(long nonzeros, long size) {
    return nonzeros < SPARSE_SHARE * size;
  }

  public boolean isFull() {
    return held >= MOST_VALUES || vectors.size() >= MOST_VECTORS;
  }

  /** Packs the vectors in the form that suits their density. */
  public Block build(int length) {
    return isSparse(nonzeros, (long) length * vectors.size())
        ? new SparseBlock(vectors, (int) nonzeros)
        : new DenseBlock(vectors, length);
  }
}
