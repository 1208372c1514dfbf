package dev.ell1.spark;

import dev.ell1.input.BadInputException;

/** A lost block was recomputed, and did not come out as it was. */
final class SourceChangedException extends BadInputException {
  private static final long serialVersionUID = 1;

  SourceChangedException(int partition) {
    super(
        "Partition "
            + partition
            + " of the matrix was recomputed, and its vectors or their order changed. Make the"
            + " source repeatable: sort within partitions after a shuffle, or checkpoint it.");
  }
}
