package dev.ell1.io.internal.text;

import dev.ell1.io.internal.source.Capacity;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/** Walks through a text line by line, and through each line word by word, without allocating. */
public final class Lines implements Closeable {
  private final Reader in;
  private char[] text = new char[1 << 16];
  private int filled;
  private int next;
  private int lineStart;
  private int lineEnd;
  private int wordStart;
  private int wordEnd;
  private int number;
  private boolean afterReturn;

  public Lines(Reader in) {
    this.in = in;
  }

  /** Moves to the next line, which ends in LF, CR or both. Returns false at the end. */
  public boolean nextLine() throws IOException {
    if (afterReturn && (next < filled || refill()) && text[next] == '\n') {
      next++;
    }
    int length = 0;
    do {
      length = lineBreak(next + length) - next;
    } while (next + length == filled && refill());
    if (next == filled) {
      return false;
    }
    lineStart = next;
    lineEnd = next + length;
    wordEnd = lineStart;
    afterReturn = lineEnd < filled && text[lineEnd] == '\r';
    next = Math.min(lineEnd + 1, filled);
    number++;
    return true;
  }

  private int lineBreak(int from) {
    int at = from;
    while (at < filled && text[at] != '\n' && text[at] != '\r') {
      at++;
    }
    return at;
  }

  /** Moves the unread text to the front, and reads more. */
  private boolean refill() throws IOException {
    if (next > 0) {
      System.arraycopy(text, next, text, 0, filled - next);
      filled -= next;
      next = 0;
    } else if (filled == text.length) {
      text = Arrays.copyOf(text, Capacity.length("A line", 1.5 * filled));
    }
    int count = in.read(text, filled, text.length - filled);
    filled += Math.max(count, 0);
    return count > 0;
  }

  /** Moves to the line's next word. One that opens with a quotation mark runs to the next. */
  public boolean nextWord() {
    int at = wordEnd;
    while (at < lineEnd && text[at] <= ' ') {
      at++;
    }
    wordStart = at;
    if (at < lineEnd && text[at] == '"') {
      do {
        at++;
      } while (at < lineEnd && text[at] != '"');
    }
    while (at < lineEnd && text[at] > ' ') {
      at++;
    }
    wordEnd = at;
    return wordStart < wordEnd;
  }

  /** Moves to the first word of the next line that is neither blank nor a comment. */
  public boolean nextContent(char commentMark) throws IOException {
    while (nextLine()) {
      if (nextWord() && text[wordStart] != commentMark) {
        return true;
      }
    }
    return false;
  }

  /** Returns the line's number, from 1. */
  public int number() {
    return number;
  }

  /** Returns the buffer that holds the word. */
  public char[] text() {
    return text;
  }

  public int lineStart() {
    return lineStart;
  }

  public int lineEnd() {
    return lineEnd;
  }

  public int wordStart() {
    return wordStart;
  }

  public int wordEnd() {
    return wordEnd;
  }

  public String word() {
    return new String(text, wordStart, wordEnd - wordStart);
  }

  /** Returns the line, cut to the given length. */
  public String line(int longest) {
    return new String(text, lineStart, Math.min(longest, lineEnd - lineStart));
  }

  /**
   * Returns the value of the digits in a part of the buffer, or -1 unless there are only digits.
   */
  public long digits(int from, int to) {
    long value = 0;
    for (int at = from; at < to; at++) {
      if (text[at] < '0' || text[at] > '9' || value > Long.MAX_VALUE / 100) {
        return -1;
      }
      value = 10 * value + (text[at] - '0');
    }
    return from < to ? value : -1;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
