package dev.ell1.spi;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import java.util.Optional;

/** What the driver lends a solver for one solve. Only ell1 implements this interface. */
public interface Context extends Request {
  /** Returns a new array with the starting x: 0, or the caller's made admissible. */
  double[] startX();

  /** Returns a new array with the starting y: 0, or the caller's. */
  double[] startY();

  /** Returns a new array with b − Ax for the starting x. From x = 0 that takes no product. */
  default double[] startResidual() {
    double[] residual = problem().data();
    if (hasStartX()) {
      double[] image = new double[residual.length];
      products().apply(startX(), image);
      Vectors.subtract(residual, image, residual);
    }
    return residual;
  }

  /** Returns true if the caller gave a starting x. */
  boolean hasStartX();

  /** Returns true if the caller gave a starting y. */
  boolean hasStartY();

  /**
   * Returns the products of the problem's operator. Each is counted, polls for cancellation, and
   * ends the solve by an exception if its result is not finite. The driver closes them.
   */
  Products products();

  /**
   * Opens an operator that stands in for A, such as A with orthonormalised rows. Its products are
   * counted and guarded like those of A, and the driver closes them.
   */
  Products open(LinearOperator substitute);

  /**
   * Returns the rows of A with their losses, for a solver that declares {@link Need#ROWS}. Each
   * call copies the nonzeros of A and counts as one product, so keep the result.
   */
  default RowAccess rows() {
    return new RowAccess(this);
  }

  /** Counts work on the given number of columns, each as 1/n of a product. */
  void countColumns(long columns);

  /** Returns Aᴴb, which the driver has already paid for. The array is to be read only. */
  double[] adjointOfData();

  /** Returns a bound on ‖A‖: the declared one, or else an estimate with a safety margin. */
  double operatorNorm();

  /** Returns the threads, and the check for cancellation to poll inside a long step. */
  Execution execution();

  /**
   * Has the driver certify a point now, and writes Aᴴy to the last argument, so that the product
   * serves the solver too. If the point is optimal, the solve ends with it after this step.
   */
  Certificate certify(double[] x, double[] y, double[] adjointOut);

  /**
   * Solves another problem inside this solve, with the named solver or {@code auto}. Its products
   * count as this solve's, it keeps to this solve's threads, and it ends by an exception if this
   * solve is cancelled. While its operator stays the same object, that stays open between calls.
   */
  Solution solve(String solver, Problem problem, Settings settings);

  /** Returns true if the driver would accept y as a proof that no x fits. */
  boolean provesInfeasibility(double[] y);

  /**
   * Within a series on one operator, returns this solver's iteration from the previous solve, if
   * that ended optimal. Whatever it holds of the operator, such as a factor, is still valid.
   */
  Optional<Iteration> previous();
}
