package dev.ell1.auto.internal.composite.workingset;

import dev.ell1.auto.internal.composite.interior.SaddleForm;
import dev.ell1.auto.internal.composite.newton.Goal;
import dev.ell1.auto.internal.composite.newton.ProximalNewton;
import dev.ell1.auto.internal.composite.subproblem.OperatorMatrix;
import dev.ell1.auto.internal.composite.subproblem.Subproblem;
import dev.ell1.auto.internal.composite.subproblem.Work;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Context;
import dev.ell1.toolbox.ColumnNorms;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a {@link RoundObjective} in rounds. A round solves on a working set, and then takes one
 * pass over A to find the groups that should join it (Massias, Gramfort and Salmon, "Celer: a fast
 * solver for the lasso with dual extrapolation", ICML 2018).
 *
 * <p>An operator without columns has every group in its working set. Its columns are computed once
 * the products have cost as much as that would.
 */
@SuppressWarnings("ReferenceEquality") // A new objective may have changed b in place.
public final class WorkingSetMethod {
  /** A round is rough while the groups that should join outnumber this share of the support. */
  private static final double FEW_VIOLATORS = 0.15;

  /** A rough round lowers the gap by this factor; the interior point stops at this gap. */
  private static final double ROUGH = 0.2;

  /** The first round on a changed objective lowers the gap by at least this factor. */
  private static final double FOLLOWING = 2e-3;

  /** After this many rounds on one objective the working set only grows. */
  private static final int ROUNDS_THAT_DROP = 15;

  /** Newton's method may always use this much work before the interior point takes over. */
  private static final double LEAST_ALLOWANCE = 2e7;

  /** The interior point cannot improve on a relative gap below this. */
  private static final double NEAR_ROUNDING = 1e-12;

  /** What a round starts from. */
  private enum Start {
    /** The last round on this objective, or x = 0. */
    SAME_OR_COLD,
    /** The caller's x. */
    WARM,
    /** The answer to another objective. */
    CHANGED
  }

  private final Context context;
  private final ColumnSource source;
  private final GroupPenalty penalty;
  private final Pricing pricing;
  private final Work work;
  private final double[] x;
  private final double[] y;
  private final double[] dual;
  private final double[] z;
  private @Nullable ColumnCache cache;
  private @Nullable OperatorMatrix operator;
  private @Nullable RoundObjective current;
  private int rounds;
  private boolean priced;
  private boolean solved;

  /**
   * Starts at the context's x.
   *
   * @param penalty a penalty with the groups and the free entries of every later objective
   * @param earlier the method of the previous solve on this operator, if there was one
   */
  public WorkingSetMethod(
      Context context, GroupPenalty penalty, @Nullable WorkingSetMethod earlier) {
    this.context = context;
    this.source = new ColumnSource(context, penalty);
    this.penalty = penalty;
    this.pricing = new Pricing(penalty.groups(), source.layout.tasks());
    this.work = new Work(context.execution(), context::countColumns);
    this.x = context.startX();
    this.y = context.startY();
    this.dual = context.startY();
    this.z = earlier == null ? new double[x.length] : earlier.z;
    this.priced = earlier != null;
    if (source.isExplicit() || (earlier != null && earlier.cache != null)) {
      useColumns(earlier == null || !source.hasRowsOf(earlier.source) ? null : earlier.cache);
    }
  }

  /** Returns the current x, which may be changed between rounds. */
  public double[] x() {
    return x;
  }

  /** Returns the gradient of the loss after the last round. */
  public double[] gradient() {
    return y;
  }

  /** Returns Aᴴ times that gradient. */
  public double[] correlations() {
    return z;
  }

  /** Returns the last round's dual point for the problem itself. */
  public double[] dual() {
    return dual;
  }

  /** Returns true if there are columns to solve with, or can be. */
  public boolean canUseColumns() {
    return source.isAvailable();
  }

  /**
   * Returns true if the last round met its tolerance on the working set. Otherwise it ran out of
   * work or of digits.
   */
  public boolean isSolved() {
    return solved;
  }

  /** Returns true if no group outside the working set passes its threshold by more than a share. */
  public boolean isComplete(double slack) {
    return pricing.violators(slack) == 0;
  }

  /** Fits the unpenalised columns to b, and takes the gradient and its correlations there. */
  public void price(RoundObjective objective) {
    if (cache == null && !objective.loss().isSmooth() && source.isAvailable()) {
      useColumns(null);
    }
    if (cache != null && !context.hasStartX()) {
      fitFreeColumns(objective, cache);
    }
    if (objective.loss().isSmooth() || !context.hasStartY()) {
      pricing.score(objective.penalty(), x, z);
      objective.loss().gradient(restrict(objective, pricing.required()).problem().r, y);
    }
    if (Arrays.equals(y, context.problem().data())) {
      Vectors.copy(context.adjointOfData(), z);
    } else {
      context.products().adjoint(y, z);
    }
    priced = true;
  }

  /**
   * Takes one round. If it aimed at the tolerance, and was not a rough one, it has the driver
   * certify x, with the gradient times a factor for y.
   */
  public Optional<Certificate> round(
      RoundObjective objective, double tolerance, double dualFactor) {
    if (!priced) {
      price(objective);
    }
    if (cache == null && source.isAvailable() && productsAllowance() <= 0) {
      useColumns(null);
    }
    Start start = startFor(objective);
    if (objective != current) {
      current = objective;
      rounds = 0;
      pricing.score(objective.penalty(), x, z);
    }
    int violators = pricing.violators(0);
    int[] groups =
        cache == null
            ? pricing.chooseAll(objective.penalty())
            : pricing.choose(rounds++ < ROUNDS_THAT_DROP, !objective.loss().isSmooth());
    boolean rough =
        violators > FEW_VIOLATORS * pricing.support()
            && (pricing.violators(0) > 0 || start == Start.SAME_OR_COLD)
            && !pricing.isEverything()
            && cache != null;
    Restricted restricted = restrict(objective, groups);
    try {
      // The answer must follow a change of the objective, however small its gap is.
      Goal goal = new Goal(tolerance, rough ? ROUGH : 0, start == Start.CHANGED ? FOLLOWING : 1);
      solved = solve(restricted.problem(), goal);
    } finally {
      restricted.store().run();
    }
    Vectors.copy(restricted.problem().y, y);
    Vectors.scale(dualFactor, y, dual);
    Optional<Certificate> certificate = Optional.empty();
    if (rough) {
      context.products().adjoint(y, z);
    } else {
      certificate = Optional.of(context.certify(x, dual, z));
      Vectors.scale(1 / dualFactor, z, z);
    }
    pricing.score(objective.penalty(), x, z);
    return certificate;
  }

  private Start startFor(RoundObjective objective) {
    if (current == null) {
      return context.hasStartX() ? Start.WARM : Start.SAME_OR_COLD;
    }
    return objective == current ? Start.SAME_OR_COLD : Start.CHANGED;
  }

  private boolean solve(Subproblem problem, Goal goal) {
    work.columns().reset();
    double price =
        problem.loss.isPiecewiseQuadratic()
            ? SaddleForm.cost(problem.matrix)
            : Double.POSITIVE_INFINITY;
    double gap = Double.POSITIVE_INFINITY;
    if (problem.loss.isSmooth()) {
      double allowance = cache == null ? productsAllowance() : price + LEAST_ALLOWANCE;
      ProximalNewton newton = new ProximalNewton(problem, source.layout.tasks());
      gap = newton.solve(goal, allowance);
    } else {
      problem.loss.gradient(problem.r, problem.y);
    }
    double tolerance = Math.max(goal.tolerance(), goal.enough());
    return gap <= Math.max(tolerance, NEAR_ROUNDING)
        || (cache != null
            && problem.loss.isPiecewiseQuadratic()
            && new SaddleForm(problem).solve(tolerance, gap));
  }

  /** A subproblem, and the action that writes its x back. */
  private record Restricted(Subproblem problem, Runnable store) {}

  private Restricted restrict(RoundObjective objective, int[] groups) {
    ColumnCache columns = cache;
    if (columns == null) {
      Restriction restriction = new Restriction(objective, x, groups, position -> false);
      Subproblem problem = restriction.on(operator(), work);
      return new Restricted(problem, () -> restriction.store(problem));
    }
    Restriction restriction =
        new Restriction(objective, x, groups, at -> columns.isDependent(source.columnAt(at)));
    Subproblem problem = restriction.on(source, columns, work);
    return new Restricted(problem, () -> restriction.store(problem, source, columns));
  }

  /** Switches to columns, and moves the part of x on redundant free columns to the others. */
  private void useColumns(@Nullable ColumnCache earlier) {
    ColumnCache columns = ColumnCache.of(source, penalty, earlier);
    cache = columns;
    rounds = 0;
    for (int column : columns.dependentColumns()) {
      for (int task = 0; task < source.layout.tasks(); task++) {
        int at = source.position(column, task);
        addToFree(columns, task, x[at], columns.get(column).coefficients);
        x[at] = 0;
      }
    }
  }

  private void fitFreeColumns(RoundObjective objective, ColumnCache columns) {
    if (columns.basis.size() > 0 && Vectors.norm(x) == 0) {
      double[][] tasks = source.layout.newTasks();
      source.layout.split(objective.data(), tasks);
      for (int task = 0; task < tasks.length; task++) {
        addToFree(
            columns,
            task,
            1,
            columns.basis.reduce(source.masked(Column.dense(tasks[task]))).coefficients);
      }
    }
  }

  private void addToFree(ColumnCache columns, int task, double factor, double[] coefficients) {
    for (int k = 0; k < coefficients.length; k++) {
      x[source.position(columns.basis.index(k), task)] += factor * coefficients[k];
    }
  }

  /** Returns the work that products may still take before the columns are computed. */
  private double productsAllowance() {
    double all = source.count() * operator().productCost() / source.layout.tasks();
    return source.isAvailable() ? all - work.spent() : Double.POSITIVE_INFINITY;
  }

  private OperatorMatrix operator() {
    if (operator == null) {
      double[] norms = ColumnNorms.of(context);
      double[] squares = new double[x.length];
      Arrays.setAll(squares, at -> Math.pow(norms[at / (x.length / norms.length)], 2));
      operator = OperatorMatrix.of(context.products(), squares, y.length, work);
    }
    return operator;
  }
}
