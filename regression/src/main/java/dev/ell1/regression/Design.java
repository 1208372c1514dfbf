package dev.ell1.regression;

import dev.ell1.Solution;
import dev.ell1.linear.Column;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Matrix;
import dev.ell1.operators.SparseMatrix;
import dev.ell1.problem.Problem;
import dev.ell1.regression.Standardizer.Standard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One training set as a plain lasso problem, and the way back to the original units. The response
 * and dense features are centred. Sparse features get one more column, constant and unpenalised,
 * which has the same effect.
 */
final class Design {
  private final double[] means;
  private final double[] factors;
  private final boolean intercept;
  private final double responseMean;
  private final double responseNorm;
  private final Matrix matrix;
  private final Problem problem;

  Design(Matrix x, double[] y, RowSubset rows, boolean intercept, boolean standardize) {
    this.intercept = intercept;
    this.means = new double[x.columnCount()];
    this.factors = new double[means.length];
    Standardizer standardizer = new Standardizer(rows, intercept);
    boolean sparse = x instanceof SparseMatrix;
    List<Column> columns = new ArrayList<>(means.length + 1);
    for (int j = 0; j < means.length; j++) {
      Standard standard =
          sparse
              ? standardizer.sparse(x.column(j), standardize)
              : standardizer.dense(x.column(j), standardize);
      columns.add(standard.column());
      means[j] = standard.mean();
      factors[j] = standard.factor();
    }
    if (sparse && intercept) {
      columns.add(standardizer.constant());
    }
    this.matrix = sparse ? sparse(columns, rows.count()) : dense(columns, rows.count());

    Standard response = standardizer.dense(Column.dense(y), false);
    double[] b = response.column().asDense(rows.count());
    this.responseMean = response.mean();
    this.responseNorm = Vectors.norm(b);
    Problem lasso = Problem.lasso(matrix, b, 1);
    if (columns.size() > means.length) {
      double[] weights = new double[columns.size()];
      Arrays.fill(weights, 0, means.length, 1);
      lasso = lasso.withWeights(weights);
    }
    this.problem = lasso;
  }

  int rowCount() {
    return matrix.rowCount();
  }

  boolean isWide() {
    return rowCount() < means.length;
  }

  double lambdaMax() {
    double[] correlations = Arrays.copyOf(matrix.applyAdjoint(problem.data()), means.length);
    return Vectors.normInf(correlations, Field.REAL);
  }

  Problem problem(double lambda) {
    return problem.withLambda(lambda);
  }

  /** Returns a solution in the original units, with the best intercept for its coefficients. */
  Fit fit(double lambda, Solution solution) {
    double[] x = solution.x();
    int[] support = new int[Math.min(means.length, rowCount())];
    int count = 0;
    for (int j = 0; j < means.length; j++) {
      if (x[j] != 0 && factors[j] != 0) {
        support = count < support.length ? support : Arrays.copyOf(support, means.length);
        support[count++] = j;
      }
    }
    double[] values = new double[count];
    double offset = responseMean;
    for (int k = 0; k < count; k++) {
      values[k] = x[support[k]] * factors[support[k]];
      offset -= values[k] * means[support[k]];
    }
    double unexplained =
        responseNorm == 0 ? 1 : solution.certificate().residualNorm() / responseNorm;
    return new Fit(
        lambda,
        lambda / rowCount(),
        intercept ? offset : 0,
        Column.sparse(Arrays.copyOf(support, count), values, 0, count),
        means.length,
        1 - unexplained * unexplained,
        solution);
  }

  private static Matrix dense(List<Column> columns, int rows) {
    double[][] arrays = new double[columns.size()][];
    Arrays.setAll(arrays, j -> columns.get(j).asDense(rows));
    return DenseMatrix.wrapColumns(Field.REAL, arrays);
  }

  private static Matrix sparse(List<Column> columns, int rows) {
    int[] starts = new int[columns.size() + 1];
    for (int j = 0; j < columns.size(); j++) {
      starts[j + 1] = Math.addExact(starts[j], columns.get(j).size());
    }
    int[] positions = new int[starts[columns.size()]];
    double[] values = new double[positions.length];
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      for (int k = 0; k < column.size(); k++) {
        positions[starts[j] + k] = column.position(k);
        values[starts[j] + k] = column.value(k);
      }
    }
    return SparseMatrix.ofColumns(Field.REAL, rows, columns.size(), starts, positions, values);
  }
}
