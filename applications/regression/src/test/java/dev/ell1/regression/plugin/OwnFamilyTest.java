package dev.ell1.regression.plugin;

import static dev.ell1.input.BadInputException.check;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.prox.HuberLoss;
import dev.ell1.prox.Loss;
import dev.ell1.regression.CrossValidation;
import dev.ell1.regression.Dataset;
import dev.ell1.regression.Family;
import dev.ell1.regression.Folds;
import dev.ell1.regression.Formula;
import dev.ell1.regression.Grid;
import dev.ell1.regression.Measure;
import dev.ell1.regression.Regression;
import dev.ell1.regression.Response;
import dev.ell1.spi.Option;
import dev.ell1.table.Table;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** A family of one class, on public API alone, that uses what no built-in one does. */
class OwnFamilyTest {
  private static final Option<Double> WIDTH = Option.real("width", "(0, inf)", "Huber's delta.");

  private static final Measure SIGNS =
      new Measure(
          "signs",
          "share of right signs",
          Measure.Kind.SUCCESS_RATE,
          (family, rows) -> {
            double[] b = family.data(rows);
            return eta ->
                IntStream.range(0, b.length).filter(i -> b[i] * eta[i] > 0).count()
                    / (double) b.length;
          });

  /** Fits the change from another column, through the origin. */
  private static final class Change extends Family {
    Change() {
      super("change", "A family for tests", WIDTH);
    }

    @Override
    public Response read(Response written) {
      check(written.role("before").isPresent(), "The change needs a column for before.");
      return super.read(written).require(y -> y < 1e6, "is too large.");
    }

    @Override
    public double[] data(Response rows) {
      double[] change = rows.values();
      Vectors.axpy(-1, rows.role("before").orElseThrow().values(), change);
      return change;
    }

    @Override
    public Loss loss(Response rows) {
      return new HuberLoss(valueOf(WIDTH));
    }

    @Override
    public boolean hasIntercept() {
      return false;
    }

    @Override
    public List<Measure> measures() {
      return List.of(SIGNS, Measure.DEVIANCE);
    }
  }

  private static final Regression SHORT =
      Regression.defaults().withGrid(Grid.ofLambdas(1e3, 3, 0.1));
  private static final Regression OWN = SHORT.withFamily(new Change().withOption("width", "0.5"));
  private static final Formula AFTER = Formula.predicting("after").withRole("before", "before");

  private final double[] x = new Random(1).doubles(40, -1, 1).toArray();
  private final double[] before = new Random(2).doubles(40, 50, 90).toArray();
  private final double[] change =
      IntStream.range(0, 40).mapToDouble(i -> 3 * x[i] + (i % 7 == 0 ? x[i] * 9 : 0)).toArray();
  private final double[] after =
      IntStream.range(0, 40).mapToDouble(i -> before[i] + change[i]).toArray();

  private Table table() {
    return Table.builder("t").add("x", x).add("before", before).add("after", after).build();
  }

  @Test
  void itsFoldsAreThoseOfTheSameLossBuiltIn() {
    Folds folds = Folds.random(40, 4, 0);
    CrossValidation own = OWN.crossValidate(Dataset.of(table(), AFTER), folds);
    Dataset plain = Dataset.of(DenseMatrix.ofColumnMajor(40, 1, x), change);
    CrossValidation builtIn =
        SHORT.withFamily(Family.huber(0.5)).withIntercept(false).crossValidate(plain, folds);

    assertEquals(Status.OPTIMAL, own.status());
    assertEquals(List.of("x"), own.model().featureNames());
    assertEquals(0, own.best().intercept());
    assertArrayEquals(builtIn.meanErrors(), own.meanErrors(), 1e-4);
    assertArrayEquals(builtIn.best().coefficients(), own.best().coefficients(), 1e-3);
    assertEquals("change (0.5)", own.model().family().toString());
  }

  @Test
  void itsOwnMeasureChoosesTheGreatestShare() {
    CrossValidation found =
        OWN.withMeasure(SIGNS).crossValidate(Dataset.of(table(), AFTER), Folds.random(40, 4, 0));
    assertArrayEquals(new double[] {0, 1, 1}, found.meanErrors(), 1e-12);
    assertEquals(3, found.best().lambda());
  }

  @Test
  void whatItDoesNotTakeIsRefused() {
    Dataset data = Dataset.of(table(), AFTER);
    assertRefused("needs its option width", () -> SHORT.withFamily(new Change()).path(data));
    assertRefused("(0, inf)", () -> new Change().withOption("width", "-1"));
    assertRefused("It has width", () -> new Change().withOption("delta", "1"));
    assertRefused(
        "withFamily(logistic)",
        () -> OWN.withMeasure(Measure.AUC).crossValidate(data, Folds.random(40, 4, 0)));
    assertRefused("for before", () -> OWN.path(Dataset.of(table(), Formula.predicting("after"))));
    after[4] = 1e7;
    assertRefused(
        "t, row 5, column 'after': 1.0E7 is too large", () -> OWN.path(Dataset.of(table(), AFTER)));
  }

  private static void assertRefused(String words, Executable call) {
    String message = assertThrows(BadInputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }
}
