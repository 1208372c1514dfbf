package dev.ell1.bench.internal.compare;

import dev.ell1.Solution;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.certificate.Certificate;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.stop.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Certifies the iterates of a solve from outside, so that every solver has a curve however seldom
 * it asks for a certificate. Neither the products nor the time of these checks are charged to it.
 */
final class GapTrace implements Consumer<Progress> {
  /** The iteration count grows by this factor between points: about 25 in a decade. */
  private static final double SPACING = 1.1;

  private final Problem problem;
  private final Labels labels;
  private final List<Sample> points = new ArrayList<>();
  private double due;
  private double ownSeconds;

  GapTrace(Problem problem, Labels labels) {
    this.problem = problem;
    this.labels = labels;
  }

  @Override
  public void accept(Progress now) {
    if (now.iterations() < due) {
      return;
    }
    due = SPACING * (double) now.iterations();
    double began = now.seconds();
    double[] x = now.x();
    double[] y = now.y();
    if (Vectors.isFinite(x) && Vectors.isFinite(y)) {
      add(now.iterations(), now.products(), began, Certificate.of(problem, x, y));
    }
    ownSeconds += now.seconds() - began;
  }

  /** Returns the time of the solve without that of the checks. */
  double seconds(Solution solution) {
    return solution.seconds() - ownSeconds;
  }

  /** Returns the curve, which ends at the answer. */
  List<Sample> endingAt(Solution solution) {
    points.removeIf(
        point -> point.labels().number(Labels.ITERATION) == (double) solution.iterations());
    add(solution.iterations(), solution.products(), solution.seconds(), solution.certificate());
    return points;
  }

  private void add(long iterations, long products, double seconds, Certificate certificate) {
    points.add(
        Sample.of(labels.and(Labels.ITERATION, iterations), "running")
            .with(Metric.OBJECTIVE, certificate.objective())
            .with(Metric.GAP, certificate.error())
            .with(Metric.PRODUCTS, (double) products)
            .with(Metric.SECONDS, seconds - ownSeconds));
  }
}
