package dev.ell1.regression.internal.family;

import dev.ell1.linear.Vectors;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.Loss;
import dev.ell1.regression.Family;
import dev.ell1.regression.Measure;
import dev.ell1.regression.Response;
import dev.ell1.regression.internal.CommonParameters;
import dev.ell1.table.internal.LabelText;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Two classes, of which η gives the log odds of the later; or the shares of trials that succeed.
 */
public final class LogisticFamily extends Family {
  public LogisticFamily() {
    super("logistic", "Two classes, or shares of trials from 0 to 1");
  }

  @Override
  public Loss loss(Response rows) {
    return new LogisticLoss();
  }

  @Override
  public boolean classifies() {
    return true;
  }

  @Override
  public Response read(Response written) {
    double[] values = written.values();
    long inside = Arrays.stream(values).filter(y -> y >= 0 && y <= 1).count();
    boolean mostlyInside =
        2 * inside > values.length && Arrays.stream(values).distinct().limit(3).count() == 3;
    if ((inside == values.length || mostlyInside)
        && Arrays.stream(values).anyMatch(y -> y > 0 && y < 1)) {
      return written.require(
          y -> y >= 0 && y <= 1,
          "is no share from 0 to 1, as the other values are. Divide the successes by the trials.");
    }
    Response labels = written.asClasses();
    double[] two = Arrays.stream(labels.values()).distinct().limit(2).toArray();
    return labels.require(
        code -> code == two[0] || code == two[1],
        "is a third class, of %s in all. The logistic loss takes two; give %s.",
        labels.classes().size(),
        CommonParameters.LOSS.is(multinomial().name()));
  }

  /** A lone label is 1, unless it is a usual name of the other class: 0, −1 or FALSE. */
  @Override
  public double[] data(Response rows) {
    if (rows.classes().isEmpty()) {
      return rows.values();
    }
    BigDecimal first = LabelText.value(rows.classes().get(0));
    int lone = rows.classes().size() == 1 && (first == null || first.signum() > 0) ? 1 : 0;
    return Arrays.stream(rows.values()).map(code -> code + lone).toArray();
  }

  /** A share has at least its entropy for a loss. */
  @Override
  public double leastLoss(Response rows) {
    double[] entropies =
        Arrays.stream(data(rows))
            .map(b -> b == 0 || b == 1 ? 0 : -b * Math.log(b) - (1 - b) * Math.log1p(-b))
            .toArray();
    return Vectors.dot(rows.weights(), entropies);
  }

  @Override
  public void toMeans(double[] eta, int outputs) {
    Arrays.setAll(eta, row -> 1 / (1 + Math.exp(-eta[row])));
  }

  @Override
  public List<Measure> measures() {
    return Stream.concat(multinomial().measures().stream(), Stream.of(Measure.AUC)).toList();
  }
}
