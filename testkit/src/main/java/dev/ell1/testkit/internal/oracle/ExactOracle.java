package dev.ell1.testkit.internal.oracle;

import com.google.common.primitives.Doubles;
import dev.ell1.linear.Field;
import dev.ell1.problem.Problem;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes a problem as the exact numbers in its arrays. The residual b − Ax is the one sum in which
 * digits cancel, and it is computed exactly. Objectives and norms then add terms of one sign, so
 * they are right to a few ulp however the problem is written. No code is shared with the
 * certificate.
 */
public final class ExactOracle {
  /** The rounding of an entry of b − Ax that ell1 may forgive, as a share of |bᵢ| + Σⱼ|aᵢⱼxⱼ|. */
  private static final double FORGIVEN = 16 * Math.ulp(1.0);

  /** A vector that keeps less than this share of its norm off a span is taken to lie in it. */
  private static final double IN_SPAN = 1e-14;

  private final Problem problem;
  private final Oracle definitions;
  private final Field range;
  private final double[][] columns;
  private final double[] b;

  /** b less what the unpenalised columns fit. It serves only as a scale, and so is not exact. */
  private final double[] cleared;

  /** The norm of each row of A, or 1 for a row of zeros: the inverse of the scaling S. */
  private final double[] rowNorms;

  /** Reads the entries of A, in O(mn) time for a matrix. */
  public ExactOracle(Problem problem) {
    this.problem = problem;
    definitions = Oracle.of(problem);
    range = problem.operator().range();
    columns = Matrices.columnsOf(problem.operator());
    b = PlainVectors.widen(problem.data(), range);
    cleared = clear();
    rowNorms = Stream.of(Matrices.transposed(columns)).mapToDouble(PlainVectors::norm).toArray();
    Arrays.setAll(rowNorms, i -> rowNorms[i] > 0 ? rowNorms[i] : 1);
  }

  /** Returns the objective at x. */
  public double objective(double[] x) {
    return definitions.penalty(x) + definitions.fidelity(PlainVectors.narrow(residual(x), range));
  }

  /** Returns the loss of a residual that is nothing but the rounding of b − Ax. */
  public double lossOfRounding(double[] x) {
    double[] rounding = PlainVectors.times(FORGIVEN, magnitudes(b, x, j -> true));
    // The envelope is flat within ε, and rounding counts from its edge.
    return problem.fidelity().isSmooth()
        ? PlainVectors.dot(rounding, rounding) / 2
        : definitions.fidelity(PlainVectors.narrow(rounding, range));
  }

  /**
   * Returns by how much x breaks a constraint. For one on the residual, each equation is forgiven
   * its rounding, and counts both as it is written and in its own units.
   */
  public double infeasibility(double[] x) {
    if (!problem.fidelity().isConstraint()) {
      return definitions.infeasibility(x);
    }
    double[] r = residual(x);
    double[] magnitudes = magnitudes(b, x, j -> true);
    for (int i = 0; i < rowNorms.length; i++) {
      double modulus = Field.COMPLEX.modulus(r, i);
      double kept = modulus - FORGIVEN * magnitudes[2 * i];
      PlainVectors.multiplyEntry(r, i, kept > 0 ? kept / modulus : 0, 0);
    }
    double[] allowed = definitions.proxOfFidelity(PlainVectors.narrow(r, range), 0);
    double[] excess = PlainVectors.plus(r, -1, PlainVectors.widen(allowed, range));
    double norm = PlainVectors.norm(excess);
    return norm == 0
        ? 0
        : Math.max(norm / PlainVectors.norm(cleared), scaledNorm(excess, -1) / scaledData());
  }

  /**
   * Returns by how much the optimum can fall for each unit of infeasibility, given an optimal y. It
   * is ‖Sb‖‖S⁻¹y‖, since a change δ in b is worth ⟨δ,y⟩; for a ball, twice ‖b‖‖y‖.
   */
  public double worthOfInfeasibility(double[] y) {
    if (problem.fidelity().isConstraint()) {
      return scaledData() * scaledNorm(PlainVectors.widen(y, range), 1);
    }
    return definitions.isConstrained() ? 2 * PlainVectors.norm(cleared) * PlainVectors.norm(y) : 0;
  }

