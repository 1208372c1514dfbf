package dev.ell1.certificate.internal;

import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.FeasibleDual.Bound;
import dev.ell1.internal.algebra.ColumnView;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.Penalty;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Computes the certificates of one problem, on one thread.
 *
 * <p>P and D come from two products. Where so much cancels in those that their rounding could show,
 * both are summed again from the columns, in twice the precision. If the columns cannot be had, the
 * rounding is taken off D.
 */
public final class Certifier {
  private static final double ULP = Math.ulp(1.0);

  /** Rounding below this share of the objective is ignored. */
  static final double UNSEEN = 1e-12;

  /** Columns that cost products are fetched only for rounding above this share of the objective. */
  private static final double WORTH_FETCHING = 1e-10;

  /** No x makes a residual above this share of b pass for rounding. */
  private static final double MOST_ROUNDING = 1e-8;

  /** A bound above the loss of this share of b shows that the optimum is not 0. */
  private static final double NOT_ZERO = 1e-11;

  /** A bound that exceeds the objective of a feasible x by this share is no bound. */
  private static final double CONTRADICTED = 1e-9;

  private final Problem problem;

  /** The problem on A and b alone. */
  private final Problem own;

  private final Penalty penalty;
  private final Fidelity fidelity;
  private final ColumnView view;
  private final double @Nullable [] keptData;
  private final int ownRows;
  private final Residual residual;
  private final FeasibleDual dual;
  private final @Nullable Misfit misfit;
  private double tolerance = 1;
  private boolean sparing;
  private double @Nullable [] back;

  /**
   * Makes a certifier.
   *
   * @param outOfTime once true, a long projection is abandoned for the trivial bound y = 0
   */
  public Certifier(Problem problem, ColumnView view, BooleanSupplier outOfTime) {
    this.problem = problem;
    this.penalty = problem.penalty();
    this.fidelity = problem.fidelity();
    this.view = view;
    this.own = Stack.top(problem);
    this.keptData = own.yLength() < view.length ? null : problem.data();
    this.residual = new Residual(view, this::data, GrossErrors.of(own));
    this.dual = new FeasibleDual(problem, view, residual, outOfTime);
    this.ownRows = own.yLength();
    this.misfit = fidelity.isConstraint() ? new Misfit(own, view) : null;
  }

  /** Makes a certifier that shares nothing, and counts no work on columns. */
  public Certifier(Problem problem, Products products, Execution execution) {
    this(
        problem, new ColumnView(problem.operator(), products, execution, count -> {}), () -> false);
  }

  /** Opens the operator and checks the problem's parts, for one use of a certifier. */
  public static Certificate once(
      Problem problem, int threads, Function<Certifier, Certificate> use) {
    Execution execution = Execution.of(threads);
    try (Products products = problem.operator().open(execution)) {
      SpotChecks.run(problem, products, execution);
      return use.apply(new Certifier(problem, products, execution));
    }
  }

  /**
   * Returns b, which the caller must not change. The b of a problem on Kx is many times as long as
   * x and seldom read, so it is copied for each use instead of being kept.
   */
  public double[] data() {
    return keptData == null ? problem.data() : keptData;
  }

  /**
   * Spares work on points that are sure to miss this tolerance. Their figures may then be rough,
   * but they still miss it.
   */
  public void aimAt(double tolerance) {
    this.tolerance = tolerance;
    this.sparing = true;
    dual.aimAt(tolerance);
  }

  /** Makes the figures exact from now on, for a point that is to be reported. */
  public void spareNothing() {
    sparing = false;
  }

  /** Certifies x and y. */
  public Certificate certify(double[] x, double[] y) {
    back = back == null ? new double[x.length] : back;
    return certify(x, y, back, false);
  }

  /** Certifies x and y, and leaves Aᴴy in the given array. */
  public Certificate certify(double[] x, double[] y, double[] adjoint) {
    return certify(x, y, adjoint, true);
  }

  private Certificate certify(double[] x, double[] y, double[] adjoint, boolean keepsAdjoint) {
    residual.at(x);
    double[] slope = slope();
    double slopeNorm = Vectors.norm(slope);

    // A column at this cosine to y would alone lower the objective by 100 times the tolerance.
    double largestCosine = 10 * Math.sqrt(Math.max(wanted(), UNSEEN));
    ComputedCertificate certificate =
        judge(x, dual.mend(x, y, slope, adjoint, keepsAdjoint, largestCosine), slopeNorm);
    return residual.isBroughtIn() ? onGivenData(x, certificate) : certificate;
  }

