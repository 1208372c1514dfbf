package dev.ell1.io.internal.table;

import dev.ell1.io.internal.array.Contents;

/**
 * A table as it was read.
 *
 * @param fromOctave true for a variable in Octave's text format
 */
public record ParsedTable(Contents contents, boolean fromOctave) {}
