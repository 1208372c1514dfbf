package dev.ell1.regression;

import dev.ell1.Solvers;
import dev.ell1.Status;
import dev.ell1.regression.internal.design.Design;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Refits the supports of one training set's path without a penalty, as λ falls. Bounds still hold.
 */
final class Refitter {
  /** A refit needs this many more rows than features, as in glmnet. */
  private static final int SPARE_ROWS = 3;

  /**
   * A refit that takes more Newton steps is on its way to infinity, as where some rows are
   * separated.
   */
  private static final int MOST_STEPS = 30;

  /** A refit, as the folds score it and in the data's units. */
  record Refit(Estimate estimate, Fit fit) {}

  private final Setup setup;
  private final PathFollower follower;
  private final FitMaker maker;
  private int largest;
  private int[] support = {};
  private @Nullable Refit last;

  Refitter(Setup setup, Design design, PathFollower follower) {
    this.setup = setup;
    this.follower = follower;
    this.maker = new FitMaker(setup, design);
    this.largest = design.rows().count() - SPARE_ROWS;
  }

  /**
   * Returns the refit, or nothing if the support is empty or has no certified one. After one has
   * failed, as where classes separate, only smaller supports are tried.
   */
  Optional<Refit> of(Coefficients penalised) {
    int[] features = penalised.support();
    if (features.length == 0 || features.length > largest) {
      return Optional.empty();
    } else if (!Arrays.equals(features, support)) {
      support = features;
      boolean newton =
          setup.spec().solver.equals(Solvers.AUTO) && !setup.spec().family.isResidual();
      try (PathFollower refitting =
          follower.under(setup.unpenalisedOn(features), newton ? MOST_STEPS : Long.MAX_VALUE)) {
        PathFollower.Solved solved = refitting.solve(new double[] {0}, 0);
        Status status = solved.estimate().status();
        last = status.isSuccess() ? new Refit(solved.estimate(), maker.fit(0, solved)) : null;
        largest = status.isSuccess() ? largest : features.length - 1;
      }
    }
    return Optional.ofNullable(last);
  }
}
