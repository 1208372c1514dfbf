package dev.ell1.io.internal.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks the rows of a sheet and the cells of each, with the values that they hold. */
public final class Worksheet implements Closeable {
  /** What a cell holds. */
  public enum Kind {
    /** Written with a decimal point whatever the locale. */
    NUMBER,
    /** Also a date, a truth value, an error or nothing. */
    TEXT,
    /** A formula without a value. */
    UNCALCULATED
  }

  /** A cell, with the index of its column from 0. */
  public record Cell(int column, Kind kind, String value, boolean hasFormula) {}

  private static final int MOST_COLUMNS = 1 << 14;
  private static final int LETTERS = 26;

  private final XmlPart xml;
  private final List<String> strings;
  private final Dates dates;
  private int row;
  private boolean hidden;
  private int column;

  Worksheet(XmlPart xml, List<String> strings, Dates dates) {
    this.xml = xml;
    this.strings = strings;
    this.dates = dates;
  }

  /** Moves to the next row that the file lists. One without a number follows the one before. */
  public boolean nextRow() throws IOException {
    while (xml.nextIn("sheetData")) {
      if (xml.is("row")) {
        String number = xml.attribute("r");
        int next = number.isEmpty() ? row + 1 : Integer.parseInt(number);
        if (next <= row) {
          throw new IOException("the rows of a sheet are out of order");
        }
        row = next;
        hidden = xml.isSet("hidden");
        column = -1;
        return true;
      }
    }
    return false;
  }

  /** Returns the next cell that the row lists, or null. */
  public @Nullable Cell nextCell() throws IOException {
    while (xml.nextIn("row")) {
      if (xml.is("c")) {
        moveTo(xml.attribute("r"));
        return readCell(xml.attribute("t"), xml.attribute("s"));
      }
    }
    return null;
  }

  private void moveTo(String address) throws IOException {
    int number = 0;
    for (int at = 0;
        at < address.length() && address.charAt(at) >= 'A' && number <= MOST_COLUMNS;
        at++) {
      number = LETTERS * number + Character.toUpperCase(address.charAt(at)) - 'A' + 1;
    }
    int next = address.isEmpty() ? column + 1 : number - 1;
    if (next <= column || next >= MOST_COLUMNS) {
      throw new IOException("the cells in row " + row + " of a sheet are out of order");
    }
    column = next;
  }

  private Cell readCell(String type, String style) throws IOException {
    boolean formula = false;
    String value = "";
    while (xml.nextIn("c")) {
      if (xml.is("f")) {
        formula = true;
      } else if (xml.is("v")) {
        value = xml.text().strip();
      } else if (xml.is("is")) {
        value = xml.richText();
      }
    }
    Kind kind = Kind.TEXT;
    boolean numeric = type.isEmpty() || type.equals("n");
    if (value.isEmpty()) {
      // The empty string is a value that a formula may have.
      kind = formula && numeric ? Kind.UNCALCULATED : Kind.TEXT;
    } else if (type.equals("s")) {
      value = strings.get(Integer.parseInt(value));
    } else if (type.equals("b")) {
      value = value.equals("1") || value.equals("true") ? "TRUE" : "FALSE";
    } else if (numeric && !style.isEmpty() && dates.isDate(Integer.parseInt(style))) {
      value = dates.text(Double.parseDouble(value));
    } else if (numeric) {
      kind = Kind.NUMBER;
    }
    return new Cell(column, kind, value, formula);
  }

  /** Returns the number of the row, from 1. */
  public int row() {
    return row;
  }

  public boolean isRowHidden() {
    return hidden;
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
