package dev.ell1.auto.internal.analysis.interior;

import dev.ell1.auto.internal.interior.SecondOrderCones;
import dev.ell1.auto.internal.interior.StepLengths;
import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Vectors;
import java.util.List;

/** The constraint ‖r‖ ≤ ε, whose cone bounds r, and has the force y. H is its gain. */
public final class Ball extends ConicTerm<SecondOrderCones> {
  private final double[] rankOne = new double[r.length];

  /**
   * Starts from y = 0. The slack starts as for r = 0, and reaches r with the first full step.
   *
   * @param degree the number of pairs that this one counts for, which keeps r off the boundary
   */
  public Ball(double epsilon, double[] r, double[] y, double degree, double mu) {
    super(new SecondOrderCones(List.of(Indices.all(r.length)), g -> epsilon, y, mu, degree), r, y);
  }

  @Override
  public void weigh(double mu) {
    cone.track(r);
    cone.axes(rankOne);
    Vectors.scale(Math.sqrt(cone.gainAlong(0) - cone.gainAcross(0)), rankOne, rankOne);
  }

  @Override
  public double weight(int row) {
    return cone.gainAcross(0);
  }

  @Override
  public double[] rankOnePart() {
    return rankOne;
  }

  @Override
  public void aim(double target, boolean corrected) {
    Vectors.scale(-1, y, dy);
    cone.aim(target, corrected, dy);
  }

  @Override
  public void respond() {
    Vectors.axpy(cone.gainAcross(0), dr, dy);
    Vectors.axpy(Vectors.dot(rankOne, dr), rankOne, dy);
  }

  @Override
  public StepLengths follow() {
    return cone.follow(dr, null);
  }
}
