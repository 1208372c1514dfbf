package dev.ell1.spark.internal.store;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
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

  /** For each number that a record has after its vector, one value a vector. */
  final double[][] numbers;

  /** What is wrong with the vector that follows the block, if reading ended there. */
  final @Nullable String fault;

  BlockSummary(
      List<Vector> vectors,
      int length,
      long fingerprint,
      double[][] numbers,
      @Nullable String fault) {
    this.count = vectors.size();
    this.stored = vectors.stream().mapToLong(Vector::numNonzeros).sum();
    this.length = length;
    this.fingerprint = fingerprint;
    this.numbers = numbers;
    this.fault = fault;
  }
}
