package dev.ell1.testkit.internal.oracle;

import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.planted.Planted;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;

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

  /** The relative size of a push, and the share of it by which an active entry moves at least. */
  private static final double PUSH = 1e-7;

  private static final double FOLLOWING = 0.02;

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
    if (problem.model() == Model.COMPOSITE) {
      return ofComposite(planted, columns, norm);
    }
    double[] x = planted.x();
    double[] y = planted.y();
    return ofActivePart(
        columns,
        norm,
        p -> problem.model() != Model.L1L1 || a.range().modulus(y, p / a.range().width()) < 0.99,
        p -> a.domain().modulus(x, p / a.domain().width()) > 0,
        PlainVectors.norm(y) > 0);
  }

  /** For any terms, an entry of x or y is active if its proximity operator follows a small push. */
  private static Conditioning ofComposite(Planted planted, double[][] columns, double norm) {
    Problem problem = planted.problem();
    Oracle oracle = Oracle.of(problem);
    double[] x = planted.x();
    double[] y = planted.y();

    double s = PlainVectors.norm(y) / oracle.size(x);
    double t = 1 / (s * norm * norm);
    double[] primal = PlainVectors.plus(x, t, oracle.a.applyAdjoint(y));
    double[] dual = PlainVectors.plus(y, s, oracle.residual(x));
    return ofActivePart(
        columns,
        norm,
        p -> follows(v -> problem.fidelity().proxConjugate(v, s, v), dual, p),
        p -> follows(v -> problem.penalty().prox(v, t, v), primal, p),
        // The multinomial loss ignores a constant added to an unpenalised row of x.
        problem.fidelity().blockSize() == 1 || problem.penalty().freeCount() == 0);
  }

  private static boolean follows(Consumer<double[]> prox, double[] point, int entry) {
    double push = PUSH * PlainVectors.norm(point);
    double[] resting = point.clone();
    double[] pushed = point.clone();
    pushed[entry] += push;
    prox.accept(resting);
    prox.accept(pushed);
    return pushed[entry] - resting[entry] > FOLLOWING * push;
  }

  private static Conditioning ofActivePart(
      double[][] columns, double norm, IntPredicate row, IntPredicate column, boolean mayBeUnique) {
    int[] fitted = IntStream.range(0, columns[0].length).filter(row).toArray();
    double[][] active =
        IntStream.range(0, columns.length)
            .filter(column)
            .mapToObj(p -> Arrays.stream(fitted).mapToDouble(i -> columns[p][i]).toArray())
            .toArray(double[][]::new);
    double[] positive =
        Arrays.stream(singularValues(active)).filter(value -> value > NEGLIGIBLE * norm).toArray();
    double condition = positive.length == 0 ? 1 : norm / positive[positive.length - 1];
    boolean unique = positive.length == active.length && mayBeUnique;
    return new Conditioning(norm, condition, unique);
  }

  private static double[] singularValues(double[][] lines) {
    return lines.length == 0 || lines[0].length == 0
        ? new double[0]
        : SingularOps_DDRM.singularValues(new DMatrixRMaj(lines));
  }
}
