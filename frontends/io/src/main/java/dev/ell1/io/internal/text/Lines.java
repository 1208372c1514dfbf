package dev.ell1.io.internal.text;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.source.Source;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;

/** Walks through a text line by line, and through each line word by word. */
final class Lines implements Closeable {
  private final Source source;
  private final BufferedReader in;
  private final Decimals plain = new Decimals('.');
  private String text = "";
  private int start;
  private int end;
  private int number;

  Lines(Source source) throws IOException {
    this.source = source;
    this.in = source.text();
  }

  /** Moves to the first word of the next line that has one, and that is no comment. */
  boolean nextLine(char commentMark) throws IOException {
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      text = line;
      end = 0;
      number++;
      if (nextWord(commentMark)) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the line's next word. Returns false at its end, and where a comment starts. */
  boolean nextWord(char commentMark) {
    start = end;
    while (start < text.length() && text.charAt(start) <= ' ') {
      start++;
    }
    end = start;
    while (end < text.length() && text.charAt(end) > ' ') {
      end++;
    }
    return start < end && text.charAt(start) != commentMark;
  }

  /** Returns the line's number, from 1. */
  int number() {
    return number;
  }

  String word() {
    return text.substring(start, end);
  }

  /** Returns the real number that the word is. */
  double real() {
    return real(start, end);
  }

  /** Returns the real number in a part of the line, or refuses the word. */
  private double real(int from, int to) {
    if (plain.scan(text, from, to) == to) {
      return plain.value();
    }
    NumberText.Value value = NumberText.WITHOUT_COMMAS.parse(text.substring(from, to));
    if (value == null || value.isComplex()) {
      throw refusal("%s is not a real number.", Wording.quote(text.substring(from, to)));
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
    int colon = text.indexOf(':', start);
    if (colon < 0 || colon >= end) {
      throw refusal("%s is not of the form index:value.", Wording.quote(word()));
    }
    long index = whole(colon);
    start = colon + 1;
    return index;
  }

  boolean startsWith(String prefix) {
    return text.startsWith(prefix, start);
  }

  BadInputException refusal(String sentence, Object... values) {
    return source.refusal(number, sentence, values);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
