package dev.ell1.auto.internal.path;

import dev.ell1.auto.internal.activeset.pricing.Candidates;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.spi.Context;
import java.util.Arrays;

/** Newton steps by {@link SparseDescent}. New curvatures cost little, so each step has its own. */
final class DescentNewton extends PathNewton {
  /** Descent takes over from this many nonzeros on, if the columns are sparser than this. */
  private static final int LARGE_SUPPORT = 300;

  private static final double SPARSE = 0.05;

  private final SparseDescent descent;

  DescentNewton(Context context, StrongSet strong, Fits fits, GroupPenalty penalty) {
    super(context, strong, fits);
    int free = Arrays.stream(strong.variables).filter(penalty::isFree).findFirst().orElse(-1);
    this.descent = new SparseDescent(context, strong, curvature, free);
  }

  static boolean suits(GroupPenalty penalty, StrongSet strong, double[] x) {
    return strong.tasks == 1
        && strong.groups.isSingletons()
        && strong.stored < SPARSE * strong.source.layout.length() * strong.variables.length
        && Candidates.count(x) > LARGE_SUPPORT
        && penalty.freeCount() <= 1
        && Arrays.stream(strong.variables)
            .allMatch(v -> penalty.isFreeUpwards(v) == penalty.isFreeDownwards(v));
  }

  /** Descent needs no Aᵀg, so a prediction can have the true gradient at its r. */
  @Override
  void begin(Iterate from, boolean predicted) {
    double[] slopes = predicted ? from.g : descent.scratch;
    var unused = pass.loss.evaluate(from.r, slopes, curvature, 0, curvature.length);
    descent.reset();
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
