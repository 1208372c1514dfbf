package dev.ell1.testkit.internal.oracle;

import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.planted.Planted;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * How hard a planted problem is near its optimum. There it is a linear system in the active part of
 * A: the columns where x is not 0 and, for l1l1, the rows that are fitted exactly.
 *
 * @param norm ‖A‖
 * @param condition κ, which is ‖A‖ over the least positive singular value of the active part
 * @param unique whether the active part has full column rank, so that only one x is optimal
 */
public record Conditioning(double norm, double condition, boolean unique) {
  /** A singular value below this share of ‖A‖ is a rounded 0. */
  private static final double NEGLIGIBLE = 1e-12;

  public static Conditioning of(Planted planted) {
    Problem problem = planted.problem();
    Operator a = Operators.of(problem.operator());
    double[][] columns = new double[problem.xLength()][];
    for (int p = 0; p < columns.length; p++) {
      double[] unit = new double[columns.length];
      unit[p] = 1;
      columns[p] = a.apply(unit);
    }
    double norm = singularValues(columns)[0];
    double[] x = planted.x();
    double[] y = planted.y();
    int[] fitted =
        IntStream.range(0, y.length)
            .filter(
                p ->
                    problem.model() != Model.L1L1
                        || a.range().modulus(y, p / a.range().width()) < 0.99)
            .toArray();
    double[][] active =
        IntStream.range(0, x.length)
            .filter(p -> a.domain().modulus(x, p / a.domain().width()) > 0)
            .mapToObj(p -> Arrays.stream(fitted).mapToDouble(i -> columns[p][i]).toArray())
            .toArray(double[][]::new);
    double[] positive =
        Arrays.stream(singularValues(active)).filter(value -> value > NEGLIGIBLE * norm).toArray();
    double condition = positive.length == 0 ? 1 : norm / positive[positive.length - 1];
    boolean unique = positive.length == active.length && PlainVectors.norm(y) > 0;
    return new Conditioning(norm, condition, unique);
  }

  private static double[] singularValues(double[][] lines) {
    return lines.length == 0 || lines[0].length == 0
        ? new double[0]
        : new SingularValueDecomposition(new Array2DRowRealMatrix(lines, false))
            .getSingularValues();
  }
}
