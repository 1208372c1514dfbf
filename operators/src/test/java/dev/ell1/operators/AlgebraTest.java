package dev.ell1.operators;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Random expressions of operators, against the same expressions of plain matrices. */
class AlgebraTest {
  private static final int SIDE = 4;

  private record Pair(Operator operator, Oracle oracle) {}

  private static Pair leaf(SplittableRandom random) {
    Field field = random.nextInt(3) == 0 ? Field.COMPLEX : Field.REAL;
    Oracle entries = Oracle.random(random, field, SIDE, SIDE, 0.7);
    Operator operator =
        switch (random.nextInt(8)) {
          case 0, 1 -> entries.dense(field);
          case 2 -> entries.sparse(field);
          case 3 -> Operators.dct(SIDE);
          case 4 -> Operators.dft(SIDE);
          case 5 -> Operators.walshHadamard(SIDE);
          case 6 -> Operators.dft(SIDE).onRealVectors();
          default -> Operators.identity(SIDE);
        };
    return new Pair(operator, Oracle.of(operator));
  }

  private static Pair expression(SplittableRandom random, int depth) {
    if (depth == 0) {
      return leaf(random);
    }
    Pair inner = expression(random, depth - 1);
    Operator a = inner.operator;
    Oracle o = inner.oracle;
    int m = o.rows();
    int n = o.columns();
    Pair other = expression(random, random.nextInt(depth));
    Oracle p = other.oracle;
    double[] factors = Oracle.gaussian(random, Math.max(m, n));
    int[] drawn = random.ints(1 + random.nextInt(m + 1), 0, m).toArray();
    int[] rows = random.nextBoolean() ? drawn : Arrays.stream(drawn).distinct().toArray();
    return switch (random.nextInt(9)) {
      case 0 -> new Pair(a.rows(rows), o.map(rows.length, n, (v, i, j) -> v[rows[i]][j]));
      case 1 -> new Pair(a.scaled(factors[0]), o.map(m, n, (v, i, j) -> factors[0] * v[i][j]));
      case 2 ->
          new Pair(
              a.scaleRows(Arrays.copyOf(factors, m)),
              o.map(m, n, (v, i, j) -> factors[i] * v[i][j]));
      case 3 ->
          new Pair(
              a.scaleColumns(Arrays.copyOf(factors, n)),
              o.map(m, n, (v, i, j) -> factors[j] * v[i][j]));
      case 4 -> a.domain() == a.range() ? new Pair(a.adjoint(), o.adjoint()) : inner;
      case 5 -> n == p.rows() ? new Pair(a.times(other.operator), o.times(p)) : inner;
      case 6 ->
          n != p.columns()
              ? inner
              : new Pair(
                  a.stack(other.operator),
                  o.map(m + p.rows(), n, (v, i, j) -> i < m ? v[i][j] : p.like(o, v)[i - m][j]));
      case 7 ->
          m != p.rows()
              ? inner
              : new Pair(
                  a.beside(other.operator),
                  o.map(m, n + p.columns(), (v, i, j) -> j < n ? v[i][j] : p.like(o, v)[i][j - n]));
      default -> new Pair(a.onComplexVectors(), o);
    };
  }

  /** Returns the singular values of an operator as a real matrix, the largest first. */
  private static double[] singularValues(Operator a) {
    double[][] columns = new double[a.domain().length(a.columnCount())][];
    for (int j = 0; j < columns.length; j++) {
      double[] unit = new double[columns.length];
      unit[j] = 1;
      columns[j] = a.apply(unit);
    }
    return new SingularValueDecomposition(MatrixUtils.createRealMatrix(columns))
        .getSingularValues();
  }

  @Property(seed = "1", tries = 1500)
  void anExpressionHasItsMatrixAndItsFactsAreTrue(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Pair pair = expression(random, 1 + random.nextInt(4));
    Operator a = pair.operator;
    pair.oracle.assertIs(a, Execution.serial());
    pair.oracle.assertIs(DenseMatrix.of(a), Execution.serial());
    double[] singular = singularValues(a);
    if (a.hasOrthonormalRows()) {
      double[] ones = new double[a.range().length(a.rowCount())];
      Arrays.fill(ones, 1);
      assertArrayEquals(ones, singular, 1e-12);
    }
    double norm = Operators.norm(a);
    assertTrue(norm >= singular[0] * (1 - 1e-12), norm + " bounds " + singular[0]);
    // On real x, a complex operator keeps the bound for complex x, which is at most √2 too high.
    double slack = a.normBound().isEmpty() ? 1.011 : a.range() == Field.REAL ? 1 : Math.sqrt(2);
    assertTrue(norm <= singular[0] * slack + 1e-12, norm + " is near " + singular[0]);
  }