  /**
   * Returns Σᵢ|yᵢ|(|bᵢ| + Σⱼ|aᵢⱼxⱼ|), by which a relative change of the data moves the optimum. The
   * columns of weight 0 and what they fit are left out, so a disguise does not inflate it.
   */
  public double worthOfRounding(double[] x, double[] y) {
    double[] magnitudes = magnitudes(cleared, x, j -> !definitions.hasZeroWeight(j));
    return IntStream.range(0, rowNorms.length)
        .mapToDouble(i -> magnitudes[2 * i] * range.modulus(y, i))
        .sum();
  }

  private double[] residual(double[] x) {
    double[] minusX = PlainVectors.times(-1, PlainVectors.widen(x, problem.operator().domain()));
    double[] factors = Doubles.concat(minusX, new double[] {1});
    double[] r = new double[b.length];
    for (int p = 0; p < b.length; p += 2 / range.width()) {
      // The terms of the real part of a row, or of its imaginary part, and then that of b.
      double[] row = new double[factors.length];
      row[minusX.length] = b[p];
      for (int j = 0; j < columns.length; j++) {
        row[2 * j] = columns[j][p];
        row[2 * j + 1] = p % 2 == 0 ? -columns[j][p + 1] : columns[j][p - 1];
      }
      r[p] = PlainVectors.exactDot(row, factors);
    }
    return r;
  }

  /** Returns |dataᵢ| + Σⱼ|aᵢⱼxⱼ| over some columns, as the real parts of a complex vector. */
  private double[] magnitudes(double[] data, double[] x, IntPredicate counts) {
    double[] sums = new double[b.length];
    for (int i = 0; i < rowNorms.length; i++) {
      sums[2 * i] = Field.COMPLEX.modulus(data, i);
    }
    for (int j = 0; j < columns.length; j++) {
      double size = counts.test(j) ? problem.operator().domain().modulus(x, j) : 0;
      for (int i = 0; size > 0 && i < rowNorms.length; i++) {
        sums[2 * i] += size * Field.COMPLEX.modulus(columns[j], i);
      }
    }
    return sums;
  }

  /** Gram-Schmidt over the reals, in which a complex entry of x has the columns a and ia. */
  private double[] clear() {
    List<double[]> basis = new ArrayList<>();
    for (int j = 0; j < columns.length; j++) {
      int parts = definitions.hasZeroWeight(j) ? problem.operator().domain().width() : 0;
      for (int part = 0; part < parts; part++) {
        double[] column = columns[j].clone();
        PlainVectors.multiply(column, 1 - part, part);
        offSpan(basis, column)
            .ifPresent(rest -> basis.add(PlainVectors.times(1 / PlainVectors.norm(rest), rest)));
      }
    }
    return offSpan(basis, b).orElse(b);
  }

  private static Optional<double[]> offSpan(List<double[]> basis, double[] vector) {
    double[] rest = vector;
    for (int k = 0; k < 2 * basis.size(); k++) {
      double[] unit = basis.get(k % basis.size());
      rest = PlainVectors.plus(rest, -PlainVectors.dot(unit, rest), unit);
    }
    return Optional.of(rest)
        .filter(left -> PlainVectors.norm(left) > IN_SPAN * PlainVectors.norm(vector));
  }

  /** Returns ‖Sb‖, without what the unpenalised columns fit if that makes it smaller. */
  private double scaledData() {
    return Math.min(scaledNorm(b, -1), scaledNorm(cleared, -1));
  }

  /** Returns the norm after each entry was multiplied by a power of the norm of its row. */
  private double scaledNorm(double[] vector, int power) {
    double[] scaled = new double[vector.length];
    Arrays.setAll(scaled, p -> vector[p] * Math.pow(rowNorms[p / 2], power));
    return PlainVectors.norm(scaled);
  }
}
