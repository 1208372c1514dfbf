package dev.ell1.testkit;

import static dev.ell1.testkit.internal.law.Violation.require;
import static dev.ell1.testkit.internal.law.Violation.requireAtMost;
import static dev.ell1.testkit.internal.linear.PlainVectors.distance;
import static dev.ell1.testkit.internal.linear.PlainVectors.dot;
import static dev.ell1.testkit.internal.linear.PlainVectors.norm;
import static dev.ell1.testkit.internal.linear.PlainVectors.plus;
import static dev.ell1.testkit.internal.linear.PlainVectors.times;

import dev.ell1.input.BadInputException;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Norm;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.SmoothRows;
import dev.ell1.prox.Term;
import dev.ell1.term.NamedPenalty;
import dev.ell1.term.NamedTerm;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.internal.linear.Seeds;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * The laws of a {@link Term} f, with p = prox(v, t), on vectors and steps from 1e-3 to 1e3. Errors
 * up to 1e-10, relative, count as rounding.
 *
 * <ul>
 *   <li>{@code firmly-nonexpansive}: ‖p − p′‖² ≤ ⟨p − p′, v − v′⟩;
 *   <li>{@code moreau}: v = p + t·proxConjugate(v/t, 1/t);
 *   <li>{@code minimum}: no other point of the domain has a lower f(u) + ‖u − v‖²/(2t);
 *   <li>{@code conjugate}: f(p) + f*(u) = ⟨p,u⟩ and {@code dualGauge(u)} ≤ 1, for u = (v − p)/t;
 *   <li>{@code gap}: {@code gap(w, u)} = f(w) + f*(u) − ⟨w,u⟩ for any w and u in the domains;
 *   <li>{@code gradient}: u is the {@code subgradient} at p, if f is a smooth {@link Fidelity};
 *   <li>{@code in-place}: the input is kept, and the output may be the input;
 *   <li>{@code convex}: a loss is at least 0, and lies above the tangent that its gradient gives;
 *   <li>{@code curvature}: a loss's curvature bounds the change of its gradient, and its {@link
 *       SmoothRows#gap} the true gap;
 *   <li>{@code norm}: a norm is homogeneous, and its prox leaves a block of zeros at 0;
 *   <li>{@code tangent}: a concave penalty lies below each of its tangents.
 * </ul>
 *
 * <p>The first seven need a convex term with a conjugate.
 */
public final class ProxLaws {
  private static final double ROUNDING = 1e-10;
  private static final int TRIES = 200;
  private static final double DECADES = 3;
  private static final int EXAMPLE_SIZE = 12;

  /** Beyond this size of r, an exponential loss magnifies rounding too much to be differenced. */
  private static final double MODERATE = 10;

  private final Term term;
  private final double[] v;
  private final double[] other;
  private final double step;
  private final double[] p;

  private ProxLaws(Term term, int length, Random random) {
    this.term = term;
    double size = magnitude(random);
    v = times(size, PlainVectors.gaussian(random, length));
    other = plus(v, size * Math.min(1, magnitude(random)), PlainVectors.gaussian(random, length));
    step = random.nextBoolean() ? size * (0.1 + random.nextDouble()) : magnitude(random);
    p = hasProx(term) ? prox(v) : v;
  }

  private static boolean hasProx(Term term) {
    return term instanceof Fidelity loss
        ? loss.hasConjugate()
        : !(term instanceof Penalty penalty) || penalty.isConvex();
  }

  /** Verifies the laws for a norm, on arrays of the given length. */
  public static void verify(Norm norm, int length) {
    verify(norm.times(1), length);
  }

  /**
   * Verifies the laws for a loss or a penalty that has a name, on its {@link NamedTerm#example}.
   */
  public static void verify(NamedTerm named, long seed) {
    Problem example = named.example(Operators.identity(EXAMPLE_SIZE), Seeds.random(seed));
    if (named instanceof NamedPenalty) {
      verify(example.penalty(), example.xLength(), seed);
    } else {
      verify(example.fidelity(), example.yLength(), seed);
    }
  }

  /**
   * Verifies the laws on seeded random arrays of the given length.
   *
   * @throws AssertionError that names each law that is broken
   */
  public static void verify(Term term, int length) {
    verify(term, length, Conformance.DEFAULT_SEED);
  }

