package dev.ell1.prox;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Field;
import java.util.function.DoubleUnaryOperator;

/**
 * A penalty that grows ever more slowly with the size of each group, as MCP and SCAD do, and so
 * shrinks large coefficients less. With t = λw_g, its slope in ‖x_g‖ is t·s(c‖x_g‖/t), for a
 * function s that falls from s(0) = 1 and stays at or above 0.
 *
 * <p>It is not convex, and has no proximity operator or conjugate here. A solver minimises its
 * {@link #tangentAt tangents} in turn, and ends as {@code stationary}.
 */
public final class ConcavePenalty implements Penalty {
  /** A smaller slope counts as 0, since no dual point could be held to it in double precision. */
  private static final double LEAST_SLOPE = 1e-5;

  /** The error that is allowed in the integral of s over a piece, as a share of the whole. */
  private static final double ACCURACY = 1e-14;

  private final String name;
  private final GroupPenalty steepest;
  private final DoubleUnaryOperator slope;
  private final double curvature;

  private ConcavePenalty(
      String name, GroupPenalty steepest, DoubleUnaryOperator slope, double curvature) {
    this.name = name;
    this.steepest = steepest;
    this.slope = slope;
    this.curvature = curvature;
  }

  /**
   * Returns a penalty, or refuses a slope that is not as described above.
   *
   * @param steepest the tangent at 0, which has λ, the groups, the weights and the bounds
   * @param curvature c: the squared norm of a typical column, to which s is scaled
   */
  public static ConcavePenalty of(
      String name, GroupPenalty steepest, DoubleUnaryOperator slope, double curvature) {
    check(steepest.ridge() == 0, "The %s takes no ridge term.", name);
    check(slope.applyAsDouble(0) == 1, "The slope of the %s must be 1 at 0.", name);
    double last = 1;
    for (double size = 0x1p-6; size < 0x1p10; size *= 1.5) {
      double next = slope.applyAsDouble(size);
      check(
          next >= 0 && next <= last,
          "The %s is not concave and rising: its slope goes from %s to %s at %s.",
          name,
          last,
          next,
          size);
      last = next;
    }
    return new ConcavePenalty(name, steepest, slope, curvature);
  }

  @Override
  public boolean isConvex() {
    return false;
  }

  @Override
  public GroupPenalty tangentAt(double[] x) {
    Groups groups = steepest.groups();
    double[] weights = new double[groups.count()];
    for (int g = 0; g < weights.length; g++) {
      double share = slope.applyAsDouble(scaledSize(x, g));
      weights[g] = share < LEAST_SLOPE ? 0 : share * groups.weight(g);
    }
    return steepest.withWeights(weights);
  }

  @Override
  public double value(double[] x) {
    double sum = steepest.value(x) < Double.POSITIVE_INFINITY ? 0 : Double.POSITIVE_INFINITY;
    for (int g = 0; g < steepest.groups().count(); g++) {
      double size = scaledSize(x, g);
      if (size > 0) {
        double area = integral(0, Math.min(1, size), 0);
        for (double from = 1; from < size; from *= 2) {
          area += integral(from, Math.min(2 * from, size), area);
        }
        sum += steepest.threshold(g) * (steepest.threshold(g) * area / curvature);
      }
    }
    return sum;
  }

  private double scaledSize(double[] x, int group) {
    double threshold = steepest.threshold(group);
    return threshold == 0 ? 0 : curvature * steepest.groups().norm(x, group) / threshold;
  }

  /** Integrates s by Simpson's rule, halving a piece until its halves agree with it. */
  private double integral(double from, double to, double scale) {
    double middle = (from + to) / 2;
    double whole = simpson(from, to);
    double halves = simpson(from, middle) + simpson(middle, to);
    double size = Math.max(scale, halves);
    return Math.abs(halves - whole) > ACCURACY * size && from < middle && middle < to
        ? integral(from, middle, size) + integral(middle, to, size)
        : halves;
  }

  private double simpson(double from, double to) {
    double ends = slope.applyAsDouble(from) + slope.applyAsDouble(to);
    return (to - from) * (ends + 4 * slope.applyAsDouble((from + to) / 2)) / 6;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    throw notConvex();
  }

  @Override
  public double conjugate(double[] u) {
    throw notConvex();
  }

  @Override
  public void proxConjugate(double[] u, double step, double[] out) {
    throw notConvex();
  }

  @Override
  public double dualGauge(double[] u) {
    throw notConvex();
  }

  private UnsupportedOperationException notConvex() {
    return new UnsupportedOperationException("The " + name + " is not convex. Use its tangent.");
  }

  @Override
  public boolean isNonnegative() {
    return steepest.isNonnegative();
  }

  @Override
  public boolean isFree(int entry) {
    return steepest.isFree(entry);
  }

  @Override
  public boolean isFixed(int entry) {
    return steepest.isFixed(entry);
  }

  @Override
  public int freeCount() {
    return steepest.freeCount();
  }

  @Override
  public boolean hasLambda() {
    return true;
  }

  @Override
  public double lambda() {
    return steepest.lambda();
  }

  @Override
  public Penalty withLambda(double lambda) {
    return new ConcavePenalty(name, steepest.withLambda(lambda), slope, curvature);
  }

  @Override
  public double lambdaMax(double[] z) {
    return steepest.lambdaMax(z);
  }

  @Override
  public GroupPenalty unpenalisedPart() {
    return steepest.unpenalisedPart();
  }

  @Override
  public void checkFits(Field field, int entries) {
    steepest.checkFits(field, entries);
  }

  @Override
  public String toString() {
    return name;
  }
}
