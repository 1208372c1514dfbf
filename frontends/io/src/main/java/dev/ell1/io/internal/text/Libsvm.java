package dev.ell1.io.internal.text;

import com.google.common.collect.ImmutableMap;
import dev.ell1.io.internal.array.ArrayFormat;
import dev.ell1.io.internal.array.Contents;
import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.array.Origin;
import dev.ell1.io.internal.array.Sparse;
import dev.ell1.io.internal.array.Triplets;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.io.internal.source.NamedFile;
import dev.ell1.io.internal.source.Source;
import dev.ell1.linear.Field;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads LIBSVM and SVMlight text: on each line a label, then index:value for each nonzero. */
public final class Libsvm extends ArrayFormat {
  /** Comments and rows of zeros, and then a label with a first pair. */
  private static final Pattern START =
      Pattern.compile(
          "\\s*+(?:(?:#.*+|[-+.\\d]\\S*+)\\s++){0,1000}?[-+.\\d][^\\s:;]*+[ \\t]++(?:qid:\\d|\\d++:[-+.\\w]++(?!\\S))");

  private static final Map<String, String> PARTS =
      ImmutableMap.of("A", "the features", "b", "the labels");

  private record IndexBase(OptionalInt indexBase) implements Origin {}

  public Libsvm() {
    super("LIBSVM", List.of(), Trait.TEXT);
  }

  @Override
  public boolean recognises(Source source) throws IOException {
    String head = source.headText();
    return source.hints().delimiter == null
        && !Set.of("csv", "tsv").contains(NamedFile.extension(source.label()))
        && head.indexOf(':') >= 0
        && START.matcher(head).lookingAt();
  }

  /** Reads the matrix with its labels, or under the name b only the labels. */
  @Override
  public Contents read(Source source) throws IOException {
    String name = source.choose("array", PARTS, List.of("A"));
    Triplets triplets = new Triplets(source.label(), Field.REAL);
    DoubleStream.Builder labels = DoubleStream.builder();
    LongSummaryStatistics indices = new LongSummaryStatistics();
    try (Lines lines = new Lines(source)) {
      for (int row = 0; lines.nextLine('#'); row++) {
        labels.add(lines.real());
        for (long previous = -1; lines.nextWord('#'); ) {
          if (!lines.startsWith("qid:")) {
            long index = lines.index();
            if (index <= previous) {
              throw lines.refusal("%s follows %s, but indices must increase.", index, previous);
            }
            triplets.add(row, Capacity.length(source.label(), (double) index), lines.real(), 0);
            indices.accept(index);
            previous = index;
          }
        }
      }
    }
    Dense b = Dense.ofVector(Field.REAL, labels.build().toArray());
    if (name.equals("b")) {
      return new Contents(b, name);
    }
    int base = indices.getMin() == 0 ? 0 : 1;
    if (base == 0) {
      source.note("found the index 0, so counted the columns from 0.");
    }
    Sparse all = triplets.toSparse(b.size(), Math.max(0, indices.getMax()) + 1);
    int[] starts = Arrays.copyOfRange(all.starts(), base, all.starts().length);
    Sparse a = Sparse.wrap(Field.REAL, all.rowCount(), starts, all.rows(), all.values());
    return new Contents(
        a, name, List.of(), List.of(), new IndexBase(OptionalInt.of(base)), j -> j, b);
  }
}
