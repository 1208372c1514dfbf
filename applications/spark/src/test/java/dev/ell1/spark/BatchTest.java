package dev.ell1.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.Groups;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.spark.internal.job.JavaSerialized;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.storage.BlockId;
import org.junit.jupiter.api.Test;
import scala.Tuple2;
import scala.jdk.javaapi.CollectionConverters;

class BatchTest {
  private static final DenseMatrix A = new Samples(20, 50, 1).local(true);
  private static final Problem LASSO = Samples.lasso(A, 3, 0.1);
  private static final Settings SERIAL = Settings.defaults().withThreads(1);

  private static void assertSolves(Problem problem, BatchResult result) {
    assertEquals("optimal", result.status());
    assertArrayEquals(
        Solvers.installed().solve(problem, SERIAL).x(), result.solution().orElseThrow().x(), 0);
  }

  @Test
  void aBadRightHandSideFailsAlone() {
    double[] nan = new double[20];
    nan[4] = Double.NaN;
    double[] b = Samples.gaussian(20, 5);
    try (Batch batch = Batch.on(Sessions.local())) {
      List<BatchResult> results = batch.solve(LASSO, Arrays.asList(nan, b, new double[3], null));
      assertEquals(
          List.of("bad_input", "optimal", "bad_input", "bad_input"),
          results.stream().map(BatchResult::status).toList());
      assertTrue(results.get(0).error().orElseThrow().contains("Entry 4 of b"));
      assertSolves(LASSO.withData(b), results.get(1));
    }
  }

  @Test
  void problemsKeepTheirModelsWeightsAndFields() {
    double[] weights = new double[50];
    Arrays.setAll(weights, j -> 1 + j % 3);
    List<Problem> problems =
        List.of(
            LASSO.withWeights(weights).nonnegative(),
            Problem.composite(
                A,
                Arrays.stream(LASSO.data()).map(b -> b > 0 ? 1 : 0).toArray(),
                new LogisticLoss(),
                new GroupNorm(Groups.singletons(Field.REAL, 50), 2)),
            Problem.ball(A, LASSO.data(), 1),
            Problem.lasso(A.onComplexVectors(), Samples.gaussian(40, 1), 3),
            Problem.lasso(A.onComplexVectors(), Samples.gaussian(40, 1), 3).real());
    try (Batch batch = Batch.on(Sessions.local())) {
      List<BatchResult> results = batch.solve(problems);
      for (int i = 0; i < problems.size(); i++) {
        assertSolves(problems.get(i), results.get(i));
      }
    }
  }

  @Test
  void aProblemThatCannotBeMadeFailsAlone() {
    JavaPairRDD<String, String> lambdas =
        Sessions.context()
            .parallelizePairs(
                Stream.of("2", "-1", "two").map(text -> new Tuple2<>(text, text)).toList(), 2);
    try (Batch batch = Batch.on(Sessions.local())) {
      Map<String, BatchResult> results =
          batch.solve(lambdas, text -> LASSO.withLambda(Double.parseDouble(text))).collectAsMap();
      assertSolves(LASSO.withLambda(2), results.get("2"));
      assertEquals("bad_input", results.get("-1").status());
      assertEquals("failed", results.get("two").status());
    }
  }

  @Test
  void anOperatorIsBroadcastOnceAndReleased() {
    Batch batch = Batch.on(Sessions.local());
    batch.solve(List.of(LASSO, LASSO.withLambda(2)));
    batch.solve(LASSO, List.of(LASSO.data()));
    assertEquals(1, broadcastOperators());
    batch.close();
    Sessions.await("the broadcast is gone", () -> broadcastOperators() == 0);
    assertThrows(BadInputException.class, () -> batch.solve(List.of(LASSO)));
  }

  private static long broadcastOperators() {
    var blocks = SparkEnv.get().blockManager();
    long count = 0;
    for (BlockId id :
        CollectionConverters.asJava(blocks.getMatchingBlockIds(BlockId::isBroadcast))) {
      if (!id.name().contains("piece")) {
        var found = blocks.getLocalValues(id);
        List<Object> values = new ArrayList<>();
        if (found.isDefined()) {
          CollectionConverters.asJava(found.get().data()).forEachRemaining(values::add);
        }
        count += values.stream().filter(JavaSerialized.class::isInstance).count();
      }
    }
    return count;
  }

  @Test
  void aSparkMatrixAndAnUnknownSolverAreRefused() {
    try (SparkMatrix a = new Samples(20, 50, 1).distributed(Sessions.context(), true);
        Batch batch = Batch.on(Sessions.local())) {
      List<Problem> nested = List.of(LASSO.withSystem(a, LASSO.data()));
      assertThrows(BadInputException.class, () -> batch.solve(nested));
    }
    assertThrows(BadInputException.class, () -> Batch.on(Sessions.local(), "lars", SERIAL));
  }
}
