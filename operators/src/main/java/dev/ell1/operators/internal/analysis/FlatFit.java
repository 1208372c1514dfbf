package dev.ell1.operators.internal.analysis;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.input.Parameter;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.internal.spectral.Basis;
import dev.ell1.operators.internal.spectral.GramSpectrum;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Groups;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The best constant or straight x, which differences ignore, and the λ from which on it is optimal.
 */
public final class FlatFit {
  private final Operator k;
  private final int blocks;
  private final Problem problem;
  private final Field field;
  private final int n;

  /** The eigenvalues of KᴴK, for the first differences of a picture or a volume. */
  private final @Nullable GramSpectrum spectrum;

  /** The order of the differences. */
  private final int order;

  /** Refuses a K that is not one of ell1's differences. */
  public FlatFit(Operator k, int blocks, Problem problem) {
    this.k = k;
    this.blocks = blocks;
    this.problem = problem;
    field = problem.operator().domain();
    n = k.columnCount();
    order = Math.max(1, n - k.rowCount());
    spectrum = k.rowCount() < n ? null : GramSpectrum.of(k, Basis.COSINE);
    check(
        k instanceof GramSpectrum.Source
            && (k.rowCount() < n || (spectrum != null && spectrum.exact())),
        "%s is for total variation and second differences. For another K, give %s.",
        new Parameter("lambda-ratio", "Analysis.lambdaMax"),
        new Parameter("lambda", "lambda"));
  }

  /** Returns the largest group of the least z with Kᴴz = Aᴴy, for the y of that fit. */
  public double lambdaMax(Solvers solvers, Settings settings) {
    double[][] lines = {FlatSignals.line(n, 0), FlatSignals.line(n, 1)};
    Operator a = Operators.of(problem.operator());
    Problem flat =
        Problem.composite(
            a.times(onField(DenseMatrix.wrapColumns(Field.REAL, Arrays.copyOf(lines, order)))),
            problem.response(),
            problem.fidelity(),
            Groups.singletons(field, order).times(0));
    Solution fit =
        solvers.solve(
            flat, Settings.defaults().withThreads(settings.threads()).withTolerance(1e-12));
    check(fit.status() != Status.NO_OPTIMUM, "%s", fit.advice());
    check(
        fit.certificate().proves(Settings.DEFAULT_TOLERANCE),
        "The fit of a flat x, which lambda max needs, ended as %s. Give lambda.",
        fit);
    double[] v = a.applyAdjoint(fit.y());
    int width = field.width();
    if (spectrum == null) {
      for (int p = 0; p < order * v.length; p++) {
        v[p % v.length] += p % v.length < width ? 0 : v[p % v.length - width];
      }
      return Vectors.normInf(Arrays.copyOf(v, width * k.rowCount()), field);
    }
    Operator dct = onField(Operators.dct(spectrum.shape()));
    double[] values = spectrum.values();
    double[] coefficients = dct.apply(v);
    Arrays.setAll(coefficients, p -> p < width ? 0 : coefficients[p] / values[p / width]);
    return new GroupLayout(k.rowCount() / blocks, blocks, width)
        .max(onField(k).apply(dct.applyAdjoint(coefficients)), 0);
  }

  private Operator onField(Operator real) {
    return field == Field.REAL ? real : real.onComplexVectors();
  }
}
