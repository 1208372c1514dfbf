package dev.ell1.auto.internal.analysis.interior;

import dev.ell1.auto.internal.interior.SecondOrderCones;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.internal.analysis.GroupLayout;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The term λΣ‖r_g‖, whose cones bound y. H is the inverse of their gain. */
public final class GroupNorms extends ConicTerm<SecondOrderCones> {
  private final GroupLayout groups;
  private final double[] axes = new double[r.length];
  private final double[] force = new double[r.length];

  /** Starts from y = 0, near the point of the central path for μ. */
  public GroupNorms(GroupLayout groups, double lambda, double[] r, double[] y, double mu) {
    super(new SecondOrderCones(positions(groups), g -> lambda, r, mu, 1), r, y);
    this.groups = groups;
  }

  private static List<int[]> positions(GroupLayout groups) {
    return IntStream.range(0, groups.count())
        .mapToObj(g -> IntStream.range(0, groups.size()).map(k -> groups.position(g, k)).toArray())
        .toList();
  }

  @Override
  public void weigh(double mu) {
    cone.axes(axes);
  }

  @Override
  public double weight(int group) {
    return 1 / cone.gainAcross(group);
  }

  @Override
  public void mix(int group, double[][] rows) {
    double share = 1 - Math.sqrt(cone.gainAcross(group) / cone.gainAlong(group));
    for (int j = 0; j < rows[0].length; j++) {
      double along = 0;
      for (int k = 0; k < groups.size(); k++) {
        along += axes[groups.position(group, k)] * rows[k][j];
      }
      for (int k = 0; along != 0 && k < groups.size(); k++) {
        rows[k][j] -= share * along * axes[groups.position(group, k)];
      }
    }
  }

  @Override
  public void aim(double target, boolean corrected) {
    Arrays.fill(force, 0);
    Arrays.fill(dy, 0);
    cone.aim(target, corrected, force);
    Vectors.subtract(r, force, force);
    cone.addInverseGain(force, dy);
  }

  @Override
  public void respond() {
    cone.addInverseGain(dr, dy);
  }
}
