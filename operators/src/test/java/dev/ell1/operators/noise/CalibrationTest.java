package dev.ell1.operators.noise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  /** The median of χ² with two degrees of freedom. */
  private static final double MEDIAN = 2 * Math.log(2);

  /** Its singular values are 3 and 1. */
  private static final Operator A =
      DenseMatrix.ofRows(new double[][] {{2, 1, 0}, {1, 2, 0}}).withNormBound(3);

  private static final Problem LASSO = Problem.lasso(A, new double[] {1, 2}, 1);
  private static final NoiseModel BOTH = NoiseModel.of(4).withSignalSigma(1);

  @Test
  void theScalarFormsFollowTheFormulas() {
    Calibration plain = BOTH.calibrate(LASSO, Whitening.NONE); // √(3² + 4²) = 5
    assertSame(LASSO, plain.problem());
    assertEquals(5 * Math.sqrt(MEDIAN), plain.epsilon(), 1e-9);
    assertEquals(5 * Math.sqrt(MEDIAN / 3), plain.tunedProblem().lambda(), 1e-9);
    assertEquals(3 * Math.sqrt(17), plain.threshold(), 1e-9);
    Calibration scalar = BOTH.calibrate(LASSO, Whitening.SCALAR);
    assertArrayEquals(new double[] {0.2, 0.4}, scalar.problem().data(), 1e-15);
    assertEquals(Math.sqrt(MEDIAN), scalar.epsilon(), 1e-9);
    assertEquals(plain.lambda() / 25, scalar.lambda(), 1e-9);
  }

  @Test
  void theFullFormMeasuresTheResidualByTheInverseCovariance() {
    Calibration full = BOTH.calibrate(LASSO, Whitening.FULL);
    // The covariance is [21 4; 4 21], and r = b − A(1, 0, 0) = (−1, 1) has the eigenvalue 17.
    double[] image = Operators.of(full.problem().operator()).apply(new double[] {1, 0, 0});
    assertEquals(Math.sqrt(2.0 / 17), Vectors.distance(image, full.problem().data()), 1e-9);
    assertEquals(Math.sqrt(MEDIAN / 3 / 17), full.lambda(), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void complexNoiseLiesWithinEpsilonAsOftenAsTheConfidenceSays(boolean realX) {
    SplittableRandom random = new SplittableRandom(3);
    double[][] rows = new double[4][];
    Arrays.setAll(rows, i -> random.doubles(12, -1, 2).toArray());
    Problem complex = Problem.basisPursuit(DenseMatrix.ofRows(Field.COMPLEX, rows), new double[8]);
    Problem problem = realX ? complex.real() : complex;
    NoiseModel noise = NoiseModel.of(0.5).withSignalSigma(2).withConfidence(0.8);
    double epsilon = noise.calibrate(problem, Whitening.FULL).epsilon();
    int within = 0;
    for (int trial = 0; trial < 2000; trial++) {
      double[] signal = new double[problem.xLength()];
      Arrays.setAll(signal, j -> random.nextGaussian() * (realX ? 2 : Math.sqrt(2)));
      double[] b = Operators.of(problem.operator()).apply(signal);
      Arrays.setAll(b, i -> b[i] + random.nextGaussian() * 0.5 / Math.sqrt(2));
      double[] white = noise.calibrate(problem.withData(b), Whitening.FULL).problem().data();
      within += Vectors.norm(white) <= epsilon ? 1 : 0;
    }
    assertEquals(0.8, within / 2000.0, 0.03);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 60, 900})
  void theLeastSingularValuePassesOverZeros(int size) {
    double[] gains = new double[size + 2];
    Arrays.setAll(gains, i -> i < 2 ? 0 : 1e-7 * (2 + 9.0 * (i - 2) / size));
    Operator a = Operators.dct(size + 2).scaleRows(gains).times(Operators.dct(size + 2));
    assertEquals(2e-7, Calibration.leastSingularValue(a), 2e-9);
    assertEquals(2e-7, Calibration.leastSingularValue(Operators.dct(size + 2).times(a)), 2e-9);
  }

  @Test
  void whatMeansNothingIsRefused() {
    assertThrows(BadInputException.class, () -> NoiseModel.of(Double.NaN));
    assertThrows(BadInputException.class, () -> BOTH.withSignalSigma(-1));
    assertThrows(BadInputException.class, () -> BOTH.withConfidence(1));
    assertThrows(BadInputException.class, () -> NoiseModel.of(0).calibrate(LASSO, Whitening.NONE));
    Calibration exact = BOTH.calibrate(Problem.basisPursuit(A, LASSO.data()), Whitening.NONE);
    assertThrows(BadInputException.class, exact::tunedProblem);
  }
}