  /** Verifies the laws at the points that a seed gives. */
  public static void verify(Term term, int length, long seed) {
    BadInputException.check(length >= 1, "The length is %s; it must be at least 1.", length);
    BrokenLaws broken = new BrokenLaws(seed);
    BiConsumer<String, Consumer<ProxLaws>> check =
        (name, law) ->
            broken.check(name, TRIES, random -> law.accept(new ProxLaws(term, length, random)));
    if (hasProx(term)) {
      check.accept("firmly-nonexpansive", ProxLaws::isFirmlyNonexpansive);
      check.accept("moreau", ProxLaws::obeysMoreau);
      check.accept("minimum", ProxLaws::isTheMinimum);
      check.accept("conjugate", ProxLaws::meetsItsConjugate);
      check.accept("gap", ProxLaws::hasItsGap);
      check.accept("gradient", ProxLaws::hasItsGradient);
      check.accept("in-place", ProxLaws::worksInPlace);
    }
    if (term instanceof Fidelity loss && loss.hasCurvature() && loss.isSmooth()) {
      check.accept("convex", laws -> laws.liesAboveItsTangent(loss));
      check.accept("curvature", laws -> laws.hasItsCurvature(loss));
    } else if (term instanceof Penalty penalty && !penalty.isConvex()) {
      check.accept("tangent", laws -> laws.liesBelowItsTangent(penalty));
    } else if (term instanceof Penalty penalty) {
      penalty.origin().ifPresent(norm -> check.accept("norm", laws -> laws.isANorm(norm)));
    }
    broken.throwIfAny("The " + term.describe());
  }

  private void isFirmlyNonexpansive() {
    double[] moved = plus(p, -1, prox(other));
    requireAtMost(
        dot(moved, moved) - dot(moved, plus(v, -1, other)),
        ROUNDING * size() * distance(v, other),
        "|p - p'|^2 - <p - p', v - v'>");
  }

  private void obeysMoreau() {
    double[] dual = dual();
    requireAtMost(
        distance(v, plus(p, step, dual)),
        ROUNDING * size(),
        "|v - prox(v, t) - t proxConjugate(v/t, 1/t)|");
  }

  /**
   * The other point is itself a proximal point, so it meets any constraint that the value leaves
   * out.
   */
  private void isTheMinimum() {
    double own = cost(p);
    require(Double.isFinite(own), "The term is %s at its own proximal point.", term.value(p));
    requireAtMost(
        own - cost(prox(other)),
        ROUNDING * (Math.abs(own) + size() * size() / step),
        "The cost of prox(v) over that of another point");
  }

  private void meetsItsConjugate() {
    double[] implied = times(1 / step, plus(v, -1, p));
    double[] u = Double.isFinite(term.conjugate(implied)) ? implied : dual();
    requireAtMost(
        Math.abs(term.value(p) + term.conjugate(u) - dot(p, u)),
        ROUNDING * (Math.abs(term.value(p)) + size() * size() / step),
        "|f(p) + f*(u) - <p,u>|");
    // Moreau's difference has the rounding of v/t, which may be far larger than the subgradient.
    double rounding = 64 * Math.ulp(term.dualGauge(times(1 / step, v)));
    requireAtMost(
        term.dualGauge(dual()) - 1,
        ROUNDING + rounding,
        "The dual gauge of a subgradient, less 1,");
  }

  private void liesAboveItsTangent(Fidelity loss) {
    double[] r = moderate(v);
    double[] d = plus(moderate(other), -1, r);
    double value = loss.value(r);
    double[] gradient = gradient(loss, r);
    double rounding = ROUNDING * (Math.abs(value) + norm(gradient) * norm(r)) + 1e-14 * r.length;
    requireAtMost(-value, rounding, "-f(r)");
    for (double share : new double[] {1, -1e-4, 1e-4}) {
      requireAtMost(
          value + share * dot(gradient, d) - loss.value(plus(r, share, d)),
          rounding,
          "f(r) + <gradient, d> - f(r + d)");
    }
  }

  private void hasItsCurvature(Fidelity loss) {
    double[] r = moderate(v);
    double[] d = times(1e-5 / norm(other), other);
    double[] near = plus(r, 1, d);
    double[] here = new double[r.length];
    double[] there = new double[r.length];
    loss.curvature(r, here);
    loss.curvature(near, there);
    double bound = 0;
    for (int i = 0; i < r.length; i++) {
      bound += Math.max(here[i], there[i]) * d[i] * d[i];
    }
    double[] gradient = gradient(loss, r);
    double bend = dot(plus(gradient(loss, near), -1, gradient), d);
    requireAtMost(
        bend - 1.001 * bound,
        1e-18 * (1 + norm(gradient)),
        "<gradient(r + d) - gradient(r), d> less the sum of curvature times d^2");
    SmoothRows rows = loss.smoothRows().orElse(null);
    if (rows != null) {
      double[] y = gradient(loss, plus(r, 1e4, d));
      double value = rows.evaluate(r, there, here, 0, r.length);
      double size = value + Math.abs(loss.conjugate(y)) + norm(y) * norm(r);
      requireAtMost(
          loss.gap(r, y) - rows.gap(r, there, here, y, 0, r.length),
          ROUNDING * size + 1e-14 * r.length,
          "The gap less its bound by the curvature's rate");
    }
  }

