package dev.ell1.spark.internal.store;

import dev.ell1.spark.internal.block.Block;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What the driver learns of one block. It is a class because Kryo cannot serialize records. */
final class BlockSummary implements Serializable {
  private static final long serialVersionUID = 1;

  final int count;
  final long stored;

  /** The length of the partition's first vector, or −1 if that was no vector. */
  final int length;

  /** A hash of all that was read, in order. */
  final long fingerprint;

  /** One value a vector, if the source has labels; else empty. */
  final double[] labels;

  /** The square root of each vector's weight, if the source has weights; else empty. */
  final double[] rootWeights;

  /** What is wrong with the vector that follows the block, if reading ended there. */
  final @Nullable String fault;

  BlockSummary(
      Block block,
      int length,
      long fingerprint,
      double[] labels,
      double[] rootWeights,
      @Nullable String fault) {
    this.count = block.count();
    this.stored = block.stored();
    this.length = length;
    this.fingerprint = fingerprint;
    this.labels = labels;
    this.rootWeights = rootWeights;
    this.fault = fault;
  }
}
