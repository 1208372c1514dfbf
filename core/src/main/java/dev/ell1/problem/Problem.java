package dev.ell1.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.internal.check.Inputs;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.L1Ball;
import dev.ell1.prox.L1Fidelity;
import dev.ell1.prox.L1Norm;
import dev.ell1.prox.L2Fidelity;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.WeightedNorm;
import java.io.Serializable;

/**
 * Minimise a penalty on x plus a fidelity on r = b − Ax. A problem is immutable, copies the arrays
 * that it is given, and is serializable if its operator is.
 *
 * <p>The operator decides the fields: b lies in its range and x in its domain. For a real matrix
 * with complex data, pass {@link LinearOperator#onComplexVectors()}.
 */
public final class Problem implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Past this norm of b, or its inverse, an objective could overflow, or underflow to a false 0.
   */
  private static final double SQUARABLE = 1e130;

  private final Model model;
  private final LinearOperator operator;
  private final double[] data;
  private final WeightedNorm norm;
  private final double lambda;
  private final double epsilon;
  private final double tau;
  private final Penalty penalty;
  private final Fidelity fidelity;

  private Problem(
      Model model,
      LinearOperator operator,
      double[] data,
      WeightedNorm norm,
      double lambda,
      double epsilon,
      double tau) {
    this.model = model;
    this.operator = operator;
    this.data = data;
    this.norm = norm;
    this.lambda = lambda;
    this.epsilon = epsilon;
    this.tau = tau;
    this.penalty = model.hasTau() ? new L1Ball(norm, tau) : new L1Norm(norm, lambda);
    this.fidelity =
        switch (model) {
          case BP, BPDN -> L2Fidelity.ball(epsilon);
          case LASSO, ENVELOPE, BALL -> L2Fidelity.squaredDistance(epsilon);
          case L1L1 -> new L1Fidelity(operator.range(), operator.rowCount());
        };
    double size = Vectors.norm(data);
    check(
        !fidelity.isSmooth() || size == 0 || (size > 1 / SQUARABLE && size < SQUARABLE),
        "The norm of b is %s. The model %s squares it, which double precision cannot hold: rescale b.",
        size,
        model);
  }

  /**
   * Returns a problem of a model that is chosen at run time. Its parameters start at λ = 1 and ε =
   * τ = 0; set those that it has with the {@code with…} methods.
   */
  public static Problem of(Model model, LinearOperator a, double[] b) {
    check(
        a.rowCount() > 0 && a.columnCount() > 0,
        "A is %s×%s; it needs at least one row and one column.",
        a.rowCount(),
        a.columnCount());
    check(
        a.domain() == Field.REAL || a.range() == Field.COMPLEX,
        "An operator with a complex domain must have a complex range.");
    WeightedNorm norm = WeightedNorm.of(a.domain(), a.columnCount());
    return new Problem(model, a, Inputs.rangeVector("b", b, a), norm, 1, 0, 0);
  }

  /** Returns: minimise ‖x‖w subject to Ax = b. */
  public static Problem basisPursuit(LinearOperator a, double[] b) {
    return of(Model.BP, a, b);
  }

  /** Returns: minimise ‖x‖w subject to ‖b − Ax‖ ≤ ε. */
  public static Problem basisPursuitDenoising(LinearOperator a, double[] b, double epsilon) {
    return of(Model.BPDN, a, b).withEpsilon(epsilon);
  }

  /** Returns: minimise ½‖b − Ax‖² + λ‖x‖w. */
  public static Problem lasso(LinearOperator a, double[] b, double lambda) {
    return of(Model.LASSO, a, b).withLambda(lambda);
  }

  /** Returns: minimise ½(‖b − Ax‖ − ε)₊² + λ‖x‖w. */
  public static Problem envelope(LinearOperator a, double[] b, double lambda, double epsilon) {
    return of(Model.ENVELOPE, a, b).withLambda(lambda).withEpsilon(epsilon);
  }

  /** Returns: minimise ‖b − Ax‖₁ + λ‖x‖w. */
  public static Problem l1l1(LinearOperator a, double[] b, double lambda) {
    return of(Model.L1L1, a, b).withLambda(lambda);
  }

  /** Returns: minimise ½‖b − Ax‖² subject to ‖x‖w ≤ τ. */
  public static Problem ball(LinearOperator a, double[] b, double tau) {
    return of(Model.BALL, a, b).withTau(tau);
  }

  /** Returns this problem with another λ. */
  public Problem withLambda(double lambda) {
    check(model.hasLambda(), "The model %s has no lambda; lasso, envelope and l1l1 do.", model);
    return new Problem(model, operator, data, norm, lambda, epsilon, tau);
  }

  /** Returns this problem with another ε. */
  public Problem withEpsilon(double epsilon) {
    check(model.hasEpsilon(), "The model %s has no epsilon; bpdn and envelope do.", model);
    return new Problem(model, operator, data, norm, lambda, epsilon, tau);
  }

  /** Returns this problem with another τ. */
  public Problem withTau(double tau) {
    check(model.hasTau(), "The model %s has no tau; only ball does.", model);
    return new Problem(model, operator, data, norm, lambda, epsilon, tau);
  }

  /** Returns this problem with another b. */
  public Problem withData(double[] b) {
    return withSystem(operator, b);
  }

  /** Returns this problem with another A and b. The unknown keeps its size and its field. */
  public Problem withSystem(LinearOperator a, double[] b) {
    check(
        a.columnCount() == operator.columnCount(),
        "The new A has %s columns, but x has %s entries.",
        a.columnCount(),
        operator.columnCount());
    LinearOperator fitted = norm.field() == Field.REAL ? a.onRealVectors() : a.onComplexVectors();
    double[] copy = Inputs.rangeVector("b", b, fitted);
    return new Problem(model, fitted, copy, norm, lambda, epsilon, tau);
  }

  /** Returns this problem with one weight an entry: 0 leaves it unpenalised, +∞ fixes it at 0. */
  public Problem withWeights(double[] weights) {
    return new Problem(model, operator, data, norm.withWeights(weights), lambda, epsilon, tau);
  }

  /** Returns this problem for real x, which is then an array of n values even if A is complex. */
  public Problem real() {
    return new Problem(model, operator.onRealVectors(), data, norm.real(), lambda, epsilon, tau);
  }

  /** Returns this problem for real, nonnegative x. */
  public Problem nonnegative() {
    LinearOperator restricted = operator.onRealVectors();
    return new Problem(model, restricted, data, norm.nonnegative(), lambda, epsilon, tau);
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns A as it acts on x: for real x and a complex matrix, its adjoint is Re(Aᴴy). */
  public LinearOperator operator() {
    return operator;
  }

  /** Returns a copy of b. */
  public double[] data() {
    return data.clone();
  }

  /** Returns ‖·‖w, which knows the weights and whether x is nonnegative. */
  public WeightedNorm norm() {
    return norm;
  }

  /** Returns λ, which is 1 in the models without it. */
  public double lambda() {
    return lambda;
  }

  /** Returns ε, which is 0 in the models without it. */
  public double epsilon() {
    return epsilon;
  }

  /** Returns τ, which is 0 in the models without it. */
  public double tau() {
    return tau;
  }

  /** Returns the term on x. */
  public Penalty penalty() {
    return penalty;
  }

  /** Returns the term on r = b − Ax. */
  public Fidelity fidelity() {
    return fidelity;
  }

  /** Returns the length of the array x: n, or 2n if x is complex. */
  public int xLength() {
    return operator.domain().length(operator.columnCount());
  }

  /** Returns the length of the arrays b and y: m, or 2m if they are complex. */
  public int yLength() {
    return data.length;
  }

  @Override
  public String toString() {
    return model
        + " on a "
        + (operator.range() == Field.COMPLEX ? "complex " : "")
        + operator.rowCount()
        + "×"
        + operator.columnCount()
        + " operator"
        + (model.hasLambda() ? ", lambda " + lambda : "")
        + (model.hasEpsilon() ? ", epsilon " + epsilon : "")
        + (model.hasTau() ? ", tau " + tau : "")
        + (norm.isWeighted() ? ", weighted" : "")
        + (norm.isNonnegative() ? ", nonnegative" : "");
  }
}
