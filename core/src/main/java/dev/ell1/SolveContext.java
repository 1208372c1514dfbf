package dev.ell1;

import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.Certifier;
import dev.ell1.certificate.internal.InfeasibilityProof;
import dev.ell1.certificate.internal.NearbyOptimum;
import dev.ell1.internal.check.Inputs;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The context of one solve. It keeps the best point that has been certified in it. */
final class SolveContext extends CheckedRequest implements Context {
  final OpenOperator open;
  final Certifier certifier;
  final NearbyOptimum nearby;

  /** The b of {@link #problem}. */
  double[] data;

  /** The problem that the solver sees: the caller's, or one of {@link EasierProblems}. */
  private Problem posed;

  /** What the gross errors that are left in it multiply the objective by, at the latest point. */
  double inflation = 1;

  @Nullable Certificate latest;
  @Nullable Certificate best;
  double[] bestX = {};

  /** True if the best point shows that there is no optimum. */
  boolean hasNoOptimum;

  private final Solver solver;
  private double @Nullable [] startX;
  private double @Nullable [] startY;
  private @Nullable Iteration previous;
  private @Nullable Solvers neighbours;

  SolveContext(
      Solver solver,
      CheckedRequest request,
      Settings start,
      OpenOperator open,
      @Nullable Iteration previous) {
    super(request.provider, request.given, request.settings);
    double[] x = start.startX;
    double[] y = start.startY;
    this.solver = solver;
    this.open = open;
    this.previous = previous;
    this.startX = x == null ? null : Inputs.domainVector("the starting x", x, open.operator);
    this.startY = y == null ? null : Inputs.rangeVector("the starting y", y, open.operator);
    if (startX != null) {
      given.penalty().prox(startX, 0, startX);
    }
    this.certifier = new Certifier(given, open.columns, open.meter::isPastGrace);
    this.data = certifier.data();
    this.posed = given;
    this.nearby = new NearbyOptimum(certificateTolerance());
    certifier.aimAt(certificateTolerance());
  }

  /** Poses a problem that differs from the caller's in b or its loss, to be solved from x. */
  void pose(Problem problem, double[] x) {
    posed = problem;
    data = problem.data();
    startX = x.clone();
    inflation = 1;
  }

  /** Starts the provider, and then lets go of the previous iteration, so that no chain builds. */
  Iteration start() {
    Iteration iteration = provider.start(this);
    previous = null;
    return iteration;
  }

  @Override
  public Certificate certify(double[] x, double[] y, double[] adjointOut) {
    return keep(x, certifier.certify(finite(x), finite(y), adjointOut));
  }

  Certificate certify(double[] x, double[] y) {
    return keep(x, certifier.certify(finite(x), finite(y)));
  }

  private Certificate keep(double[] x, Certificate certificate) {
    latest = certificate;
    inflation = certifier.inflationBy(data);
    if (posed.fidelity().isConstraint()) {
      nearby.offer(x, certificate);
    }
    boolean showsNoOptimum = certificate.dualValue() <= 0 && certifier.showsNoOptimum(x);
    if (showsNoOptimum
        || best == null
        || (!hasNoOptimum
            && !(certificate.error() > best.error())
            && !Double.isNaN(certificate.error()))) {
      hasNoOptimum = showsNoOptimum;
      best = certificate;
      bestX = bestX.length == x.length ? bestX : new double[x.length];
      Vectors.copy(x, bestX);
    }
    return certificate;
  }

  private static double[] finite(double[] vector) {
    if (!Vectors.isFinite(vector)) {
      throw new GuardedProducts.NotFinite();
    }
    return vector;
  }

  @Override
  public Problem problem() {
    return posed;
  }

  @Override
  public double[] startX() {
    return startX == null ? new double[problem().xLength()] : startX.clone();
  }

  @Override
  public double[] startY() {
    return startY == null ? new double[problem().yLength()] : startY.clone();
  }

  @Override
  public boolean hasStartX() {
    return startX != null;
  }

  @Override
  public boolean hasStartY() {
    return startY != null;
  }

  @Override
  public Products products() {
    return open.products;
  }

  @Override
  public Products open(LinearOperator substitute) {
    GuardedProducts opened = new GuardedProducts(substitute, open.meter, open.execution);
    open.substitutes.add(opened);
    return opened;
  }

  @Override
  public void countColumns(long columns) {
    open.meter.countColumns(columns);
  }

  @Override
  public double[] adjointOfData() {
    return open.adjointOf(data, problem().xLength());
  }

  @Override
  public double operatorNorm() {
    return open.norm(problem());
  }

  @Override
  public Execution execution() {
    return open.execution;
  }

  @Override
  public boolean provesInfeasibility(double[] y) {
    return proofFrom(y) != null;
  }

  /** Returns the proof that no x fits which y is, to rounding; or null if it is none. */
  double @Nullable [] proofFrom(double[] y) {
    return Vectors.isFinite(y) ? InfeasibilityProof.from(y, problem(), open.columns) : null;
  }

  @Override
  public Solution solve(String name, Problem problem, Settings settings) {
    neighbours = neighbours == null ? solver.neighbours() : neighbours;
    Settings inner = settings.withThreads(Math.min(settings.threads(), execution().threads()));
    Solution solution =
        open.inner.solve(neighbours.select(name, problem, inner), problem, inner, inner);
    open.meter.wholeProducts += solution.products();
    execution().checkCancelled();
    return solution;
  }

  @Override
  public Optional<Iteration> previous() {
    return Optional.ofNullable(previous);
  }
}