  /** Turns the certificate for b with its gross errors brought in into one for b itself. */
  private ComputedCertificate onGivenData(double[] x, ComputedCertificate near) {
    double[] y = near.y();
    double[] r = new double[y.length];
    Vectors.subtract(data(), residual.data(), r);
    double bound = near.dualValue() + Vectors.dot(r, y);
    Vectors.axpy(1, residual.values, r);
    double objective = penalty.value(x) + fidelity.value(r);
    double gap = Math.max(near.gap(), relativeGap(Math.abs(objective - bound), objective, bound));
    return new ComputedCertificate(
        objective, bound, gap, near.infeasibility(), Vectors.norm(Arrays.copyOf(r, ownRows)), y);
  }

  /**
   * Returns the problem with the gross errors of b brought in towards Ax, which has the same
   * minimiser if x is near that; or null if b has none. It takes one product.
   */
  public @Nullable Problem withErrorsBroughtIn(double[] x) {
    if (!Double.isFinite(own.fidelity().linearBeyond())) {
      return null;
    }
    residual.at(x);
    if (!residual.isBroughtIn()) {
      return null;
    }
    double[] b = own.response();
    double[] given = data();
    double[] near = residual.data();
    Arrays.setAll(b, i -> near[i] == given[i] ? b[i] : near[i] + (b[i] - given[i]));
    return problem.withData(b);
  }

  /** Returns the size of b against which the misfit of a constraint is measured. */
  public double misfitScale() {
    return misfit == null ? 0 : misfit.dataNorm();
  }

  /**
   * Returns the loss at the last x that was certified, for another b, as a multiple of the
   * objective that its gap was judged against.
   */
  public double inflationBy(double[] b) {
    if (!residual.isBroughtIn()) {
      return 1;
    }
    double[] r = new double[b.length];
    Vectors.subtract(b, residual.data(), r);
    Vectors.axpy(1, residual.values, r);
    double cost = penalty.value(residual.x);
    return (cost + fidelity.value(r)) / (cost + fidelity.value(residual.values));
  }

  /** Certifies x with the gradient of a smooth fidelity as y. */
  public Certificate certifyAtGradient(double[] x) {
    residual.at(x);
    if (view.isLocal()) {
      residual.refine();
    }
    return certify(x, slope());
  }

  /** Certifies x = 0 without a product, from a y that needs no mending and its Aᴴy. */
  public Certificate certifyZero(double[] zero, double[] y, double[] adjoint) {
    residual.atZero(zero);
    DualPoint point = new DualPoint(y.clone(), adjoint);
    return certificate(zero, point, dual.bound(point, false));
  }

  /**
   * Returns true if the unpenalised part of x is a direction along which the loss falls for ever,
   * so that there is no optimum. It takes one product, or two if it is.
   */
  public boolean showsNoOptimum(double[] x) {
    if (problem.model() != Model.COMPOSITE
        || penalty.freeCount() == 0
        || !fidelity.isSmooth()
        || problem.operator().domain() == Field.COMPLEX) {
      return false;
    }
    double[] free = new double[x.length];
    double[] image = new double[view.length];
    Arrays.setAll(
        free, j -> (x[j] > 0 ? penalty.isFreeUpwards(j) : penalty.isFreeDownwards(j)) ? x[j] : 0);
    view.products.apply(free, image);
    if (!fidelity.fallsForEver(image, Residual.ROUNDING * Vectors.normInf(image, Field.REAL))) {
      return false;
    }
    // Each row is then held to its own terms, which a product with random factors shows.
    double[] terms = Residual.shakenImage(view, free);
    for (int from = 0, size = fidelity.blockSize(); from < image.length; from += size) {
      double largest = Double.MIN_NORMAL;
      for (int i = from; i < from + size; i++) {
        largest = Math.max(largest, Math.max(Math.abs(image[i]), Math.abs(terms[i])));
      }
      for (int i = from; i < from + size; i++) {
        image[i] /= largest;
      }
    }
    return fidelity.fallsForEver(image, Residual.ROUNDING);
  }

