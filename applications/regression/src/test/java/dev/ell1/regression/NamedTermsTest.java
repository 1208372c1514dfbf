package dev.ell1.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Matrix;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Loss;
import dev.ell1.prox.Penalty;
import dev.ell1.table.Table;
import dev.ell1.term.Terms;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamedTermsTest {
  private static final int M = 60;
  private static final int N = 6;

  private final Random random = new Random(3);
  private final double[] entries = random.doubles(M * N, -1, 1).toArray();
  private final Matrix x = DenseMatrix.ofColumnMajor(M, N, entries);
  private final double[] signal = x.apply(new double[] {2, -1.5, 0, 0, 0, 0});
  private final double[] y =
      Arrays.stream(signal).map(eta -> 5 + eta + 0.2 * random.nextGaussian()).toArray();
  private final double[] times =
      Arrays.stream(signal)
          .map(eta -> Math.ceil(4 * random.nextExponential() / Math.exp(eta)))
          .toArray();
  private final double[] events = random.ints(M, 0, 4).mapToDouble(k -> Math.min(1, k)).toArray();
  private final double[] strata = random.ints(M, 0, 2).asDoubleStream().toArray();
  private final double[] weights = random.doubles(M, 1, 3).toArray();

  private Response lifetimes(Family cox) {
    return cox.read(
        Response.of(times)
            .withRole("event", Response.of(events))
            .withRole("strata", Response.of(strata)));
  }

  private static Table column(double[] values) {
    return Table.builder("t").add("", values).build();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theCoxLossIsThePartialLikelihoodAtAnyOffset(boolean efron) {
    double expected = 0;
    for (int i = 0; i < M; i++) {
      double atRisk = 0;
      double dying = 0;
      double deaths = 0;
      int tied = 0;
      int before = 0;
      for (int j = 0; j < M; j++) {
        double risk =
            strata[j] == strata[i] && times[j] >= times[i] ? weights[j] * Math.exp(signal[j]) : 0;
        atRisk += risk;
        if (risk > 0 && times[j] == times[i] && events[j] == 1) {
          dying += risk;
          deaths += weights[j];
          tied++;
          before += j < i ? 1 : 0;
        }
      }
      expected +=
          events[i] == 0
              ? 0
              : deaths / tied * Math.log(atRisk - (efron ? dying * before / tied : 0))
                  - weights[i] * signal[i];
    }
    Family cox = Family.named(efron ? "cox" : "cox:ties=breslow");
    Loss loss = cox.loss(lifetimes(cox)).withRowWeights(weights).withResponse(times, M);
    assertEquals(expected, loss.value(Arrays.stream(signal).map(eta -> -eta).toArray()), 1e-10);
    assertEquals(
        expected, loss.value(Arrays.stream(signal).map(eta -> -eta - 5000).toArray()), 1e-8);
  }

  @Test
  void concordanceCountsThePairsWhoseOrderIsKnown() {
    double[] eta = Arrays.stream(signal).map(Math::rint).toArray();
    double agreeing = 0;
    double pairs = 0;
    for (int i = 0; i < M; i++) {
      for (int j = 0; j < M; j++) {
        if (events[i] == 1
            && strata[i] == strata[j]
            && (times[j] > times[i] || (times[j] == times[i] && events[j] == 0))) {
          pairs++;
          agreeing += (1 + Math.signum(eta[i] - eta[j])) / 2;
        }
      }
    }
    Family cox = Family.named("cox");
    assertEquals(
        agreeing / pairs,
        cox.measures().get(1).scoring.on(cox, lifetimes(cox)).applyAsDouble(eta),
        1e-12);
  }

  @Test
  void aCoxPathTakesUnpenalisedFeaturesAndFarOrigins() {
    double[] shifted = entries.clone();
    Arrays.setAll(shifted, k -> entries[k] + (k < M ? 1e6 : 0));
    Regression cox =
        Regression.defaults()
            .withFamily(Family.named("cox"))
            .withPenaltyWeights(0, 1, 1, 1, 1, 1)
            .withGrid(Grid.ofLambdas(5, 1, 0));
    LassoPath plain = cox.path(Dataset.of(x, times).withRole("event", column(events)));
    Matrix far = DenseMatrix.ofColumnMajor(M, N, shifted);
    LassoPath moved = cox.path(Dataset.of(far, times).withRole("event", column(events)));
    assertEquals(List.of(Status.OPTIMAL, Status.OPTIMAL), List.of(plain.status(), moved.status()));
    assertEquals(0, plain.fits().get(1).intercept());
    assertArrayEquals(plain.fits().get(1).coefficients(), moved.fits().get(1).coefficients(), 1e-6);
    assertTrue(
        Arrays.stream(moved.model().predict(far).means())
            .allMatch(risk -> risk > 1e-3 && risk < 1e3));
  }

  @Test
  void anUnpenalisedFeatureThatOrdersTheTimesHasNoOptimum() {
    double[] order = {4, 3, 2, 1};
    Dataset data =
        Dataset.of(DenseMatrix.ofColumnMajor(4, 1, order), new double[] {1, 2, 3, 4})
            .withRole("event", column(new double[] {1, 1, 0, 1}));
    Regression cox =
        Regression.defaults().withFamily(Family.named("cox")).withGrid(Grid.ofLambdas(0));
    assertRefused(
        "no optimum", () -> cox.withPenaltyWeights(0).withGrid(Grid.automatic()).path(data));
    assertEquals(Status.NO_OPTIMUM, cox.path(data).status());
  }

  /** With one 0/1 feature and no penalty, each of these fits the two means. */
  @ParameterizedTest
  @ValueSource(strings = {"gamma", "tweedie", "tweedie:power=1.05", "logistic"})
  void aSaturatedModelFitsTheMeans(String loss) {
    double unit = loss.equals("logistic") ? 1 : 1e7;
    Matrix arm = DenseMatrix.ofColumnMajor(4, 1, new double[] {0, 0, 1, 1});
    double least = loss.equals("gamma") ? 0.1 : 0;
    Dataset data =
        Dataset.of(arm, new double[] {least * unit, (0.4 - least) * unit, 0.5 * unit, 0.9 * unit})
            .withRowWeights(new double[] {1, 1, 3, 1});
    LassoPath path =
        Regression.defaults().withFamily(Family.named(loss)).withGrid(Grid.ofLambdas(0)).path(data);
    assertEquals(Status.OPTIMAL, path.status());
    assertArrayEquals(
        new double[] {0.2 * unit, 0.2 * unit, 0.6 * unit, 0.6 * unit},
        path.model().at("last").predict(arm).means(),
        1e-4 * unit);
  }

  /** For A = I, MCP is the firm threshold, and SCAD has Fan and Li's rule. */
  @Test
  void concavePenaltiesHaveTheirThresholds() {
    double[] b = {0.5, -1.5, 2.5, 9};
    for (String name : List.of("mcp", "scad:gamma=3")) {
      Penalty penalty =
          Terms.installed().penalty(name).on(Groups.singletons(Field.REAL, 4).times(1), 1, 1);
      Problem problem = Problem.lasso(Operators.identity(4), b, 1).withPenalty(penalty);
      Solution solution = Solvers.installed().solve(problem);
      assertEquals(Status.STATIONARY, solution.status());
      assertArrayEquals(
          name.equals("mcp") ? new double[] {0, -0.75, 2.25, 9} : new double[] {0, -0.5, 2, 9},
          solution.x(),
          1e-3);
      assertTrue(
          Certificate.of(problem, new double[] {0, -0.5, 1.5, 8}, solution.y()).gap() > 0.01);
      assertEquals(
          Status.ITERATION_LIMIT,
          Solvers.installed().solve(problem, Settings.defaults().withMaxIterations(3)).status());
    }
  }

  @Test
  void mcpAndRelaxingBothReachLeastSquaresOnAClearSupport() {
    double inf = Double.POSITIVE_INFINITY;
    Dataset data = Dataset.of(x, y);
    Regression lasso = Regression.defaults().withGrid(Grid.ofAlphas(5, 0.2));
    double[] oracle =
        lasso.withPenaltyWeights(0, 0, inf, inf, inf, inf).path(data).fits().get(1).coefficients();
    LassoPath mcp = lasso.withPenalty(Terms.installed().penalty("mcp")).path(data);
    assertEquals(
        List.of(Status.STATIONARY, Status.STATIONARY),
        mcp.fits().stream().map(Fit::status).toList());
    assertArrayEquals(oracle, mcp.fits().get(1).coefficients(), 1e-3);
    Fit relaxed = lasso.withRelaxing(true).crossValidate(data, Folds.random(M, 4, 0)).best();
    assertEquals(0, relaxed.gamma());
    assertArrayEquals(oracle, relaxed.coefficients(), 1e-3);
  }

  @Test
  void aConcavePathEndsBeforeTheClassesSeparate() {
    Dataset data = Dataset.of(x, Arrays.stream(signal).map(Math::signum).toArray());
    CrossValidation validation =
        Regression.defaults()
            .withFamily(Family.logistic())
            .withPenalty(Terms.installed().penalty("mcp:gamma=20"))
            .withGrid(Grid.geometric(20, 0.01))
            .crossValidate(data, Folds.random(M, 3, 0));
    assertEquals(Status.STATIONARY, validation.status());
    assertTrue(validation.path().fits().size() < 20);
    assertEquals(validation.path().fits().size(), validation.meanErrors().length);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void heldOutPredictionsHaveTheValidationError(boolean relaxed) {
    Dataset data = Dataset.of(x, y).withOffsets(weights);
    Folds folds = Folds.random(M, 5, 1);
    Regression regression =
        Regression.defaults().withGrid(Grid.geometric(8, 0.05)).withRelaxing(relaxed);
    CrossValidation validation = regression.crossValidate(data, folds);
    double distance = Vectors.distance(y, validation.heldOut().means());
    assertEquals(
        Arrays.stream(validation.meanErrors()).min().orElseThrow(), distance * distance / M, 1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"squared", "huber:delta=1", "poisson", "cox"})
  void aSplitPredictsAsAFitOnItsTrainingRowsDoes(String loss) {
    Matrix stamped =
        DenseMatrix.ofColumnMajor(
            M,
            N,
            IntStream.range(0, M * N).mapToDouble(k -> entries[k] + (k < M ? 40 : 0)).toArray());
    int[] early = IntStream.range(0, M).map(i -> i < 30 ? 1 : i < 40 ? -1 : 0).toArray();
    int[] late = IntStream.range(0, M).map(i -> i < 40 ? 1 : -1).toArray();
    Dataset all = Dataset.of(stamped, times);
    Dataset data = loss.equals("cox") ? all.withRole("event", column(events)) : all;
    Regression regression =
        Regression.defaults()
            .withFamily(Family.named(loss))
            .withGrid(Grid.ofAlphas(0.05))
            .withSettings(Settings.defaults().withTolerance(1e-12));

    double[] found = regression.crossValidate(data, Folds.ofSplits(early, late)).heldOut().means();

    double[] trained = IntStream.of(late).mapToDouble(role -> Math.max(0, role)).toArray();
    double[] expected =
        regression.path(data.withRowWeights(trained)).model().predict(stamped).means();
    for (int i = 0; i < M; i++) {
      assertEquals(i < 30, Double.isNaN(found[i]));
      assertTrue(i < 40 || Math.abs(found[i] / expected[i] - 1) < 1e-3);
    }
  }

  @Test
  void aFoldScalesTheRidgeOfSeveralResponsesByItsOwnRows() {
    Regression net = Regression.defaults().withL1Ratio(0.5).withGrid(Grid.ofAlphas(0.1));
    Folds halves = Folds.of(IntStream.range(0, M).map(i -> 2 * i / M).toArray());
    double[][] found = new double[2][];
    for (int k = 0; k < 2; k++) {
      double[] z = signal.clone();
      z[0] += 50 * k;
      Table both = Table.builder("t").add("y", y).add("z", z).build();
      found[k] = net.crossValidate(Dataset.of(x, both), halves).heldOut().means(0);
    }
    assertArrayEquals(Arrays.copyOf(found[0], M / 2), Arrays.copyOf(found[1], M / 2), 1e-6);
  }

  /** With y and 3 − y, the joint penalty is 2‖β‖₁ and the loss twice that of y. */
  @Test
  void twoMirroredResponsesGiveTheLasso(@TempDir Path folder) throws IOException {
    Table both =
        Table.builder("t")
            .add("y", y)
            .add("z", Arrays.stream(y).map(value -> 3 - value).toArray())
            .build();
    Regression regression = Regression.defaults().withGrid(Grid.ofAlphas(0.1));
    double[] single = regression.path(Dataset.of(x, y)).model().predict(x).means();
    regression
        .withJointClasses(true)
        .path(Dataset.of(x, both))
        .model()
        .write(folder.resolve("m.json"));
    FittedModel model = FittedModel.read(folder.resolve("m.json"));
    assertEquals(List.of("y", "z"), model.family().responseNames());
    assertArrayEquals(single, model.predict(x).means(0), 1e-3);
    assertArrayEquals(
        Arrays.stream(single).map(value -> 3 - value).toArray(), model.predict(x).means(1), 1e-3);
  }

  @Test
  void badInputIsRefusedWithItsValueAndPlace() {
    assertRefused(
        "Row 2 of the response: 0.0 is not positive",
        () -> Family.named("gamma").read(Response.of(1, 0)));
    assertRefused(
        "Row 3 of the response: 1.2 is no share",
        () -> Family.named("logistic").read(Response.of(0.1, 1, 1.2)));
    Family cox = Family.named("cox");
    assertRefused(
        "Row 1 of the response: -1.0 is no positive time", () -> cox.read(Response.of(-1, 2)));
    assertRefused(
        "No row has an event",
        () -> cox.read(Response.of(1, 2).withRole("event", Response.of(0, 0))));
    assertRefused(
        "'2' is neither 1", () -> cox.read(Response.of(1, 2).withRole("event", Response.of(1, 2))));
    assertRefused("no option 'p'. It has power", () -> Family.named("tweedie:p=1.5"));
    assertRefused("power is '2'", () -> Family.named("tweedie:power=2"));
    assertRefused("gives gamma twice", () -> Terms.installed().penalty("mcp:gamma=2,gamma=3"));
    assertRefused("There is no penalty 'cox'", () -> Terms.installed().penalty("cox"));
  }

  private static void assertRefused(String words, Executable call) {
    String message = assertThrows(BadInputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }
}
