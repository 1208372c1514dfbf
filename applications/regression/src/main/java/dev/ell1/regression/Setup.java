package dev.ell1.regression;

import dev.ell1.Settings;
import dev.ell1.linear.Vectors;
import dev.ell1.regression.internal.design.Design;
import dev.ell1.regression.internal.design.Features;
import dev.ell1.regression.internal.design.RowSubset;
import java.util.Arrays;

/** A regression that has been checked against its data: what all its training sets share. */
record Setup(Regression spec, Dataset data, PreparedResponse response, Penalties penalties) {
  static Setup of(Regression asked, Dataset data) {
    // Where a constant changes nothing, an intercept only centres the features. A fit drops it.
    Regression single =
        asked.family.hasIntercept() ? asked : asked.withIntercept(asked.family.ignoresConstants());
    Regression spec =
        data.responseNames.isEmpty()
            ? single
            : single.withFamily(new SeveralResponses(single.family, data.responseNames));

    PreparedResponse response = new PreparedResponse(data, spec.family, spec.intercept);
    return new Setup(spec, data, response, new Penalties(spec, data.encoding, response.outputs));
  }

  /** Returns the regression that has only the given features, and no penalty on them. */
  Setup unpenalisedOn(int[] features) {
    double[] weights = Vectors.filled(data.encoding.featureCount(), Double.POSITIVE_INFINITY);
    Arrays.stream(features).forEach(j -> weights[j] = 0);
    Regression plain =
        spec.withPenaltyWeights(weights)
            .withL1Ratio(1)
            .withCategoryGroups(false)
            .withJointClasses(false);
    plain = plain.with(copy -> copy.penalty = null).with(copy -> copy.groups = null);
    return new Setup(plain, data, response, new Penalties(plain, data.encoding, response.outputs));
  }

  double tolerance() {
    return spec.settings.tolerance().orElse(Settings.DEFAULT_TOLERANCE);
  }

  Design design(Features features, RowSubset rows) {
    return Design.of(
        features, rows, spec.intercept, spec.standardize, spec.family.isLeastSquares());
  }
}