  private ComputedCertificate judge(double[] x, DualPoint point, double slopeNorm) {
    if (misfit != null && ownRows == view.length) {
      misfit.clearOf(point.held);
    } else if (misfit != null) {
      misfit.clearBy(dual.repair);
    }
    Bound bound = dual.bound(point, false);
    ComputedCertificate plain = certificate(x, point, bound);
    double scale = plain.dualValue() > 0 ? plain.dualValue() : plain.objective();
    boolean hidden = !view.operator.hasColumns() && view.operator.normBound().isEmpty();
    if (hidden && plain.proves(tolerance)) {
      residual.probe();
    }
    double termsNorm = residual.termsNorm();
    boolean misfitRounds = misfit != null && ULP * termsNorm > UNSEEN * misfit.dataNorm();
    if (!misfitRounds && (point.rounding() + ULP * slopeNorm) * termsNorm <= UNSEEN * scale) {
      return plain;
    }
    if (!hidden && !view.isLocal() && !view.operator.hasOrthonormalRows()) {
      residual.probe();
    }
    double rounding = view.isLocal() ? 0 : roundingOf(bound.y());
    boolean shows =
        rounding > WORTH_FETCHING * scale
            && (!sparing || rounding > Math.abs(plain.objective() - plain.dualValue()) / 10);
    if ((view.isLocal() || shows || misfitRounds) && residual.refine()) {
      bound = dual.bound(dual.refined(point, residual.support(), UNSEEN), true);
      rounding = ULP * bound.terms();
    }
    if (isZeroToRounding(x, bound)) {
      return certificate(x, point, dual.trivial()).withGap(0);
    }
    double margin = rounding > UNSEEN * Math.abs(bound.value()) ? rounding : 0;
    ComputedCertificate certificate =
        certificate(x, point, new Bound(bound.y(), bound.value() - margin, 0));
    if (misfit == null
        && point.low != null
        && certificate.infeasibility() == 0
        && certificate.dualValue() > (1 + CONTRADICTED) * certificate.objective()) {
      // x gains from columns that count as dependent, so double precision cannot tell the optimum.
      return certificate(x, point, dual.trivial());
    }
    // P and D are each uncertain by the margin, so the gap is at least margin/scale.
    return margin == 0 || certificate.objective() == 0
        ? certificate
        : certificate.withGap(Math.max(certificate.gap(), margin / Math.max(scale, margin)));
  }

  private ComputedCertificate certificate(double[] x, DualPoint point, Bound bound) {
    double objective = penalty.value(x) + fidelity.value(residual.values);
    Bound best = objective == 0 && bound.value() < 0 ? dual.trivial() : bound;
    double outside = penalty.infeasibility(x);
    double difference = Math.abs(objective - best.value());
    if (outside > 0 && Double.isFinite(outside)) {
      // An x outside its ball gains this much, which could hide as large a loss elsewhere.
      difference = Math.max(difference, Math.min(outside * penalty.conjugate(point.z), objective));
    }
    double gap = relativeGap(difference, objective, best.value());
    double missed = misfit == null ? 0 : misfit.of(residual, wanted());
    double[] r = residual.values;
    double residualNorm = Vectors.norm(ownRows == r.length ? r : Arrays.copyOf(r, ownRows));
    return new ComputedCertificate(
        objective, best.value(), gap, Math.max(missed, outside), residualNorm, best.y());
  }

  private static double relativeGap(double difference, double objective, double bound) {
    if (objective == 0) {
      return 0;
    }
    return Double.isFinite(difference)
        ? difference / Math.max(Math.abs(objective), Math.abs(bound))
        : Double.POSITIVE_INFINITY;
  }

  /** Returns what the rounding of the products can add to Re⟨r,y⟩ or to the loss. */
  private double roundingOf(double[] y) {
    double[] terms = residual.terms();
    double[] gradient = slope();
    double sum = 0;
    for (int i = 0; i < terms.length; i++) {
      sum += terms[i] * Math.max(Math.abs(y[i]), Math.abs(gradient[i]));
    }
    return ULP * sum;
  }

  /** Returns true if the penalty is 0, and the loss sees no more than the rounding of b − Ax. */
  private boolean isZeroToRounding(double[] x, Bound bound) {
    if (misfit != null || penalty.value(x) != 0 || !mayBeZero(bound)) {
      return false;
    }
    double[] rounding = residual.rounding();
    double typical = Vectors.norm(rounding) / Math.sqrt(rounding.length);
    Arrays.setAll(rounding, i -> rounding[i] + typical);
    if (!isWithin(rounding)) {
      return false;
    }
    // A factorisation spreads rounding over the rows, but each row is held to its own units.
    double[] own = residual.rounding();
    double[] norms = view.rowNorms();
    double perNorm = Residual.ROUNDING * Vectors.norm(x);
    Arrays.setAll(own, i -> own[i] + Math.min(typical, perNorm * norms[i]));
    return isWithin(own);
  }

  /** Returns true if the loss is 0 at r = 0, and the bound does not rule out an optimum of 0. */
  private boolean mayBeZero(Bound bound) {
    if (fidelity.value(new double[view.length]) != 0) {
      return false;
    }
    return !(bound.value() > fidelity.value(Vectors.scaled(NOT_ZERO, data())));
  }

  private boolean isWithin(double[] rounding) {
    double cap = MOST_ROUNDING * residual.dataNorm();
    double[] allowed = Vectors.scaled(Math.min(1, cap / Vectors.norm(rounding)), rounding);
    return fidelity.value(residual.reducedBy(allowed)) == 0;
  }

  /** Returns the error above which rough figures will do. */
  private double wanted() {
    return sparing ? tolerance : Double.POSITIVE_INFINITY;
  }

  private double[] slope() {
    double[] slope = new double[view.length];
    fidelity.subgradient(residual.values, slope);
    return slope;
  }
}
