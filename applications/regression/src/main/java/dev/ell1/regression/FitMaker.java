package dev.ell1.regression;

import dev.ell1.Status;
import dev.ell1.certificate.Certificate;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.regression.PathFollower.Solved;
import dev.ell1.regression.internal.design.Design;
import dev.ell1.regression.internal.design.Design.Rounded;
import java.util.Arrays;

/**
 * Turns the estimates on all rows into fits in the data's units, with their rounding in the gap.
 */
final class FitMaker {
  private static final Message ROUNDING_ADVICE =
      Message.of(
          "The intercept or a term of the model is so large that its rounding exceeds the tolerance."
              + " Subtract a constant from time stamps, leave out nearly dependent features, or loosen %s.",
          new Parameter("tol", "the tolerance"));

  private final Setup setup;
  private final FitRounding errors;
  final Criteria criteria;

  FitMaker(Setup setup, Design design) {
    this.setup = setup;
    this.errors = new FitRounding(setup, design);
    this.criteria = new Criteria(setup, design);
  }

  Fit fit(double lambda, Solved solved) {
    Certificate proof = solved.solution().certificate();
    Family family = setup.spec().family;
    Rounded[] rounded = errors.intercepts(solved.linear());
    double[] intercepts = Arrays.stream(rounded).mapToDouble(Rounded::value).toArray();
    double penalty = solved.problem().penalty().value(solved.x());
    double loss =
        family.isLeastSquares()
            ? proof.residualNorm() * proof.residualNorm() / 2
            : Math.max(0, proof.objective() - penalty);
    double change = errors.changeOfLoss(solved, rounded);
    boolean perfect = penalty == 0 && proof.gap() == 0;
    double rounding =
        Math.max(0, change)
            + errors.roundingOfScaling(solved)
            + (perfect ? 0 : errors.roundingOfTerms(solved));
    double gap = solved.gap() + (rounding == 0 ? 0 : rounding / proof.objective());
    Status status = solved.solution().status();
    Message advice = status.isSuccess() ? Message.NONE : solved.solution().advice();
    if (status == Status.NO_OPTIMUM) {
      advice = PathProblems.NO_OPTIMUM;
    } else if (status == Status.OPTIMAL || status == Status.STALLED) {
      boolean isExact = penalty == 0 && errors.isRounding(solved, intercepts[0]);
      if (isExact || status == Status.OPTIMAL) {
        gap = isExact ? 0 : gap;
        status = status.withError(gap, setup.tolerance());
        advice = status.isSuccess() ? Message.NONE : ROUNDING_ADVICE;
      }
    }
    Coefficients linear = solved.linear().withIntercepts(intercepts);
    Fit.Proof proved = new Fit.Proof(status, proof.objective() + change, gap, advice, 1);
    return new Fit(
        lambda, lambda / setup.data().rowCount(), linear, proved, criteria.quality(loss, linear));
  }
}
