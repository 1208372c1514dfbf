package dev.ell1.regression;

import dev.ell1.regression.internal.encoding.Encoding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What all the fits of a path need in order to read new rows and to name their predictions.
 *
 * @param target the heading of the response, or ""
 * @param offsets the heading of the offsets; "" if they had none; null if there were no offsets
 * @param fills whether the training filled missing cells
 * @param means the training mean of each feature
 */
record Schema(
    Family family,
    String target,
    List<String> classes,
    Encoding encoding,
    @Nullable String offsets,
    boolean fills,
    List<Double> means) {}
