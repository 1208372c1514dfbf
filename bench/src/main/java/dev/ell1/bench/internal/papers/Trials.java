package dev.ell1.bench.internal.papers;

import dev.ell1.Solution;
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
    return compared.stream()
        .flatMap(each -> follow(instance, problem, each, error, goal).stream())
        .toList();
  }

  private static List<Sample> follow(
      Instance instance, Problem problem, ConfiguredSolver configured, Metric error, double goal) {
    return configured.attempt(
        problem,
        (solver, labels) -> {
          List<Sample> steps = new ArrayList<>();
          Consumer<Progress> recorder =
              now ->
                  steps.add(
                      withErrors(
                              Sample.of(labels.and(Labels.ITERATION, now.iterations()), "running"),
                              instance,
                              now.x())
                          .with(Metric.ITERATIONS, (double) now.iterations())
                          .with(Metric.PRODUCTS, (double) now.products()));
          Solution solution = solver.solve(problem, configured.settings().withListener(recorder));
          Sample result =
              steps.stream()
                  .filter(step -> step.value(error) < goal)
                  .findFirst()
                  .map(step -> new Sample(labels, "reached", step.values(), List.of()))
                  .orElse(withErrors(Sample.of(labels, "not reached"), instance, solution.x()));
          int stride = steps.size() < STRIDE * STRIDE ? 1 : STRIDE;
          steps.removeIf(step -> step.value(Metric.ITERATIONS) % stride != 0);
          steps.add(0, result);
          return steps;
        });
  }

  /** Returns the objective of a lasso at the current point, whose y is its residual. */
  static double lassoObjective(Problem lasso, Progress now) {
    return lasso.fidelity().value(now.y()) + lasso.penalty().value(now.x());
  }

  /** Returns, of the rows that differ only in one label, that with the least error. */
  static List<SampleGroup> bestOver(String label, List<Sample> samples) {
    return SampleGroup.group(samples, labels -> labels.without(label)).stream()
        .map(
            sweep ->
                Collections.min(
                    SampleGroup.ofSolves(sweep.samples()),
                    Comparator.comparingDouble(row -> row.mean(Metric.ERROR))))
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
