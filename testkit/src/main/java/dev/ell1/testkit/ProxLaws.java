package dev.ell1.testkit;

import static dev.ell1.testkit.internal.law.Violation.require;
import static dev.ell1.testkit.internal.law.Violation.requireAtMost;

import dev.ell1.input.BadInputException;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.Term;
import dev.ell1.testkit.internal.linear.PlainVectors;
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
 *   <li>{@code in-place}: the input is kept, and the output may be the input.
 * </ul>
 */
public final class ProxLaws {
  private static final double ROUNDING = 1e-10;
  private static final int TRIES = 200;
  private static final double DECADES = 3;

  private final Term term;
  private final double[] v;
  private final double[] other;
  private final double step;
  private final double[] p;

  private ProxLaws(Term term, int length, Random random) {
    this.term = term;
    double size = magnitude(random);
    v = PlainVectors.times(size, PlainVectors.gaussian(random, length));
    other =
        PlainVectors.plus(
            v, size * Math.min(1, magnitude(random)), PlainVectors.gaussian(random, length));
    step = random.nextBoolean() ? size * (0.1 + random.nextDouble()) : magnitude(random);
    p = prox(v);
  }

  /**
   * Verifies the laws on seeded random arrays of the given length.
   *
   * @throws AssertionError that names each law that is broken
   */
  public static void verify(Term term, int length) {
    verify(term, length, Conformance.DEFAULT_SEED);
  }

  static void verify(Term term, int length, long seed) {
    BadInputException.check(length >= 1, "The length is %s; it must be at least 1.", length);
    BrokenLaws broken = new BrokenLaws(seed);
    BiConsumer<String, Consumer<ProxLaws>> check =
        (name, law) ->
            broken.check(name, TRIES, random -> law.accept(new ProxLaws(term, length, random)));
    check.accept("firmly-nonexpansive", ProxLaws::isFirmlyNonexpansive);
    check.accept("moreau", ProxLaws::obeysMoreau);
    check.accept("minimum", ProxLaws::isTheMinimum);
    check.accept("conjugate", ProxLaws::meetsItsConjugate);
    check.accept("gap", ProxLaws::hasItsGap);
    check.accept("gradient", ProxLaws::hasItsGradient);
    check.accept("in-place", ProxLaws::worksInPlace);
    broken.throwIfAny(term.getClass().getName());
  }

  private void isFirmlyNonexpansive() {
    double[] moved = PlainVectors.plus(p, -1, prox(other));
    requireAtMost(
        PlainVectors.dot(moved, moved) - PlainVectors.dot(moved, PlainVectors.plus(v, -1, other)),
        ROUNDING * size() * PlainVectors.distance(v, other),
        "|p - p'|^2 - <p - p', v - v'>");
  }

  private void obeysMoreau() {
    double[] dual = dual();
    requireAtMost(
        PlainVectors.distance(v, PlainVectors.plus(p, step, dual)),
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
    double[] implied = PlainVectors.times(1 / step, PlainVectors.plus(v, -1, p));
    double[] u = Double.isFinite(term.conjugate(implied)) ? implied : dual();
    requireAtMost(
        Math.abs(term.value(p) + term.conjugate(u) - PlainVectors.dot(p, u)),
        ROUNDING * (Math.abs(term.value(p)) + size() * size() / step),
        "|f(p) + f*(u) - <p,u>|");
    requireAtMost(term.dualGauge(dual()), 1 + ROUNDING, "The dual gauge of a subgradient");
  }

  private void hasItsGap() {
    double[] u = dual();
    double[] w = prox(other);
    double value = term.value(w);
    double conjugate = term.conjugate(u);
    requireAtMost(
        Math.abs(term.gap(w, u) - (value + conjugate - PlainVectors.dot(w, u))),
        ROUNDING
            * (Math.abs(value)
                + Math.abs(conjugate)
                + (size() + PlainVectors.norm(w)) * size() / step),
        "|gap(w, u) - (f(w) + f*(u) - <w,u>)|");
  }

  private void hasItsGradient() {
    if (term instanceof Fidelity fidelity && fidelity.isSmooth()) {
      double[] gradient = new double[v.length];
      fidelity.subgradient(p, gradient);
      // The gradient magnifies the rounding of p by the curvature, which is not known here.
      requireAtMost(
          PlainVectors.distance(gradient, dual()),
          Math.sqrt(ROUNDING) * size() / step,
          "|subgradient(p) - (v - p)/t|");
    }
  }

  /** Returns u = (v − p)/t without the rounding that could take it out of the domain of f*. */
  private double[] dual() {
    double[] dual = new double[v.length];
    term.proxConjugate(PlainVectors.times(1 / step, v), 1 / step, dual);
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
      require(
          PlainVectors.distance(given, apart) == 0,
          "%s differs when its output is its input.",
          name);
    }
  }

  private double cost(double[] u) {
    return term.value(u) + Math.pow(PlainVectors.distance(u, v), 2) / (2 * step);
  }

  private double[] prox(double[] point) {
    double[] out = new double[point.length];
    term.prox(point.clone(), step, out);
    return out;
  }

  private double size() {
    return PlainVectors.norm(v) + PlainVectors.norm(p);
  }

  private static double magnitude(Random random) {
    return StrictMath.pow(10, DECADES * (2 * random.nextDouble() - 1));
  }
}