  private static double[] moderate(double[] r) {
    return times(Math.min(1, MODERATE / norm(r)), r);
  }

  private static double[] gradient(Fidelity loss, double[] r) {
    double[] gradient = new double[r.length];
    loss.subgradient(r, gradient);
    return gradient;
  }

  private void isANorm(Norm norm) {
    double value = norm.value(p);
    requireAtMost(
        Math.abs(norm.value(times(step, p)) - step * value),
        ROUNDING * step * value,
        "|value(t x) - t value(x)|");
    Groups blocks = norm.blocks().orElse(null);
    if (blocks != null) {
      int width = blocks.field().width();
      int block = blocks.groupOf(Math.floorMod(Double.hashCode(step), blocks.entryCount()));
      double[] holed = v.clone();
      Arrays.setAll(holed, k -> blocks.groupOf(k / width) == block ? 0 : v[k]);
      require(blocks.norm(prox(holed), block) == 0, "prox moves the block %s away from 0.", block);
    }
  }

  private void liesBelowItsTangent(Penalty penalty) {
    double[] x = new double[v.length];
    double[] w = new double[v.length];
    Penalty tangent = penalty.tangentAt(v);
    tangent.prox(v, 0, x);
    tangent.prox(other, 0, w);
    tangent = penalty.tangentAt(x);
    // A slope below 1e-5 of the first is left out of a tangent.
    double rounding = 1e-5 * penalty.tangentAt(new double[v.length]).value(w);
    requireAtMost(
        penalty.value(w) - penalty.value(x) - tangent.value(w) + tangent.value(x),
        rounding + ROUNDING * penalty.value(x),
        "The penalty less its tangent");
  }

  private void hasItsGap() {
    double[] u = dual();
    double[] w = prox(other);
    double value = term.value(w);
    double conjugate = term.conjugate(u);
    double terms = Math.abs(value) + Math.abs(conjugate) + (size() + norm(w)) * size() / step;
    requireAtMost(
        Math.abs(term.gap(w, u) - (value + conjugate - dot(w, u))),
        ROUNDING * terms,
        "|gap(w, u) - (f(w) + f*(u) - <w,u>)|");
  }

  private void hasItsGradient() {
    if (term instanceof Fidelity fidelity && fidelity.isSmooth()) {
      double[] gradient = gradient(fidelity, p);
      // The gradient magnifies the rounding of p by the curvature, which is not known here.
      requireAtMost(
          distance(gradient, dual()),
          Math.sqrt(ROUNDING) * size() / step,
          "|subgradient(p) - (v - p)/t|");
    }
  }

  /** Returns u = (v − p)/t without the rounding that could take it out of the domain of f*. */
  private double[] dual() {
    double[] dual = new double[v.length];
    term.proxConjugate(times(1 / step, v), 1 / step, dual);
    return dual;
  }

  private void worksInPlace() {
    for (boolean conjugate : new boolean[] {false, true}) {
      BiConsumer<double[], double[]> map =
          conjugate
              ? (in, out) -> term.proxConjugate(in, step, out)
              : (in, out) -> term.prox(in, step, out);
      String name = conjugate ? "proxConjugate" : "prox";
      double[] given = v.clone();
      double[] apart = new double[v.length];
      Arrays.fill(apart, Double.NaN);
      map.accept(given, apart);
      require(Arrays.equals(given, v), "%s changed its input.", name);
      map.accept(given, given);
      require(distance(given, apart) == 0, "%s differs when its output is its input.", name);
    }
  }

  private double cost(double[] u) {
    return term.value(u) + Math.pow(distance(u, v), 2) / (2 * step);
  }

  private double[] prox(double[] point) {
    double[] out = new double[point.length];
    term.prox(point.clone(), step, out);
    return out;
  }

  private double size() {
    return norm(v) + norm(p);
  }

  private static double magnitude(Random random) {
    return StrictMath.pow(10, DECADES * (2 * random.nextDouble() - 1));
  }
}
