package dev.ell1.regression.internal.penalty;

import dev.ell1.input.BadInputException;
import dev.ell1.input.Parameter;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Norm;
import dev.ell1.term.NamedNorm;
import java.io.Serializable;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * The sum of the singular values of a real matrix (B. Recht, M. Fazel and P. A. Parrilo,
 * "Guaranteed minimum-rank solutions of linear matrix equations via nuclear norm minimization",
 * SIAM Review 52, 2010). Each method takes one SVD.
 */
public final class Nuclear extends NamedNorm {
  public Nuclear() {
    super("nuclear", "The sum of the singular values of a matrix x, which favours a low rank");
  }

  @Override
  public boolean takesMatrix() {
    return true;
  }

  @Override
  public Norm norm(Groups groups, int columns) {
    BadInputException.check(
        columns > 1,
        "The nuclear penalty needs x to be a matrix. Give its shape with %s, or several columns of data.",
        new Parameter("size", "the number of its columns"));
    return new SingularValues(groups.entryCount() / columns, columns);
  }

  private record SingularValues(int rows, int columns) implements Norm, Serializable {
    @Override
    public double value(double[] x) {
      return Arrays.stream(of(x)).sum();
    }

    @Override
    public double dual(double[] z) {
      return Arrays.stream(of(z)).max().orElseThrow();
    }

    private double[] of(double[] x) {
      double unit = Vectors.normInf(x, Field.REAL);
      if (!(unit > 0 && Double.isFinite(unit))) {
        return new double[] {unit};
      }
      double[] values = decomposed(x, unit, false).getSingularValues();
      return Arrays.stream(values, 0, Math.min(rows, columns)).map(value -> unit * value).toArray();
    }

    /**
     * With X = UΣVᵀ and S the share of each singular value that is kept, the result is XVSVᵀ. So U
     * is not needed.
     */
    @Override
    public void prox(double[] v, double step, double[] out) {
      double unit = Vectors.normInf(v, Field.REAL);
      if (step == 0 || !(unit > 0 && Double.isFinite(unit))) {
        Vectors.copy(v, out);
        return;
      }
      SingularValueDecomposition_F64<DMatrixRMaj> svd = decomposed(v, unit, true);
      double[] shares =
          Arrays.stream(svd.getSingularValues(), 0, Math.min(rows, columns))
              .map(value -> Math.max(0, 1 - step / (unit * value)))
              .toArray();
      DMatrixRMaj directions = svd.getV(null, true);
      DMatrixRMaj images =
          CommonOps_DDRM.multTransB(DMatrixRMaj.wrap(rows, columns, v), directions, null);
      CommonOps_DDRM.multCols(images, shares);
      Vectors.copy(CommonOps_DDRM.mult(images, directions, null).data, out);
    }

    private SingularValueDecomposition_F64<DMatrixRMaj> decomposed(
        double[] x, double unit, boolean withV) {
      SingularValueDecomposition_F64<DMatrixRMaj> svd =
          DecompositionFactory_DDRM.svd(rows, columns, false, withV, true);
      if (!svd.decompose(
          DMatrixRMaj.wrap(rows, columns, Arrays.stream(x).map(value -> value / unit).toArray()))) {
        throw new ArithmeticException("The singular values of x did not converge.");
      }
      return svd;
    }

    @Override
    public int size() {
      return rows * columns;
    }

    @Override
    public String toString() {
      return "nuclear norm of " + rows + "x" + columns;
    }
  }
}
