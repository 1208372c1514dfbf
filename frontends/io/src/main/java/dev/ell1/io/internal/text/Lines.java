package dev.ell1.io.internal.text;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.Source;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/**
 * Walks through a text line by line, and through each line word by word. It allocates nothing,
 * since a string for each line makes a large file a quarter slower.
 */
public final class Lines implements Closeable {
  /** The buffer, which holds the current line between two places. Callers only read these. */
  public char[] chars = new char[1 << 16];

  public int lineStart;
  public int lineEnd = -1;

  /** The line's number, from 1. */
  public int number;

  private final Source source;
  private final Reader in;
  private final Decimals plain = new Decimals('.');
  private int filled;
  private int start;
  private int end;

  public Lines(Source source) throws IOException {
    this.source = source;
    this.in = source.text();
  }

  /** Moves to the next line, which ends in LF, CR or both. Returns false at the end. */
  public boolean nextLine() throws IOException {
    boolean afterReturn = lineEnd >= 0 && lineEnd < filled && chars[lineEnd] == '\r';
    lineStart = Math.min(lineEnd + 1, filled);
    if (afterReturn && (lineStart < filled || refill()) && chars[lineStart] == '\n') {
      lineStart++;
    }
    int length = 0;
    do {
      length = lineBreak(lineStart + length) - lineStart;
    } while (lineStart + length == filled && refill());
    lineEnd = lineStart + length;
    end = lineStart;
    number++;
    return lineStart < filled;
  }

  private int lineBreak(int from) {
    int at = from;
    while (at < filled && chars[at] != '\n' && chars[at] != '\r') {
      at++;
    }
    return at;
  }

  /** Moves the unread text to the front, and reads more. */
  private boolean refill() throws IOException {
    if (lineStart > 0) {
      System.arraycopy(chars, lineStart, chars, 0, filled - lineStart);
      filled -= lineStart;
      lineStart = 0;
    } else if (filled == chars.length) {
      chars = Arrays.copyOf(chars, Capacity.length("A line", 1.5 * filled));
    }
    int count = in.read(chars, filled, chars.length - filled);
    filled += Math.max(count, 0);
    return count > 0;
  }

  public String line() {
    return new String(chars, lineStart, lineEnd - lineStart);
  }

  /** Moves to the first word of the next line that has one, and that is no comment. */
  boolean nextLine(char commentMark) throws IOException {
    while (nextLine()) {
      if (nextWord(commentMark)) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the line's next word. Returns false at its end, and where a comment starts. */
  boolean nextWord(char commentMark) {
    start = end;
    while (start < lineEnd && chars[start] <= ' ') {
      start++;
    }
    end = start;
    while (end < lineEnd && chars[end] > ' ') {
      end++;
    }
    return start < end && chars[start] != commentMark;
  }

  String word() {
    return new String(chars, start, end - start);
  }

  /** Returns the real number that the word is. */
  double real() {
    return real(start, end);
  }

  /** Returns the real number in a part of the line, or refuses the word. */
  private double real(int from, int to) {
    if (plain.scan(chars, from, to) == to) {
      return plain.value();
    }
    String text = new String(chars, from, to - from);
    NumberText.Value value = NumberText.WITHOUT_COMMAS.parse(text);
    if (value == null || value.isComplex()) {
      throw refusal("%s is not a real number.", Wording.quote(text));
    }
    return value.re();
  }

  /** Returns the size or index that the word is. */
  long whole() {
    return whole(end);
  }

  /** A table of coordinates that was saved in floating point has 1.0e+00 for an index. */
  private long whole(int to) {
    double value = real(start, to);
    if (!(value >= 0) || value != Math.rint(value)) {
      throw refusal("%s stands where a size or an index belongs.", Wording.quote(word()));
    }
    return (long) value;
  }

  /** Returns the index of a word index:value, and leaves the value as the word. */
  long index() {
    int colon = start;
    while (colon < end && chars[colon] != ':') {
      colon++;
    }
    if (colon == end) {
      throw refusal("%s is not of the form index:value.", Wording.quote(word()));
    }
    long index = whole(colon);
    start = colon + 1;
    return index;
  }

  boolean startsWith(String prefix) {
    return chars[start] == prefix.charAt(0) && word().startsWith(prefix);
  }

  BadInputException refusal(String sentence, Object... values) {
    return source.refusal(number, sentence, values);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
