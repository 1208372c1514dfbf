package dev.ell1.jobs.internal.path;

import com.google.common.primitives.Ints;
import dev.ell1.jobs.internal.path.PathResult.Choice;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The intercepts and the selected coefficients of the chosen fits, as rows of text. */
final class ModelTable {
  private static final MathContext DIGITS = new MathContext(7);

  /** A name and then a number for each fit. */
  final List<List<String>> rows = new ArrayList<>();

  final List<String> header = new ArrayList<>(List.of("feature"));

  /** The number of selected features that did not fit in the table. */
  final int omitted;

  /** Lists the features in the data's order. Of too many, it keeps those that entered first. */
  ModelTable(PathResult result, int mostFeatures) {
    List<Choice> choices = result.shownModels();
    choices.forEach(choice -> header.add("lambda_" + choice.suffix()));
    Set<Integer> selected = new HashSet<>();
    choices.forEach(choice -> selected.addAll(Ints.asList(choice.fit().support())));
    int[] shown =
        Arrays.stream(result.entering)
            .filter(selected::contains)
            .limit(mostFeatures)
            .sorted()
            .toArray();
    omitted = selected.size() - shown.length;
    List<String> terms = result.terms(true);
    List<double[]> columns =
        choices.stream().map(choice -> PathResult.values(choice.fit(), true)).toList();
    for (int intercept = 0; intercept < terms.size(); intercept += 1 + result.names.size()) {
      for (int j : Ints.concat(new int[] {-1}, shown)) {
        int k = intercept + 1 + j;
        if (j < 0 || columns.stream().anyMatch(column -> column[k] != 0)) {
          rows.add(
              Stream.concat(
                      Stream.of(terms.get(k)), columns.stream().map(column -> format(column[k])))
                  .toList());
        }
      }
    }
  }

  /** Gives seven digits, but two after the point to a large number such as a time stamp. */
  private static String format(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal exact = new BigDecimal(value);
    int whole = exact.precision() - exact.scale();
    MathContext digits = whole > 5 && whole <= 15 ? new MathContext(whole + 2) : DIGITS;
    BigDecimal rounded = exact.round(digits).stripTrailingZeros();
    return whole > -5 && whole <= 15
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }
}
