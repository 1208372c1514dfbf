package dev.ell1.io.internal.table;

import dev.ell1.io.internal.array.Contents;
import java.util.Map;

/**
 * A table as it was read.
 *
 * @param numbers with NaN for each cell that is text or missing
 * @param texts the cells that are not numbers, by the index of their column
 * @param rowNamesHeading what the header has above the row names
 * @param fromOctave true for a variable in Octave's text format
 */
public record ParsedTable(
    Contents numbers, Map<Integer, TextCells> texts, String rowNamesHeading, boolean fromOctave) {

  /** Makes a table of numbers alone. */
  public ParsedTable(Contents numbers) {
    this(numbers, Map.of(), "", false);
  }
}
