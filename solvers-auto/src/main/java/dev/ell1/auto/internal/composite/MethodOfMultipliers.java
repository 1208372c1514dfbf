package dev.ell1.auto.internal.composite;

import dev.ell1.auto.internal.composite.workingset.RoundObjective;
import dev.ell1.auto.internal.composite.workingset.WorkingSetMethod;
import dev.ell1.auto.internal.interior.PiecewiseQuadratic;
import dev.ell1.auto.internal.progress.CertificateHistory;
import dev.ell1.certificate.Certificate;
import dev.ell1.internal.algebra.ColumnReader;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.spi.Context;
import dev.ell1.spi.Signal;
import java.util.Arrays;
import java.util.Optional;

/**
 * The augmented Lagrangian method, for the constraint r = 0 and for a piecewise linear loss that
 * the interior point cannot take (Rockafellar, "Augmented Lagrangians and applications of the
 * proximal point algorithm in convex programming", Mathematics of Operations Research 1, 1976).
 * Each subproblem smooths the loss by σ, and shifts b by σy for the last dual point y.
 */
final class MethodOfMultipliers implements OuterMethod {
  /** σ falls by this factor whenever the error has not. */
  private static final double REDUCTION = 5;

  private static final double LEAST_SMOOTHING = 1e-12;
  private static final double LOOSEST_TOLERANCE = 1e-2;
  private static final int PATIENCE = 20;

  private static final int PROBES = 8;

  /** Estimates of equal squared row norms differ by less than this factor. */
  private static final double ALIKE = 1e3;

  private final Context context;
  private final CompositeStructure structure;
  private final WorkingSetMethod inner;
  private final PiecewiseQuadratic loss;
  private final double[] data;
  private final double[] multiplier;

  /** The share of σ that each row takes, which makes up for its units or its weight. */
  private final double[] rowScales;

  private final CertificateHistory history = new CertificateHistory(PATIENCE);
  private final double first;
  private RoundObjective objective;
  private double smoothing;
  private double tolerance = LOOSEST_TOLERANCE;
  private double lastError = Double.POSITIVE_INFINITY;

  MethodOfMultipliers(Context context, CompositeStructure structure, WorkingSetMethod inner) {
    this.context = context;
    this.structure = structure;
    this.inner = inner;
    this.loss = (PiecewiseQuadratic) structure.loss();
    this.data = context.problem().data();
    this.multiplier = new double[data.length];
    this.rowScales = new double[data.length];
    double scale =
        structure.form() == CompositeStructure.Form.EQUALITY ? scaleEquations() : scaleLoss();
    this.first = scale > 0 ? scale : 1;
    this.smoothing = first / REDUCTION;
    Vectors.copy(inner.dual(), multiplier);
    this.objective = objectiveAt(smoothing);
  }

  @Override
  public Signal step() {
    Optional<Certificate> certificate = inner.round(objective, tolerance, 1);
    if (certificate.isEmpty() || !inner.isComplete(tolerance)) {
      return Signal.CONTINUE;
    } else if (history.hasStalled(certificate.get())) {
      return Signal.STALLED;
    }
    double error = certificate.get().error();
    if (error > lastError / 2 && provesInfeasibility()) {
      return Signal.INFEASIBLE;
    } else if (error > lastError / REDUCTION) {
      smoothing = Math.max(LEAST_SMOOTHING * first, smoothing / REDUCTION);
    }
    lastError = error;
    tolerance = Math.min(tolerance / 2, error / 20);
    Vectors.copy(inner.gradient(), multiplier);
    objective = objectiveAt(smoothing);
    return Signal.CONTINUE;
  }

  /** If no x fits, the multiplier grows along a proof of that. Leaves such a proof in the dual. */
  private boolean provesInfeasibility() {
    double[] change = new double[multiplier.length];
    Vectors.subtract(inner.gradient(), multiplier, change);
    boolean proved =
        structure.form() == CompositeStructure.Form.EQUALITY && context.provesInfeasibility(change);
    if (proved) {
      Vectors.copy(change, inner.dual());
    }
    return proved;
  }

  private RoundObjective objectiveAt(double sigma) {
    double[] smoothings = new double[data.length];
    double[] shifted = new double[data.length];
    Vectors.scale(sigma, rowScales, smoothings);
    Vectors.multiply(smoothings, multiplier, shifted);
    Vectors.axpy(1, data, shifted);
    return new RoundObjective(shifted, loss.withSmoothing(smoothings), structure.penalty());
  }

  /** Scales the rows by their squared norms, and returns the σ at which x would not move. */
  private double scaleEquations() {
    LinearOperator a = context.problem().operator();
    if (!a.hasOrthonormalRows()) {
      double[] norms =
          new ColumnReader(a, context.products(), context.execution()).rowNorms(1, PROBES);
      context.countColumns(a.hasColumns() ? a.columnCount() : 0);
      Arrays.setAll(rowScales, p -> Math.pow(norms[p / a.range().width()], 2));
    }
    double largest = Vectors.normInf(rowScales, Field.REAL);
    boolean alike = Arrays.stream(rowScales).allMatch(s -> s == 0 || s * ALIKE >= largest);
    Arrays.setAll(rowScales, i -> alike || rowScales[i] == 0 ? 1 : rowScales[i] / largest);
    inner.price(objectiveAt(1));
    return structure.penalty().lambdaMax(inner.correlations()) / structure.penalty().lambda();
  }

  /** Scales the rows by the room that y has, and returns the typical size of a residual. */
  private double scaleLoss() {
    double[] r = new double[data.length];
    context.products().apply(inner.x(), r);
    Vectors.subtract(data, r, r);
    double total = 0;
    for (int i = 0; i < r.length; i++) {
      double room = loss.upper()[i] - loss.lower()[i];
      rowScales[i] = room > 0 ? 1 / room : 1;
      total += room;
    }
    return loss.value(r) / total;
  }
}
