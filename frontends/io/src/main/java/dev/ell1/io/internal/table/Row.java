package dev.ell1.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The cells of one line of a table. */
public record Row(int line, List<Cell> cells) {
  /** Excel's errors start with the comment mark. */
  private static final Pattern ERROR = Pattern.compile("#(?:N/?[AVBD]|[\\p{Lu}/0]+[!?]|#{3,}$)");

  /** Returns a cell, which is empty past the end of the row. */
  Cell cell(int j) {
    return j < size() ? cells.get(j) : Cell.EMPTY;
  }

  /** Returns the first cell that is not empty. */
  Cell lead() {
    return cell(indent());
  }

  /** Returns the cells without the # or % that the first starts with. */
  Row unmarked(boolean markIsNoCell, Set<String> missingMarks) {
    Cell first = Cell.of(cell(0).text().substring(1), Cell.Form.BARE, missingMarks);
    List<Cell> rest = new ArrayList<>(cells);
    rest.set(0, first);
    return new Row(line, rest.subList(markIsNoCell && first.isEmpty() ? 1 : 0, size()));
  }

  int size() {
    return cells.size();
  }

  /** Returns the number of cells up to the last that is not empty. */
  int used() {
    int used = size();
    while (used > 0 && cell(used - 1).isEmpty()) {
      used--;
    }
    return used;
  }

  /** Returns the number of cells that are not empty. */
  int filled() {
    return size() - (int) cells.stream().filter(Cell::isEmpty).count();
  }

  /** Returns the number of empty cells at the start. */
  int indent() {
    return (int) cells.stream().takeWhile(Cell::isEmpty).count();
  }

  /** Returns true for a row without content. A lone "" is how pandas writes a missing value. */
  public boolean isBlank() {
    return used() == 0 && !(size() == 1 && cell(0).isQuoted());
  }

  /** Returns true for a row that starts as a comment does. */
  boolean isMarked() {
    String text = cell(0).form() == Cell.Form.BARE ? cell(0).text() : "";
    return text.startsWith("%") || (text.startsWith("#") && !ERROR.matcher(text).lookingAt());
  }

  public boolean hasNumber() {
    return any(Cell::isNumber);
  }

  boolean any(Predicate<Cell> test) {
    return cells.stream().anyMatch(test);
  }
}
