package dev.ell1.all;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.Groups;
import dev.ell1.prox.LogisticLoss;
import dev.ell1.prox.Norm;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.SmoothLoss;
import dev.ell1.prox.SquaredLoss;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A user's norm and a user's smooth loss, each against the built-in term that equals it. */
class OwnTermsTest {
  private static final Solvers SOLVERS = Solvers.installed();
  private static final int ROWS = 60;
  private static final int COLUMNS = 25;
  private final Random random = new Random(5);
  private final DenseMatrix a = gaussian();
  private final double[] labels = random.ints(ROWS, 0, 2).asDoubleStream().toArray();

  private static final class Taxicab implements Norm {
    @Override
    public double value(double[] x) {
      return Arrays.stream(x).map(Math::abs).sum();
    }

    @Override
    public double dual(double[] z) {
      return Vectors.normInf(z, Field.REAL);
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      Arrays.setAll(out, j -> Math.signum(v[j]) * Math.max(0, Math.abs(v[j]) - step));
    }
  }

  /** The logistic loss in r = −η, with its gradient multiplied by a factor. */
  private static final class Softplus extends SmoothLoss {
    private static final long serialVersionUID = 1;
    private final double factor;

    Softplus(double factor) {
      this.factor = factor;
    }

    @Override
    protected double origin(double b) {
      return 0;
    }

    @Override
    public double value(double[] r) {
      double sum = 0;
      for (int i = 0; i < r.length; i++) {
        sum += Math.log1p(Math.exp((2 * response(i) - 1) * r[i]));
      }
      return sum;
    }

    @Override
    public void subgradient(double[] r, double[] out) {
      Arrays.setAll(out, i -> factor * (response(i) - 1 / (1 + Math.exp(r[i]))));
    }

    @Override
    public void curvature(double[] r, double[] out) {
      Arrays.fill(out, 0.25);
    }
  }

  @Test
  void aNormGivesItsPenaltyAndItsBall() {
    Problem lasso = Problem.lasso(a, labels, 2);
    assertSameOptimum(lasso, with(new SquaredLoss(), new Taxicab().times(2)));
    Problem ball = Problem.ball(a, labels, 0.5);
    assertSameOptimum(ball, with(new SquaredLoss(), new Taxicab().atMost(0.5)));
  }

  @Test
  void aSmoothLossNeedsNoConjugate() {
    double[] weights = new double[COLUMNS];
    Arrays.fill(weights, 1);
    for (double first : new double[] {1, 0}) {
      weights[0] = first;
      Penalty penalty = new GroupNorm(Groups.singletons(Field.REAL, COLUMNS), 2);
      penalty = penalty.withWeights(weights);
      assertSameOptimum(with(new LogisticLoss(), penalty), with(new Softplus(1), penalty));
    }
    Penalty own = new Taxicab().times(2);
    assertSameOptimum(with(new LogisticLoss(), own), with(new Softplus(1), own));
  }

  @Test
  void aWrongGradientIsRefused() {
    Problem wrong = with(new Softplus(1.01), new Taxicab().times(2));
    String message = assertThrows(BadInputException.class, () -> SOLVERS.solve(wrong)).getMessage();
    assertTrue(message.contains("wrong gradient"), message);
  }

  private Problem with(Fidelity loss, Penalty penalty) {
    return Problem.composite(a, labels, loss, penalty);
  }

  private static void assertSameOptimum(Problem builtIn, Problem own) {
    Solution expected = SOLVERS.solve(builtIn);
    Solution found = SOLVERS.solve(own);
    assertEquals(Status.OPTIMAL, found.status());
    double optimum = expected.certificate().objective();
    assertEquals(optimum, found.certificate().objective(), 2e-6 * optimum);
    assertArrayEquals(expected.x(), found.x(), 1e-3);
  }

  private DenseMatrix gaussian() {
    double[][] rows = new double[ROWS][];
    Arrays.setAll(rows, i -> random.doubles(COLUMNS, -2, 2).toArray());
    return DenseMatrix.ofRows(rows);
  }
}
