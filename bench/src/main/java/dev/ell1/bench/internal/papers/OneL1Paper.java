package dev.ell1.bench.internal.papers;

import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.phase.PhaseTransition;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Section III of Yang, Zhang, Deng and Lu. */
record OneL1Paper(Papers options) {
  private static final String RELAXED = "rone-l1";

  /** The λ of fpc-as and the μ of nesta, which the paper chose to give the error of the others. */
  private static final double SMALL = 2e-6;

  List<Experiment> experiments() {
    return List.of(table(), phaseTransition());
  }

  private Experiment table() {
    Experiment table =
        new Experiment("onel1-table-1", "ONE-L1, Table I: an easy and a hard case")
            .explain(
                """
                Partial DCT, n = 16384, m = 0.2n, rho·m Gaussian spikes, no noise. The phase
                transition is at rho = 0.243. Solves stop at a relative residual of 1e-5, but fpc-as
                solves the lasso with λ = 2e-6 to a subgradient of 1e-6, and nesta has μ = 2e-6 and
                a tolerance of 1e-8. The paper gives neither the threshold of its AMP nor the
                continuation of its FPC-AS, and ours may differ.
                """)
            .labelled(Labels.RHO, Labels.SOLVER)
            .measuring(Metric.PRODUCTS, Metric.ERROR, Metric.GAP);
    for (double rho : List.of(0.1, 0.22)) {
      Generator generator = Generator.ofRatios(Ensemble.DCT, 1 << 14, 0.2, rho);
      table.add(Labels.of(Labels.RHO, rho), options.trials(3, 20), generator, this::compare);
    }
    return table;
  }

  private List<Sample> compare(Instance instance) {
    Problem lasso = Problem.lasso(instance.operator(), instance.data(), SMALL);
    List<ConfiguredSolver> onBasisPursuit =
        options.withAdded(
            options.published("eone-l1"),
            options.published(RELAXED),
            options.published("amp"),
            options.published("nesta", 1e-8).withOption("mu", SMALL));
    return Stream.concat(
            Trials.solve(instance, Trials.basisPursuit(instance), onBasisPursuit).stream(),
            Trials.solve(instance, lasso, List.of(options.published("fpc-as"))).stream())
        .toList();
  }

  private Experiment phaseTransition() {
    ConfiguredSolver relaxed = options.published(RELAXED);
    DoubleFunction<ConfiguredSolver> faster =
        delta -> relaxed.withOption("growth", 1 + 0.2 * delta).labelled("rone-l1 fast growth");
    PhaseTransition phase =
        new PhaseTransition(
            "onel1-figure-1",
            "ONE-L1, Figure 1: the phase transition",
            options.trials(2, 20),
            delta ->
                options.withAdded(
                    List.of(relaxed, faster.apply(delta)),
                    each -> PhaseTransition.configured(each.among(), each.label())));
    List<Double> deltas =
        options.pick(
            List.of(0.1, 0.3, 0.5, 0.7, 0.9),
            IntStream.range(0, 33).mapToObj(i -> (2 + 3 * i) / 100.0).toList());
    phase.on(Ensemble.DCT, 1024, deltas);
    List<Double> few = options.pick(List.of(0.2, 0.4, 0.6), deltas);
    return phase
        .on(Ensemble.GAUSSIAN_ORTHONORMAL_ROWS, options.pick(200, 1000), few)
        .explain(
            """
            The paper finds rone-l1 on the theoretical curve. With fast growth, it multiplies μ by
            1 + 0.2·delta at each step, in place of 1 + 0.04·delta.
            """);
  }
}
