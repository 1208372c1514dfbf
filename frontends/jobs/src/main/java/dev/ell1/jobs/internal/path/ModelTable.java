package dev.ell1.jobs.internal.path;

import dev.ell1.jobs.internal.path.PathResult.Choice;
import dev.ell1.regression.Fit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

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
    boolean[] selected = new boolean[result.names.size()];
    choices.forEach(
        choice -> Arrays.stream(choice.fit().support()).forEach(j -> selected[j] = true));
    int[] all = Arrays.stream(result.entering).filter(j -> selected[j]).toArray();
    int[] shown = Arrays.stream(all).limit(mostFeatures).sorted().toArray();
    this.omitted = all.length - shown.length;
    for (int output = 0; output < result.outputs(); output++) {
      List<Fit> fits = new ArrayList<>();
      for (Choice choice : choices) {
        fits.add(choice.fit().output(output));
      }
      add(result.term(output, PathResult.INTERCEPT), fits.size(), k -> fits.get(k).intercept());
      List<double[]> slopes = fits.stream().map(Fit::coefficients).toList();
      for (int j : shown) {
        if (slopes.stream().anyMatch(beta -> beta[j] != 0)) {
          add(result.term(output, result.names.get(j)), fits.size(), k -> slopes.get(k)[j]);
        }
      }
    }
  }

  private void add(String name, int count, IntToDoubleFunction value) {
    List<String> row = new ArrayList<>(List.of(name));
    IntStream.range(0, count).mapToDouble(value).mapToObj(ModelTable::format).forEach(row::add);
    rows.add(row);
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
