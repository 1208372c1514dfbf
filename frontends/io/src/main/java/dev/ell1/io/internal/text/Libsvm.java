package dev.ell1.io.internal.text;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.FilePlaces;
import dev.ell1.io.internal.array.Sparse;
import dev.ell1.io.internal.array.TableText;
import dev.ell1.io.internal.array.Triplets;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.Source;
import dev.ell1.linear.Field;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads LIBSVM and SVMlight text: on each line a label, then index:value for each nonzero. */
public final class Libsvm {
  /** Comments and rows of zeros, and then a label with a first pair. */
  private static final Pattern START =
      Pattern.compile(
          "\\s*+(?:(?:#.*+|[-+.\\d]\\S*+)\\s++){0,1000}?[-+.\\d][^\\s:;]*+[ \\t]++(?:qid:\\d|\\d++:[-+.\\w]++(?!\\S))");

  private final Source source;
  private final Lines lines;
  private final NumberText numbers = NumberText.withoutCommas();
  private final Triplets triplets;
  private boolean countsFromZero;
  private long lastIndex;

  private Libsvm(Source source, Lines lines) {
    this.source = source;
    this.lines = lines;
    this.triplets = new Triplets(source.label(), Field.REAL);
  }

  /** The entry in the list of formats. */
  public static final class Format extends ArrayFormat {
    public Format() {
      super("LIBSVM", List.of(), Trait.TEXT);
    }

    @Override
    public boolean recognises(Source source) throws IOException {
      String head = source.headText();
      return source.hints().delimiter() == null
          && !Set.of("csv", "tsv").contains(NamedFile.extension(source.label()))
          && head.indexOf(':') >= 0
          && START.matcher(head).lookingAt();
    }

    /** Reads the matrix with its labels, or under the name b only the labels. */
    @Override
    public Contents read(Source source) throws IOException {
      String name =
          source.choose(
              "array", new TreeMap<>(Map.of("A", "the features", "b", "the labels")), List.of("A"));
      try (Lines lines = new Lines(source.text())) {
        return new Libsvm(source, lines).read(name);
      }
    }
  }

  private Contents read(String name) throws IOException {
    DoubleStream.Builder labels = DoubleStream.builder();
    int rows = 0;
    while (lines.nextContent('#')) {
      labels.add(number(lines.wordStart(), "is not a label: one real number starts each line."));
      readPairs(rows++);
    }
    Dense b = Dense.ofVector(Field.REAL, labels.build().toArray());
    if (name.equals("b")) {
      return new Contents(b, name);
    }
    if (countsFromZero) {
      source.note("found the index 0, so counted the columns from 0.");
    } else {
      triplets.shiftLeft();
    }
    Sparse a = triplets.toSparse(rows, countsFromZero ? lastIndex + 1 : lastIndex);
    FilePlaces places =
        new FilePlaces() {
          @Override
          public OptionalInt indexBase() {
            return OptionalInt.of(countsFromZero ? 0 : 1);
          }
        };
    return new Contents(a, name, List.of(), List.of(), TableText.NONE, places, b);
  }

  private void readPairs(int row) {
    long previous = -1;
    while (lines.nextWord() && lines.text()[lines.wordStart()] != '#') {
      int colon = lines.wordStart();
      while (colon < lines.wordEnd() && lines.text()[colon] != ':') {
        colon++;
      }
      long index = lines.digits(lines.wordStart(), colon);
      if (index < 0 && lines.word().startsWith("qid:")) {
        continue;
      }
      if (index < 0 || colon == lines.wordEnd()) {
        throw refusal("is not of the form index:value.");
      }
      if (index <= previous) {
        throw refusal(
            "follows the index " + previous + ", but indices must increase along a line.");
      }
      int column = Capacity.length(source.label(), (double) index);
      triplets.add(row, column, number(colon + 1, "has no real number after its colon."), 0);
      countsFromZero |= index == 0;
      lastIndex = Math.max(lastIndex, index);
      previous = index;
    }
  }

  private double number(int from, String complaint) {
    if (!numbers.parse(lines.text(), from, lines.wordEnd()) || numbers.isComplex()) {
      throw refusal(complaint);
    }
    return numbers.re();
  }

  private BadInputException refusal(String predicate) {
    return source.refusal(lines.number(), Wording.quote(lines.word()) + " " + predicate);
  }
}
