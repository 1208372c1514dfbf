package dev.ell1.regression;

import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Loss;
import dev.ell1.regression.PathFollower.Solved;
import dev.ell1.regression.internal.design.Design;
import dev.ell1.regression.internal.design.Design.Rounded;
import dev.ell1.regression.internal.design.RowSubset;
import java.util.Arrays;

/**
 * What rounding adds to the objective of a fit. The solver certifies a point of the standardised
 * problem, and both that problem and the way back are rounded. It matters for an intercept such as
 * 1.7e9, which has few digits after the point, and for terms that cancel to a far smaller residual.
 */
final class FitRounding {
  private static final double ULP = Math.ulp(1.0);

  /** A change below this share of the tolerance is not worth a pass over the rows. */
  private static final double NEGLIGIBLE = 1e-3;

  private final Setup setup;
  private final Design design;
  private final RowSubset rows;

  /** A bound on the curvature of the loss along a constant η. */
  private final double curvature;

  FitRounding(Setup setup, Design design) {
    this.setup = setup;
    this.design = design;
    this.rows = design.rows();
    Loss loss = setup.response().loss(rows);
    double[] atFit = new double[rows.count() * setup.response().outputs];
    if (loss.hasCurvature()) {
      loss.curvature(atFit.clone(), atFit);
    }
    this.curvature = Math.max(rows.totalWeight(), Vectors.norm1(atFit, Field.REAL));
  }

  /** Adding a constant to every class changes nothing, so their intercepts are made to sum to 0. */
  Rounded[] intercepts(Coefficients linear) {
    Rounded[] all =
        design.interceptsInData(linear.intercepts(), setup.response().origin, linear.slopes());
    double mean = Arrays.stream(all).mapToDouble(Rounded::value).average().orElseThrow();
    return all.length == 1 || !setup.spec().family.classifies()
        ? all
        : design.interceptsInData(linear.intercepts(), -mean, linear.slopes());
  }

  /** Returns what the rounding of the intercepts adds to the loss. */
  double changeOfLoss(Solved solved, Rounded[] intercepts) {
    double largest =
        Arrays.stream(intercepts).mapToDouble(i -> Math.abs(i.error())).max().orElseThrow();
    if (setup.spec().family.isLeastSquares()) {
      return rows.totalWeight() * largest * largest / 2;
    }
    double firstOrder = largest * Vectors.norm1(solved.y(), Field.REAL);
    if (firstOrder
        <= NEGLIGIBLE * setup.tolerance() * solved.solution().certificate().objective()) {
      return 0;
    }
    Problem problem = solved.problem();
    double[] r = Operators.of(problem.operator()).apply(solved.x());
    problem.toResidual(r);
    double before = problem.fidelity().value(r);
    Arrays.setAll(r, k -> r[k] + intercepts[k % intercepts.length].error());
    return problem.fidelity().value(r) - before;
  }

  /**
   * Returns what it costs to move each η by half an ulp of its terms. At an optimum, a smooth loss
   * grows with the square of that step, and the quantile loss in proportion to it.
   */
  double roundingOfTerms(Solved solved) {
    double step = ULP / 2 * termSize(solved);

    return curvature * (solved.problem().fidelity().isSmooth() ? step * step : step) / 2;
  }

  /**
   * Without an intercept nothing is centred, so scaling rounds each entry in proportion to its
   * column's mean. Returns the likely effect of those independent errors on the loss.
   */
  double roundingOfScaling(Solved solved) {
    if (setup.spec().intercept || !setup.spec().standardize || solved.compressed()) {
      return 0;
    }
    double size = design.termSize(solved.linear().slopes(), spread -> Math.abs(spread.mean()));
    return ULP / 2 * size * Vectors.norm(solved.y());
  }

  /** Returns true if the residual is no more than the rounding of y − β₀ − Xβ. */
  boolean isRounding(Solved solved, double intercept) {
    double size = Math.abs(setup.response().origin) + Math.abs(intercept) + 2 * termSize(solved);
    return setup.spec().family.isResidual()
        && solved.solution().certificate().residualNorm()
            <= ULP * size * Math.sqrt(rows.totalWeight());
  }

  /** The root mean square of each stored column sets the rounding of η. */
  private double termSize(Solved solved) {
    return design.termSize(
        solved.linear().slopes(), spread -> Math.hypot(spread.mean(), spread.deviation()));
  }
}