  @Property(seed = "2", tries = 60)
  void aUsedExpressionSurvivesSerialization(@ForAll long seed) throws Exception {
    Pair pair = expression(new SplittableRandom(seed), 3);
    pair.oracle.assertIs(pair.operator, Execution.serial());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(pair.operator);
    }
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    pair.oracle.assertIs((Operator) copy, Execution.serial());
  }

  @Example
  void factsSurviveWhereTheyHold() {
    Operator dct = Operators.dct(8);
    Operator partial = dct.rows(new int[] {5, 1, 2});
    assertTrue(partial.times(Operators.walshHadamard(8).adjoint()).hasOrthonormalRows());
    assertTrue(Operators.dft(8).rows(new int[] {3}).times(dct).hasOrthonormalRows());
    assertTrue(dct.beside(Operators.identity(8)).scaled(Math.sqrt(0.5)).hasOrthonormalRows());
    assertTrue(partial.scaleRows(new double[] {1, -1, 1}).hasOrthonormalRows());
    assertFalse(partial.adjoint().hasOrthonormalRows());
    Operator repeated = dct.rows(new int[] {1, 1, 2});
    assertFalse(repeated.hasOrthonormalRows());
    assertEquals(Math.sqrt(2), repeated.normBound().orElseThrow());
    Operator matrix = DenseMatrix.of(partial);
    assertTrue(matrix.withOrthonormalRows().rows(new int[] {0, 2}).hasOrthonormalRows());
    assertEquals(6, matrix.withNormBound(2).scaled(-3).normBound().orElseThrow());
    assertTrue(matrix.adjoint().beside(Operators.identity(8)).scaled(2).hasColumns());
  }

  @Example
  void theAdjointTestTellsARightPairFromAWrongOne() {
    BiConsumer<double[], double[]> shift = (x, out) -> System.arraycopy(x, 0, out, 1, 9);
    BiConsumer<double[], double[]> back = (y, out) -> System.arraycopy(y, 1, out, 0, 9);
    assertTrue(Operators.adjointError(Operators.of(10, 10, Field.REAL, shift, back), 1) < 1e-15);
    assertTrue(Operators.adjointError(Operators.of(10, 10, Field.REAL, shift, shift), 1) > 0.01);
  }

  @Example
  void misuseIsRefusedWithTheValue() {
    Operator a = Operators.dct(4);
    assertRefused("index 4", () -> a.rows(new int[] {0, 4}));
    assertRefused("No rows", () -> a.rows(new int[0]));
    assertRefused("4 columns meet 5 rows", () -> a.times(Operators.dct(5)));
    assertRefused("same number of columns", () -> a.stack(Operators.dct(5)));
    assertRefused("same number of rows", () -> a.beside(Operators.dct(5)));
    assertRefused("NaN", () -> a.scaled(Double.NaN));
    assertRefused("row 1 is NaN", () -> a.scaleRows(new double[] {1, Double.NaN, 1, 1}));
    assertRefused("3 factors", () -> a.scaleColumns(new double[3]));
    assertRefused("x has 3 values", () -> a.apply(new double[3]));
    assertRefused("-1", () -> a.withNormBound(-1));
    assertRefused("too many rows", () -> a.stack(a).withOrthonormalRows());
    assertRefused("onComplexVectors", () -> Operators.dft(4).onRealVectors().adjoint());
    assertRefused("not 12", () -> Operators.walshHadamard(12));
    assertRefused("65536×65536", () -> Operators.dct(65536, 65536));
    assertRefused("size is 0", () -> Operators.dft(0));
  }

  static void assertRefused(String words, Runnable misuse) {
    String message = assertThrows(BadInputException.class, misuse::run).getMessage();
    assertTrue(message.contains(words), message);
  }
}
