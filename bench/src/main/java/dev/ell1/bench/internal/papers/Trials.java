package dev.ell1.bench.internal.papers;

import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.stop.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The kinds of trial that the papers have in common. */
final class Trials {
  /** A long curve has a point every so many iterations. */
  private static final int STRIDE = 10;

  private Trials() {}

  static Problem basisPursuit(Instance instance) {
    return Problem.basisPursuit(instance.operator(), instance.data());
  }

  /** Returns bpdn with the norm of the noise as ε. */
  static Problem denoising(Instance instance) {
    return Problem.basisPursuitDenoising(
        instance.operator(), instance.data(), instance.noiseNorm());
  }

  /** Has each solver solve a problem, and measures its distance from the planted signal. */
  static List<Sample> solve(Instance instance, Problem problem, List<ConfiguredSolver> compared) {
    return solve(Labels.NONE, instance, problem, compared);
  }

  /** The same, with labels in front of each solver's own. */
  static List<Sample> solve(
      Labels labels, Instance instance, Problem problem, List<ConfiguredSolver> compared) {
    double size = Vectors.norm(problem.data());
    BiFunction<Sample, Solution, Sample> measure =
        (sample, solution) ->
            withErrors(sample, instance, solution.x())
                .with(Metric.RESIDUAL, solution.certificate().residualNorm() / size);
    return compared.stream().map(each -> each.solve(problem, measure).under(labels)).toList();
  }

  /**
   * Follows an error along each solver's solve. Its first sample has the work that it took to fall
   * below the goal, and the others are the curve.
   */
  static List<Sample> follow(
      Instance instance,
      Problem problem,
      List<ConfiguredSolver> compared,
      Metric error,
      double goal) {
    List<Sample> samples = new ArrayList<>();
    for (ConfiguredSolver configured : compared) {
      List<Sample> steps = new ArrayList<>();
      BiFunction<Solver, Labels, Sample> work =
          (solver, labels) -> {
            Consumer<Progress> recorder = now -> steps.add(step(labels, now, instance));
            double[] x = solver.solve(problem, configured.settings().withListener(recorder)).x();
            return steps.stream()
                .filter(step -> step.value(error) < goal)
                .findFirst()
                .map(step -> step.as(labels, "reached"))
                .orElse(withErrors(Sample.of(labels, "not reached"), instance, x));
          };
      samples.add(configured.attempt(problem, work));
      int stride = steps.size() < STRIDE * STRIDE ? 1 : STRIDE;
      steps.stream().filter(s -> s.value(Metric.ITERATIONS) % stride == 0).forEach(samples::add);
    }
    return samples;
  }

  private static Sample step(Labels labels, Progress now, Instance instance) {
    Sample point = Sample.of(labels.and(Labels.ITERATION, now.iterations()), "running");
    return withErrors(point, instance, now.x())
        .with(Metric.ITERATIONS, (double) now.iterations())
        .with(Metric.PRODUCTS, (double) now.products());
  }

  /** Returns the objective of a lasso at the current point, whose y is its residual. */
  static double lassoObjective(Problem lasso, Progress now) {
    return lasso.fidelity().value(now.y()) + lasso.penalty().value(now.x());
  }

  /** Returns, of the rows that differ only in one label, that with the least error. */
  static List<SampleGroup> bestOver(String label, List<Sample> samples) {
    Comparator<SampleGroup> byError = Comparator.comparingDouble(row -> row.mean(Metric.ERROR));
    return SampleGroup.group(samples, labels -> labels.without(label)).stream()
        .map(sweep -> Collections.min(SampleGroup.ofSolves(sweep.samples()), byError))
        .toList();
  }

  /** Adds the three errors of (18) in Chen, Shen, Suter and Xu. */
  private static Sample withErrors(Sample sample, Instance instance, double[] x) {
    Field field = instance.operator().domain();
    double[] signal = instance.signal();
    double norm = Vectors.norm1(signal, field);
    Vectors.subtract(signal, x, signal);
    return sample
        .with(Metric.ERROR, instance.relativeError(x))
        .with(Metric.L1_ERROR, Math.abs(norm - Vectors.norm1(x, field)) / norm)
        .with(Metric.MAX_ERROR, Vectors.normInf(signal, field));
  }
}
