package dev.ell1.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.certificate.internal.Stack;
import dev.ell1.certificate.internal.Sum;
import dev.ell1.internal.check.Inputs;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.L1Ball;
import dev.ell1.prox.L1Fidelity;
import dev.ell1.prox.L1Norm;
import dev.ell1.prox.L2Fidelity;
import dev.ell1.prox.Loss;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.WeightedNorm;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Minimise a penalty on x plus a fidelity on r = b − Ax. A problem is immutable, copies the arrays
 * that it is given, and is serializable if its operator and its terms are.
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

  private final Penalty penalty;
  private final Fidelity fidelity;

  /** b as it was given. A {@link Loss} measures its residual from something else. */
  private final double[] response;

  /** Takes a b that is checked and is not shared with the caller. */
  private Problem(
      Model model, LinearOperator operator, double[] b, Fidelity fidelity, Penalty penalty) {
    penalty.checkFits(operator.domain(), operator.columnCount());
    this.model = model;
    this.operator = operator;
    this.penalty = penalty;
    LinearOperator a = operator instanceof MultiColumnOperator multi ? multi.matrix() : operator;
    this.fidelity = fidelity.forData(b, operator.range(), a.rowCount());
    this.data = this.fidelity.residualAtZero(b);
    this.response = b;
    this.norm = normOf(penalty, operator);
    double size = Vectors.norm(b);
    check(
        !fidelity.isSmooth() || size == 0 || (size > 1 / SQUARABLE && size < SQUARABLE),
        "The norm of b is %s. The model %s squares it, which double precision cannot hold: rescale b.",
        size,
        model);
  }

  /** Shares all but the penalty, so that it takes no time or memory of the data's size. */
  private Problem(Problem other, Model model, Penalty penalty) {
    penalty.checkFits(other.operator.domain(), other.operator.columnCount());
    this.model = model;
    this.operator = other.operator;
    this.penalty = penalty;
    this.fidelity = other.fidelity;
    this.data = other.data;
    this.response = other.response;
    this.norm = normOf(penalty, operator);
  }

  private static WeightedNorm normOf(Penalty penalty, LinearOperator operator) {
    WeightedNorm plain = WeightedNorm.of(operator.domain(), operator.columnCount());
    return penalty.l1().orElse(penalty.isNonnegative() ? plain.nonnegative() : plain);
  }

  /**
   * Returns a problem of a model that is chosen at run time. Its parameters start at λ = 1 and ε =
   * τ = 0; set those that it has with the {@code with…} methods. A composite problem starts with
   * the terms of the lasso.
   */
  public static Problem of(Model model, LinearOperator a, double[] b) {
    double[] copy = checked(a, b);
    WeightedNorm norm = WeightedNorm.of(a.domain(), a.columnCount());
    Fidelity fidelity =
        switch (model) {
          case BP, BPDN -> L2Fidelity.ball(0);
          case LASSO, ENVELOPE, BALL, COMPOSITE -> L2Fidelity.squaredDistance(0);
          case L1L1 -> new L1Fidelity(a.range(), a.rowCount());
        };
    Penalty penalty = model.hasTau() ? new L1Ball(norm, 0) : new L1Norm(norm, 1);
    return new Problem(model, a, copy, fidelity, penalty);
  }

  /**
   * Returns: minimise fidelity(b − Ax) + penalty(x), for any two terms. If the fidelity is a {@link
   * Loss}, b is its response, such as labels or counts. For an x with several columns, pass a
   * {@link MultiColumnOperator}.
   */
  public static Problem composite(
      LinearOperator a, double[] b, Fidelity fidelity, Penalty penalty) {
    return new Problem(Model.COMPOSITE, a, checked(a, b), fidelity, penalty);
  }

  private static double[] checked(LinearOperator a, double[] b) {
    check(
        a.rowCount() > 0 && a.columnCount() > 0,
        "A is %s×%s; it needs at least one row and one column.",
        a.rowCount(),
        a.columnCount());
    check(
        a.domain() == Field.REAL || a.range() == Field.COMPLEX,
        "An operator with a complex domain must have a complex range.");
    return Inputs.rangeVector("b", b, a);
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

  /** Returns true if the model has a λ or, in a composite problem, the penalty has. */
  public boolean hasLambda() {
    return model == Model.COMPOSITE ? penalty.hasLambda() : model.hasLambda();
  }

  /** Returns this problem with another λ. */
  public Problem withLambda(double lambda) {
    check(hasLambda(), "The model %s has no lambda; lasso, envelope and l1l1 do.", name());
    return with(penalty.withLambda(lambda));
  }

  /** Returns this problem with another ε. */
  public Problem withEpsilon(double epsilon) {
    check(hasEpsilon(), "The model %s has no epsilon; bpdn and envelope do.", name());
    Fidelity other =
        fidelity.isConstraint() ? L2Fidelity.ball(epsilon) : L2Fidelity.squaredDistance(epsilon);
    return new Problem(model, operator, data, other, penalty);
  }

  /** Returns this problem with another τ. */
  public Problem withTau(double tau) {
    check(penalty.hasRadius(), "The model %s has no tau; only ball does.", name());
    return with(penalty.withRadius(tau));
  }

  /**
   * Returns this problem with another b, which takes the place of {@link #response}. Under a
   * penalty on Kx, b may have the rows of A alone.
   */
  public Problem withData(double[] b) {
    Stack stack = Stack.of(this);
    int rows = Stack.top(this).yLength();
    if (stack != null
        && (b.length != yLength() || Arrays.stream(b, rows, b.length).allMatch(v -> v == 0))) {
      return stack
          .restacked(stack.unstacked().withData(b.length == yLength() ? Arrays.copyOf(b, rows) : b))
          .withPenalty(penalty);
    }
    return withSystem(operator, b);
  }

  /** Returns this problem with another A and b. The unknown keeps its size and its field. */
  public Problem withSystem(LinearOperator a, double[] b) {
    check(
        a.columnCount() == operator.columnCount(),
        "The new A has %s columns, but x has %s entries.",
        a.columnCount(),
        operator.columnCount());
    LinearOperator fitted =
        operator.domain() == Field.REAL ? a.onRealVectors() : a.onComplexVectors();
    return new Problem(model, fitted, Inputs.rangeVector("b", b, fitted), fidelity, penalty);
  }

  /**
   * Returns this problem with one weight an entry, or one a group if the penalty has groups: 0
   * leaves it unpenalised, +∞ fixes it at 0. The penalty must be a built-in one.
   */
  public Problem withWeights(double[] weights) {
    return with(penalty.withWeights(weights));
  }

  /**
   * Returns the composite problem that adds a term on Kx to this one, on [A; K] with the data [b;
   * 0]. Its dual point is y followed by minus a subgradient of the term. {@link #withLambda} still
   * changes the penalty on x.
   */
  public Problem plus(Penalty term, LinearOperator k) {
    return Sum.of(this, term, k);
  }

  /** Returns the convex problem whose penalty has the same slopes at x. That may be this one. */
  public Problem tangentAt(double[] x) {
    return penalty.isConvex() ? this : with(penalty.tangentAt(x));
  }

  /** Returns this problem for real x, which is then an array of n values even if A is complex. */
  public Problem real() {
    return operator.domain() == Field.REAL ? this : onRealVectors(penalty.real());
  }

  /** Returns this problem for real, nonnegative x. The penalty must be a built-in one. */
  public Problem nonnegative() {
    return onRealVectors(penalty.nonnegative());
  }

  /** Returns the composite problem with this A, b and fidelity, and another penalty. */
  public Problem withPenalty(Penalty other) {
    return new Problem(this, Model.COMPOSITE, other);
  }

  private Problem with(Penalty other) {
    return new Problem(this, model, other);
  }

  private Problem onRealVectors(Penalty other) {
    return new Problem(model, operator.onRealVectors(), response, fidelity, other);
  }

  private boolean hasEpsilon() {
    return model == Model.COMPOSITE ? fidelity.isEuclidean() : model.hasEpsilon();
  }

  private String name() {
    return model == Model.COMPOSITE ? model + " (" + describeTerms() + ")" : model.toString();
  }

  /** Returns the model. */
  public Model model() {
    return model;
  }

  /** Returns A as it acts on x: for real x and a complex matrix, its adjoint is Re(Aᴴy). */
  public LinearOperator operator() {
    return operator;
  }

  /**
   * Returns a copy of the b in r = b − Ax. For a {@link Loss} that is {@link Loss#data}, which is
   * on the scale of Ax and includes the offsets.
   */
  public double[] data() {
    return data.clone();
  }

  /** Turns Ax into the residual r = b − Ax, in place. */
  public void toResidual(double[] image) {
    Vectors.subtract(data, image, image);
  }

  /**
   * Returns true if the other problem has the same A, b and fidelity, as it has if {@link
   * #withLambda} or {@link #withPenalty} made one from the other.
   */
  public boolean differsOnlyInPenalty(Problem other) {
    boolean squares = fidelity.isEuclidean() && other.fidelity.isEuclidean();
    boolean sameFidelity =
        squares
            ? fidelity.isConstraint() == other.fidelity.isConstraint()
                && epsilon() == other.epsilon()
            : fidelity.equals(other.fidelity);
    return sameFidelity && operator.equals(other.operator) && Arrays.equals(data, other.data);
  }

  /** Returns a copy of b as it was given. It differs from {@link #data} only for a {@link Loss}. */
  public double[] response() {
    return response.clone();
  }

  /**
   * Returns ‖·‖w, which knows the weights and whether x is nonnegative. If the penalty is no {@link
   * L1Norm} or {@link L1Ball}, this is the unweighted norm, and says nothing of the objective.
   */
  public WeightedNorm norm() {
    return norm;
  }

  /** Returns λ, which is 1 in the models without it. */
  public double lambda() {
    return penalty.lambda();
  }

  /** Returns ε, which is 0 in the models without it. */
  public double epsilon() {
    return fidelity.radius();
  }

  /** Returns τ, which is 0 in the models without it. */
  public double tau() {
    return penalty.radius();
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

  /** Returns both terms in words, such as "the logistic loss with the l1 norm". */
  public String describeTerms() {
    return "the " + fidelity.describe() + " with the " + penalty.describe();
  }

  @Override
  public String toString() {
    String field = operator.range() == Field.COMPLEX ? "complex " : "";
    return "%s on a %s%s×%s operator"
            .formatted(name(), field, operator.rowCount(), operator.columnCount())
        + (hasLambda() ? ", lambda " + lambda() : "")
        + (model.hasEpsilon() || epsilon() > 0 ? ", epsilon " + epsilon() : "")
        + (penalty.hasRadius() ? ", tau " + tau() : "")
        + (norm.isWeighted() ? ", weighted" : "")
        + (norm.isNonnegative() ? ", nonnegative" : "");
  }
}
