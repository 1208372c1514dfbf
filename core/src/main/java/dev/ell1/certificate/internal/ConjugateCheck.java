package dev.ell1.certificate.internal;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.Norm;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.SmoothRows;
import dev.ell1.prox.Term;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Tests a term against the Fenchel-Young inequality f(v) + f*(u) ≥ Re⟨u,v⟩, at seeded points of
 * many sizes. It must hold for every u that the certificate could use, and be an equality where u
 * is a subgradient at v.
 */
final class ConjugateCheck {
  /** The relative error that is allowed, which leaves room for a prox that iterates. */
  private static final double ALLOWED = 1e-6;

  /** The sizes of the points, and the steps, are the powers of 100 up to this and its inverse. */
  private static final int LARGEST_POWER = 3;

  /** The rows whose gap is tested. */
  private static final int MOST_ROWS = 256;

  private static final long SEED = 0x636f6e6a;

  private ConjugateCheck() {}

  /**
   * A norm is tested at λ = 1, whatever the problem's is. It has no scale, so few sizes will do.
   */
  static void ofPenalty(Penalty given, Field field, int entries, Execution execution) {
    Optional<Norm> norm = given.origin();
    Penalty penalty = norm.map(own -> own.times(1)).orElse(given);
    int width = field.width();
    run(
        penalty,
        field.length(entries),
        norm.isPresent() ? 1 : LARGEST_POWER,
        execution,
        u -> Arrays.setAll(u, k -> penalty.isFree(k / width) ? 0 : u[k]));
  }

  static void ofFidelity(Problem problem, Execution execution) {
    Fidelity fidelity = problem.fidelity();
    if (fidelity.hasConjugate()) {
      run(fidelity, problem.yLength(), LARGEST_POWER, execution, u -> fidelity.clipDual(u, u));
    } else {
      ofGradient(fidelity, problem.yLength(), execution);
    }
    fidelity.smoothRows().ifPresent(rows -> ofRows(fidelity, rows, problem.yLength()));
  }

  /** At the gradient y of v, the gap of each row is at least f(r) − f(v) − ⟨y, r − v⟩. */
  static void ofRows(Fidelity loss, SmoothRows rows, int length) {
    double[] r = new SplittableRandom(SEED).doubles(length, -3, 3).toArray();
    double[] slopes = new double[length];
    double[] curvatures = new double[length];
    double[] y = new double[length];
    double[] expected = new double[length];
    double total = rows.evaluate(r, slopes, curvatures, 0, length);
    loss.subgradient(r, expected);
    boolean holds =
        !(Math.abs(total - loss.value(r)) > ALLOWED * total)
            && !(Vectors.distance(slopes, expected) > ALLOWED * Vectors.norm(expected));
    int size = loss.blockSize();
    for (double step : new double[] {0.02, -0.02, 1, -1}) {
      double[] v = r.clone();
      for (int i = 0; i < Math.min(length, MOST_ROWS * size); i += size) {
        v[i] += step;
        double value = rows.evaluate(r, slopes, curvatures, i, i + size);
        double least = value - rows.evaluate(v, y, expected, i, i + size) + step * y[i];
        holds &=
            !(rows.gap(r, slopes, curvatures, y, i, i + size)
                < least - 1e-9 * value - ALLOWED * Math.abs(least));
      }
    }
    check(
        holds,
        "The curvature, the curvatureRate or the evaluate of the %s contradicts its value, so no path can be proved with it.",
        loss);
  }

  /** Without a conjugate, the bound rests on f(v) ≥ f(r) + ⟨∇f(r), v − r⟩ and on f ≥ 0. */
  private static void ofGradient(Fidelity loss, int length, Execution execution) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[] gradient = new double[length];
    double[] v = new double[length];
    for (double size : new double[] {0.01, 1, 10}) {
      double[] r = random.doubles(length, -size, size).toArray();
      double[] direction = random.doubles(length, -size, size).toArray();
      double value = loss.value(r);
      loss.subgradient(r, gradient);
      for (double step : new double[] {1e-5, -1e-5, 1e-2, -1e-2, 1, -1}) {
        execution.checkCancelled();
        Vectors.combine(1, r, step, direction, v);
        double rise = step * Vectors.dot(gradient, direction);
        double allowed = ALLOWED * Math.abs(rise) + 1e-12 * (Math.abs(value) + length);
        check(
            !(value < -allowed) && !(loss.value(v) < value + rise - allowed),
            "The %s is negative, is not convex, or has a wrong gradient. No answer can be proved"
                + " with it.",
            loss);
      }
    }
  }

  /** Takes the function that mends in a dual point what scaling cannot. */
  private static void run(
      Term term, int length, int largestPower, Execution execution, Consumer<double[]> mend) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[] u = new double[length];
    double[] v = new double[length];
    double[] p = new double[length];
    for (int power = -largestPower; power <= largestPower; power++) {
      double size = Math.pow(100, power);
      for (double step : new double[] {0.01, 1, 100}) {
        execution.checkCancelled();
        // The proximal point p of v has the subgradient u = (v − p)/step.
        Arrays.setAll(v, k -> size * random.nextGaussian());
        term.prox(v, step, p);
        Vectors.scale(1 / step, v, u);
        term.proxConjugate(u, 1 / step, u);
        compare(term, p, u, Vectors.norm(v) * (Vectors.norm(v) / step), true);

        // For any u, the proximal point of step·u nearly maximises Re⟨u,p⟩ − f(p).
        Arrays.setAll(u, k -> size * random.nextGaussian());
        mend.accept(u);
        Vectors.scale(1 / Math.max(1, term.dualGauge(u)), u, u);
        Vectors.scale(step, u, v);
        term.prox(v, step, p);
        compare(term, p, u, Vectors.norm(v) * Vectors.norm(u), false);
      }
    }
  }

  /** Takes the size of what went into p and u, of which both carry the rounding. */
  private static void compare(Term term, double[] p, double[] u, double inputs, boolean tight) {
    double value = term.value(p);
    double conjugate = term.conjugate(u);
    double product = Vectors.dot(u, p);
    double gap = value + conjugate - product;
    double size = Math.abs(value) + Math.abs(conjugate) + Vectors.norm(u) * Vectors.norm(p);
    double allowed = ALLOWED * size + 1e-12 * inputs + 1e-14 * p.length;
    if (value < -allowed) {
      throw new BadInputException(
          "The term %s has the value %s. No term may be negative: add a constant."
              .formatted(term, value));
    } else if (gap < -allowed || (tight && gap > allowed)) {
      check(
          !(term instanceof Penalty penalty && penalty.origin().isPresent()),
          "The value, the dual and the prox of the %s are not those of one norm, so no answer can be proved with it. ProxLaws shows which is wrong. A penalty that is not convex is a ConcavePenalty.",
          term);
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The conjugate of the term %s is wrong: at a test point, f(v) + f*(u) - <u, v> is %.1e"
                  + " of its terms, where it must be %s. No answer can be proved with it. Check"
                  + " conjugate and dualGauge against value, prox and proxConjugate.",
              term,
              gap / size,
              tight ? "0" : "0 or more"));
    }
  }
}
