package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.internal.text.Wording;
import dev.ell1.prox.Loss;
import dev.ell1.prox.MultinomialLoss;
import dev.ell1.regression.internal.design.Rounded;
import dev.ell1.regression.internal.design.RowSubset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The response of all rows, in the form that a family's loss takes. */
final class Response {
  /** The rows whose median becomes the origin. Any typical value would do. */
  private static final int ORIGIN_SAMPLE = 101;

  final Family family;

  /** The classes in their order, or none. */
  final List<String> classes;

  /** The number of values of η in a row. */
  final int outputs;

  /** The row weights, which sum to the number of rows. */
  final double[] weights;

  /** The index of the class, the count, or y − offset − origin. */
  final double[] values;

  /** What was taken off a continuous response, so that a time stamp keeps its digits. */
  final double origin;

  /** The offsets, unless they were taken off the values. */
  final double @Nullable [] offsets;

  Response(Dataset data, Family family, boolean intercept) {
    Target target = family.classifies() ? data.target.asClasses() : data.target;
    this.family = family;
    this.weights = data.scaledWeights();
    this.values = target.values.clone();
    check(
        family.classifies() || target.levels.isEmpty(),
        "The response is text (%s), which the %s loss cannot fit. Give --loss %s.",
        Wording.sample(target.levels),
        family.name(),
        target.levels.size() == 2 ? "logistic" : "multinomial");
    check(
        data.offsets == null || family.link != Family.Link.SOFTMAX,
        "An offset adds the same to every class, so the multinomial loss takes none.");
    this.classes = family.classifies() ? checkedClasses(target) : List.of();
    this.outputs = family.outputs(classes.size());
    boolean continuous = family.link == Family.Link.IDENTITY;
    this.offsets = continuous ? null : data.offsets;
    this.origin = continuous ? shift(data.offsets, intercept) : 0;
    for (int row = 0; family.link == Family.Link.LOG && row < values.length; row++) {
      if (values[row] < 0) {
        throw new BadInputException(
            "%s: %s is negative, but the poisson loss takes counts."
                .formatted(target.places.apply(row), values[row]));
      }
    }
  }

  /** Returns b on some rows. */
  double[] on(RowSubset rows) {
    double[] b = rows.gather(values);
    return family.loss(classes.size()) instanceof MultinomialLoss loss
        ? loss.indicators(Arrays.stream(b).mapToInt(code -> (int) code).toArray())
        : b;
  }

  /** Returns the loss on some rows, with their weights, offsets and response. */
  Loss loss(RowSubset rows) {
    Loss loss = family.loss(classes.size());
    if (Arrays.stream(rows.weights()).anyMatch(weight -> weight != 1)) {
      loss = loss.withRowWeights(rows.weights());
    }
    if (offsets != null) {
      loss = loss.withOffsets(rows.gather(offsets));
    }
    return loss.withResponse(on(rows), rows.count());
  }

  /** Returns a class that has no weight in some rows, or null if each class has. */
  @Nullable String absentClass(RowSubset rows) {
    if (classes.isEmpty()) {
      return null;
    }
    boolean[] present = new boolean[classes.size()];
    for (double code : rows.gather(values)) {
      present[(int) code] = true;
    }
    int absent = IntStream.range(0, present.length).filter(k -> !present[k]).findFirst().orElse(-1);
    return absent < 0 ? null : Wording.quote(classes.get(absent));
  }

  /** Refuses training rows on which the loss keeps falling as an intercept goes to −∞. */
  void checkHasOptimum(RowSubset rows, String subject, String wayOut) {
    check(rows.count() > 0, "%s have no positive weight.%s", subject, wayOut);
    String absent = absentClass(rows);
    check(
        absent == null, "%s lack the class %s, so there is no optimum.%s", subject, absent, wayOut);
    check(
        family.link != Family.Link.LOG || Arrays.stream(rows.gather(values)).anyMatch(y -> y > 0),
        "%s have only counts of 0, so there is no optimum.%s",
        subject,
        wayOut);
  }

  private List<String> checkedClasses(Target target) {
    List<String> labels = target.levels;
    check(
        labels.size() > 1,
        "The response has only the class %s, so there is no optimum.",
        Wording.sample(labels));
    if (family.link == Family.Link.LOGIT && labels.size() > 2) {
      int third = thirdClassRow();
      throw new BadInputException(
          "%s: %s is a third class, of %s in all. The logistic loss takes two; give --loss multinomial."
              .formatted(
                  target.places.apply(third),
                  Wording.quote(labels.get((int) values[third])),
                  labels.size()));
    }
    check(
        labels.size() <= Math.max(3, values.length / 2),
        "The response has %s different values in %s rows, which are too many for classes. Is it continuous?",
        labels.size(),
        values.length);
    return labels;
  }

  private int thirdClassRow() {
    double second =
        Arrays.stream(values).filter(code -> code != values[0]).findFirst().orElseThrow();
    return IntStream.range(0, values.length)
        .filter(row -> values[row] != values[0] && values[row] != second)
        .findFirst()
        .orElseThrow();
  }

  /** Takes the offsets and a typical value off the values, with one rounding, and returns it. */
  private double shift(double @Nullable [] given, boolean intercept) {
    int[] weighted = IntStream.range(0, values.length).filter(row -> weights[row] > 0).toArray();
    double[] sample = new double[Math.min(ORIGIN_SAMPLE, weighted.length)];
    for (int k = 0; k < sample.length; k++) {
      int row = weighted[(int) ((long) k * weighted.length / sample.length)];
      sample[k] = values[row] - (given == null ? 0 : given[row]);
    }
    Arrays.sort(sample);
    double median = intercept ? sample[sample.length / 2] : 0;
    for (int row = 0; row < values.length; row++) {
      Rounded net = Rounded.sum(values[row], given == null ? 0 : -given[row]);
      values[row] = (net.value() - median) + net.error();
    }
    return median;
  }
}
