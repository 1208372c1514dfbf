package dev.ell1;

import static dev.ell1.Rows.v;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.certificate.Certificate;
import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.FullPenalty;
import dev.ell1.prox.L1Norm;
import dev.ell1.prox.L2Fidelity;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.WeightedNorm;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What ell1 did not write is tested before it is believed. */
class SpotChecksTest {
  private static final Rows A = Rows.random(Field.REAL, 30, 400, new Random(1));
  private static final double[] B = Rows.gaussian(30, new Random(2));
  private static final Solver SOLVER = Scripted.solver(Scripted::primalDual);
  private static final Settings BRIEF = Settings.defaults().withMaxIterations(2);

  /** A with a change to the result of each product. */
  private record Altered(Consumer<double[]> ofImage, Consumer<double[]> ofAdjoint)
      implements LinearOperator, Products {
    @Override
    public int rowCount() {
      return A.rowCount();
    }

    @Override
    public int columnCount() {
      return A.columnCount();
    }

    @Override
    public Products open(Execution execution) {
      return this;
    }

    @Override
    public void apply(double[] x, double[] out) {
      Vectors.copy(Rows.apply(A, x), out);
      ofImage.accept(out);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      Vectors.copy(Rows.adjoint(A, y), out);
      ofAdjoint.accept(out);
    }
  }

  /** ‖x‖₁ + ½‖x‖², or ‖x‖₁ alone, with a factor on the conjugate or on the gauge. */
  private record Own(double ridge, double factor) implements FullPenalty {
    private static final L1Norm L1 = new L1Norm(WeightedNorm.of(Field.REAL, 400), 1);

    @Override
    public double value(double[] x) {
      return L1.value(x) + ridge * Vectors.dot(x, x) / 2;
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      L1.prox(v, step, out);
      Vectors.scale(1 / (1 + step * ridge), out, out);
    }

    @Override
    public double conjugate(double[] u) {
      return factor * ridge * Arrays.stream(u).map(Own::squaredExcess).sum() / 2;
    }

    private static double squaredExcess(double u) {
      return Math.pow(Math.max(0, Math.abs(u) - 1), 2);
    }

    @Override
    public void proxConjugate(double[] u, double step, double[] out) {
      for (int j = 0; j < u.length; j++) {
        double clipped = Math.max(-1, Math.min(1, u[j]));
        out[j] = clipped + (u[j] - clipped) * ridge / (ridge + step);
      }
    }

    @Override
    public double dualGauge(double[] u) {
      return ridge > 0 ? 0 : factor * L1.dualGauge(u);
    }
  }

  private static Certificate certified(Penalty penalty) {
    Problem problem = Problem.composite(A, B, L2Fidelity.squaredDistance(0), penalty);
    return Certificate.of(problem, new double[400], B);
  }

  @Test
  void anAdjointThatDropsAnEntryIsRefusedWithTheSizeOfTheError() {
    Problem problem = Problem.lasso(new Altered(image -> {}, back -> back[399] = 0), B, 1);
    String message =
        assertThrows(BadInputException.class, () -> SOLVER.solve(problem, BRIEF)).getMessage();
    assertTrue(message.matches(".*adjoint is wrong.*differ by \\d\\.\\de-0[123].*"), message);
    assertThrows(BadInputException.class, () -> Certificate.of(problem, new double[400], B));
  }

  @Test
  void anOperatorInFloatPassesAndIsTestedOnce() {
    AtomicInteger calls = new AtomicInteger();
    Consumer<double[]> toFloat =
        out -> {
          calls.incrementAndGet();
          Arrays.setAll(out, i -> (float) (out[i] + 30) - 30f);
        };
    Problem problem = Problem.lasso(new Altered(toFloat, toFloat), B, 1);
    assertTrue(SOLVER.solve(problem, BRIEF).products() < calls.getAndSet(0));
    assertEquals(SOLVER.solve(problem.withLambda(2), BRIEF).products(), calls.get());
  }

  @Test
  void aWrongConjugateOrGaugeIsRefused() {
    for (double ridge : v(0, 1)) {
      assertTrue(Double.isFinite(certified(new Own(ridge, 1)).dualValue()));
      String message =
          assertThrows(BadInputException.class, () -> certified(new Own(ridge, 0.9))).getMessage();
      assertTrue(message.contains("conjugate"), message);
    }
  }
}
