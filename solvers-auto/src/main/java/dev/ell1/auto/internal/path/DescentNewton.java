package dev.ell1.auto.internal.path;

import dev.ell1.auto.internal.activeset.pricing.Candidates;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Context;
import java.util.Arrays;

/**
 * Newton steps by descent over the rows, where the support is too large for a {@link KeptHessian}.
 * New curvatures cost little beside that, so each step has its own.
 */
final class DescentNewton extends PathNewton {
  /** Descent takes over from this many nonzeros on, if the columns are sparser than this. */
  private static final int LARGE_SUPPORT = 300;

  private static final double SPARSE = 0.05;

  private final ModelMinimiser descent;
  private final double[] slopes;
  private boolean started;

  DescentNewton(Context context, StrongSet strong, Fits fits, GroupPenalty penalty) {
    super(context, strong, fits);
    int free = Arrays.stream(strong.variables).filter(penalty::isFree).findFirst().orElse(-1);
    this.slopes = new double[curvature.length];
    this.descent =
        isSparse(penalty, strong)
            ? new SparseDescent(context, strong, curvature, free)
            : new BlockDescent(context, strong, curvature, null);
  }

  static boolean suits(GroupPenalty penalty, StrongSet strong, double[] x) {
    // A ridge or groups change the factor with each λ, which does not pay beyond the rank.
    boolean refactors = penalty.ridge() > 0 || !strong.groups.isSingletons();
    int largest = Math.min(KeptHessian.LARGEST_ORDER, strong.source.layout.size());
    int support = Candidates.count(x);
    return !strong.tall
        && support > LARGE_SUPPORT
        && (isSparse(penalty, strong) || (refactors && support > largest));
  }

  private static boolean isSparse(GroupPenalty penalty, StrongSet strong) {
    return strong.tasks == 1
        && strong.groups.isSingletons()
        && strong.stored < SPARSE * strong.source.layout.length() * strong.variables.length
        && penalty.freeCount() <= 1
        && Arrays.stream(strong.variables)
            .allMatch(v -> penalty.isFreeUpwards(v) == penalty.isFreeDownwards(v));
  }

  /** Descent needs no Aᵀg, so a prediction can have the true gradient at its r. */
  @Override
  void begin(Iterate from, boolean predicted) {
    var unused =
        pass.loss.evaluate(from.r, predicted ? from.g : slopes, curvature, 0, curvature.length);
    if (!started || !quadratic) {
      descent.reset();
    }
    started = true;
  }

  @Override
  double step(
      GroupPenalty penalty, Iterate from, Iterate latest, Iterate to, double slack, double[] y) {
    if (!descent.minimise(penalty, from, to, slack)) {
      return Double.NaN;
    }
    return pass.evaluate(to, quadratic ? null : new RowPass.Step(from, curvature, y), false);
  }

  @Override
  boolean isComplete(GroupPenalty penalty, Iterate point, double gap, double[] y) {
    return true;
  }

  @Override
  void goOn(boolean slow) {
    Vectors.copy(pass.curvature, curvature);
    descent.reset();
  }
}
