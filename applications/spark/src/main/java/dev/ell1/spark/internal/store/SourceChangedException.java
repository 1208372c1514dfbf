package dev.ell1.spark.internal.store;

import dev.ell1.input.BadInputException;

/** A lost block was recomputed, and did not come out as it was. */
public final class SourceChangedException extends BadInputException {
  private static final long serialVersionUID = 1;

  SourceChangedException(int partition) {
    super(
        "Partition "
            + partition
            + " of the matrix was recomputed, and its vectors or their order changed. Make the"
            + " source repeatable: sort within partitions after a shuffle, or checkpoint it.");
  }
}
