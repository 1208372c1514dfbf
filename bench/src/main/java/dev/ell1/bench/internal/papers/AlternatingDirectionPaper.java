package dev.ell1.bench.internal.papers;

import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.report.Plot;
import dev.ell1.bench.internal.run.Case;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.io.page.Axis;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Sections 3 and 4 of Yang and Zhang. */
final class AlternatingDirectionPaper {
  private static final String DELTA = "delta";
  private static final String RHO = "rho";
  private static final String IMPULSES = "impulses";
  private static final String MODEL = "model";
  private static final String NU = "nu";
  private static final double SIGMA = 1e-3;

  /** The relative change that ends a solve on noisy data. */
  private static final double NOISY_STOP = 5e-4;

  private AlternatingDirectionPaper() {}

  static List<Experiment> experiments(PaperOptions options) {
    ConfiguredSolver padm = options.published("padm", NOISY_STOP);
    ConfiguredSolver dadm = options.published("dadm", NOISY_STOP);
    return List.of(
        table(
                options,
                "4.1",
                "the lasso",
                SIGMA,
                drawn -> Problem.lasso(drawn.operator(), drawn.data(), 1e-4),
                options.withAdded(padm, dadm, options.published("fpc-bb")))
            .explain(
                "The noise has σ = 1e-3, and λ = 1e-4. padm and dadm stop at a relative change of 5e-4.")
            .measuring(Metric.ITERATIONS, Metric.ERROR, Metric.PRODUCTS, Metric.GAP),
        table(
                options,
                "4.2",
                "bpdn",
                SIGMA,
                drawn ->
                    Problem.basisPursuitDenoising(
                        drawn.operator(), drawn.data(), drawn.noiseNorm()),
                options.withAdded(padm, dadm))
            .explain(
                """
                The noise has σ = 1e-3, and ε is its norm. Solves stop at a relative change of 5e-4,
                as the paper states. Its counts barely grow with the difficulty, which that rule does
                not give: but for the first row, they are those of a looser stop.
                """)
            .measuring(Metric.PRODUCTS, Metric.ERROR, Metric.GAP),
        table(
                options,
                "4.3",
                "basis pursuit",
                0,
                Trials::basisPursuit,
                options.withAdded(options.published("dadm", 1e-6)))
            .explain(
                """
                There is no noise. Solves stop at a relative change of 1e-6. The paper's residual is
                that of the iterate; ell1 returns a thresholded copy, whose zeros are exact.
                """)
            .measuring(Metric.PRODUCTS, Metric.ERROR, Metric.RESIDUAL, Metric.GAP),
        impulsiveNoise(options));
  }

  private static Experiment table(
      PaperOptions options,
      String number,
      String subject,
      double sigma,
      Function<Instance, Problem> model,
      List<ConfiguredSolver> compared) {
    Experiment table =
        new Experiment(
                "adm-table-" + number, "Alternating direction, Table " + number + ": " + subject)
            .explain("Partial Walsh-Hadamard, n = 8192, m = delta·n, and rho·m Gaussian spikes.")
            .labelled(DELTA, RHO, Labels.SOLVER);
    for (double delta : List.of(0.3, 0.2, 0.1)) {
      // (0.1, 0.2) is beyond the phase transition, and the paper leaves it out of its last table.
      for (double rho : sigma == 0 && delta == 0.1 ? List.of(0.1) : List.of(0.1, 0.2)) {
        table.add(
            Trials.recovery(
                Labels.of(DELTA, delta).and(RHO, rho),
                options.trials(10, 50),
                Generator.ofRatios(Ensemble.WALSH_HADAMARD, 8192, delta, rho).withWhiteNoise(sigma),
                model,
                instance -> compared));
      }
    }
    return table;
  }

  private static Experiment impulsiveNoise(PaperOptions options) {
    Experiment figure =
        new Experiment(
                "adm-figure-3.1", "Alternating direction, Figure 3.1: l1l1 under impulsive noise")
            .explain(
                """
                A Gaussian matrix with orthonormal rows, n = 1000, m = 300, 60 Gaussian spikes. With
                Ax scaled to a peak of 1, ±1 is added to a share of its entries. nu is the ε of bpdn,
                and the λ of l1l1 and the lasso. The table has the best nu of each model. In the paper
                l1l1 recovers the signal over a range of nu that narrows as the impulses grow, and
                the other two models never do.
                """)
            .labelled(IMPULSES, MODEL, NU, Labels.SOLVER)
            .measuring(Metric.ERROR, Metric.PRODUCTS, Metric.GAP)
            .summarised(samples -> Trials.bestOver(NU, samples))
            .drawn(Plot.over(Metric.ERROR, NU, Axis.linear("nu")).perChart(IMPULSES));
    List<ConfiguredSolver> compared =
        options.withAdded(options.published("dadm", options.pick(1e-4, 1e-6)));
    int points = options.pick(8, 20);
    for (double share : List.of(0.01, 0.05, 0.1)) {
      Generator generator =
          Generator.of(Ensemble.GAUSSIAN_ORTHONORMAL_ROWS, 300, 1000, 60).withImpulsiveNoise(share);
      figure.add(
          new Case(
              Labels.of(IMPULSES, share),
              options.trials(3, 10),
              seed -> sweep(generator.draw(seed), points, compared)));
    }
    return figure;
  }

  private static List<Sample> sweep(
      Instance instance, int points, List<ConfiguredSolver> compared) {
    Operator a = instance.operator();
    double[] b = instance.data();
    // Scaling the parameters by the peak is the same as dividing the data by it.
    double peak = Vectors.normInf(a.apply(instance.signal()), Field.REAL);
    List<Sample> samples = new ArrayList<>();
    for (int i = 1; i <= points; i++) {
      double nu = (double) i / points;
      for (Problem problem :
          List.of(
              Problem.l1l1(a, b, nu),
              Problem.basisPursuitDenoising(a, b, nu * peak),
              Problem.lasso(a, b, nu * peak))) {
        Labels labels = Labels.of(MODEL, problem.model()).and(NU, nu);
        Trials.solve(instance, problem, compared)
            .forEach(sample -> samples.add(sample.under(labels)));
      }
    }
    return samples;
  }
}
