package dev.ell1.regression;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.algebra.Compensated;
import dev.ell1.internal.text.Wording;
import dev.ell1.linear.Column;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.MultiColumnOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Loss;
import dev.ell1.prox.Penalty;
import dev.ell1.regression.internal.design.Design;
import dev.ell1.regression.internal.design.RowSubset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The response of all rows, in the form that a family's loss takes. */
final class PreparedResponse {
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

  private final Response read;

  PreparedResponse(Dataset data, Family family, boolean intercept) {
    Response given = family.read(data.response);
    this.family = family;
    this.weights = data.scaledWeights();
    this.values = given.values();
    this.classes = given.classes();
    this.outputs = family.outputCount(classes.size());
    check(
        classes.size() != 1,
        "The response has only the class %s, so there is no optimum.",
        Wording.sample(classes));
    check(
        classes.size() <= Math.max(3, values.length / 2),
        "The response has %s different values in %s rows, which are too many for classes. Is it continuous?",
        classes.size(),
        values.length);
    check(
        data.offsets == null || outputs == 1,
        classes.isEmpty()
            ? "The %s loss takes no offsets for several responses."
            : "An offset adds the same to every class, so the %s loss takes none.",
        family.name());
    this.offsets = family.isResidual() ? null : data.offsets;
    this.origin = family.isResidual() ? shift(data.offsets, intercept) : 0;
    this.read = given.withValues(values);
  }

  /** Returns some rows, with their weights. */
  Response of(RowSubset rows) {
    return read.on(rows);
  }

  /** Returns the root mean square of the deviations of continuous responses, or else 0. */
  double deviation(Design design) {
    SeveralResponses several = family instanceof SeveralResponses own ? own : null;
    if (!(several == null ? family : several.single).isResidual()) {
      return 0;
    }
    double[] norms =
        (several == null ? Stream.of(values) : several.columns(read))
            .mapToDouble(column -> Vectors.norm(design.rightHandSide(column)))
            .toArray();
    return Vectors.norm(norms) / Math.sqrt(design.rows().totalWeight() * norms.length);
  }

  /** Returns the problem of some rows, given their matrix. */
  Problem problem(LinearOperator a, RowSubset rows, Penalty penalty) {
    LinearOperator acting = outputs == 1 ? a : new MultiColumnOperator(a, outputs);
    return Problem.composite(acting, family.data(of(rows)), loss(rows), penalty);
  }

  /** Returns the loss on some rows, with their weights, offsets and response. */
  Loss loss(RowSubset rows) {
    Loss loss = family.lossOn(of(rows));
    return offsets == null ? loss : loss.withOffsets(rows.gather(offsets));
  }

  /** Refuses training rows on which the loss keeps falling as an intercept goes to −∞. */
  void checkHasOptimum(RowSubset rows, String subject, String wayOut) {
    check(rows.count() > 0, "%s have no positive weight.%s", subject, wayOut);
    String absent = of(rows).absentClass().orElse(null);
    check(
        absent == null, "%s lack the class %s, so there is no optimum.%s", subject, absent, wayOut);
    String zeros = family.zeros().orElse(null);
    check(
        zeros == null || Arrays.stream(rows.gather(values)).anyMatch(y -> y != 0),
        "%s have only %s, so there is no optimum.%s",
        subject,
        zeros,
        wayOut);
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
    double[] low = new double[values.length];
    if (given != null) {
      Compensated.addTo(-1, Column.dense(given), values, low);
    }
    Arrays.setAll(values, row -> (values[row] - median) + low[row]);
    return median;
  }
}
