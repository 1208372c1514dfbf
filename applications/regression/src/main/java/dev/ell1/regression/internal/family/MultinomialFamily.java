package dev.ell1.regression.internal.family;

import dev.ell1.prox.Loss;
import dev.ell1.prox.MultinomialLoss;
import dev.ell1.regression.Family;
import dev.ell1.regression.Measure;
import dev.ell1.regression.Response;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Any number of classes, each with its own η. */
public final class MultinomialFamily extends Family {
  public MultinomialFamily() {
    super("multinomial", "Any number of classes");
  }

  @Override
  public Loss loss(Response rows) {
    return new MultinomialLoss(rows.classes().size());
  }

  @Override
  public boolean classifies() {
    return true;
  }

  @Override
  public Response read(Response written) {
    Response labels = written.asClasses();
    return labels.require(
        code -> labels.classes().size() > 1,
        "is the only class, but the multinomial loss needs two or more.");
  }

  @Override
  public int outputCount(int classes) {
    return classes;
  }

  @Override
  public double[] data(Response rows) {
    int[] codes = Arrays.stream(rows.values()).mapToInt(code -> (int) code).toArray();
    return new MultinomialLoss(rows.classes().size()).indicators(codes);
  }

  @Override
  public void toMeans(double[] eta, int outputs) {
    for (int row = 0; row < eta.length; row += outputs) {
      double largest = Arrays.stream(eta, row, row + outputs).max().orElseThrow();
      double sum = 0;
      for (int k = row; k < row + outputs; k++) {
        eta[k] = Math.exp(eta[k] - largest);
        sum += eta[k];
      }
      for (int k = row; k < row + outputs; k++) {
        eta[k] /= sum;
      }
    }
  }

  @Override
  public List<Measure> measures() {
    return Stream.concat(super.measures().stream(), Stream.of(Measure.ERROR_RATE)).toList();
  }
}
