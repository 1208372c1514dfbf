package dev.ell1.regression;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How the training rows were read from their file, so that new rows can be read alike.
 *
 * @param version that of the model's file; in version 1, a quoted "NA" is a gap in a category too
 * @param indexBase the index of the first feature in a LIBSVM file
 * @param missingMarks what the user named as gaps, if anything
 */
record Reading(int version, OptionalInt indexBase, Optional<List<String>> missingMarks) {
  static final Reading CURRENT =
      new Reading(ModelFile.VERSION, OptionalInt.empty(), Optional.empty());
}
