package dev.ell1;

import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.ComputedCertificate;
import dev.ell1.input.Message;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import java.io.Serializable;

/**
 * The result of a solve. After a limit, a cancellation or a failure it holds the best finite point
 * that could be certified, with its true gap. If the operator failed before any could be, it holds
 * the last finite point, with an infinite gap.
 */
public final class Solution implements Serializable {
  private static final long serialVersionUID = 1;

  private final Status status;
  private final String solver;
  private final Message message;
  private final double[] x;
  private final Field field;
  private final Certificate certificate;
  private final Cost cost;

  Solution(
      Status status,
      String solver,
      Message message,
      Field field,
      double[] x,
      Certificate proof,
      Cost cost) {
    this.status = status;
    this.solver = solver;
    this.message = message;
    this.field = field;
    this.x = x;
    this.certificate = proof;
    this.cost = cost;
  }

  /** Returns a copy that shares no array with a solver. */
  Solution detached() {
    Certificate own = ((ComputedCertificate) certificate).detached();
    return new Solution(status, solver, message, field, x(), own, cost);
  }

  /** Returns how the solve ended. */
  public Status status() {
    return status;
  }

  /** Returns sentences on why the solve ended so, and what to try; or "" if all is as expected. */
  public String message() {
    return message.toString();
  }

  /** Returns the {@link #message()}, for a front end that has its own names for the parameters. */
  public Message advice() {
    return message;
  }

  /** Returns the name of the solver. */
  public String solver() {
    return solver;
  }

  /** Returns a copy of x. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of the feasible dual point or, for an infeasible problem, of the proof. */
  public double[] y() {
    return certificate.y();
  }

  /** Copies x and y into arrays of their lengths. */
  public void copyTo(double[] xOut, double[] yOut) {
    Vectors.copy(x, xOut);
    Vectors.copy(((ComputedCertificate) certificate).dual(), yOut);
  }

  /** Returns what x and y prove. */
  public Certificate certificate() {
    return certificate;
  }

  /** Returns the number of entries of x that are not exactly 0. */
  public int nonzeros() {
    return Indices.where(x.length / field.width(), j -> field.modulus(x, j) != 0).length;
  }

  /** Returns the number of steps. */
  public long iterations() {
    return cost.iterations();
  }

  /**
   * Returns the number of applications of A or Aᴴ, checks and norm estimates included. Work on k of
   * the n columns counts k/n, rounded up in the total; factorisations do not count.
   */
  public long products() {
    return cost.products();
  }

  /** Returns the time that the solve took. */
  public double seconds() {
    return cost.seconds();
  }

  @Override
  public String toString() {
    return "%s by %s: %s, %s nonzeros, %s iterations, %s products"
        .formatted(status, solver, certificate, nonzeros(), iterations(), products());
  }
}
