package dev.ell1.bench.internal.papers;

import com.google.common.collect.Lists;
import com.google.common.util.concurrent.AtomicDouble;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Solver;
import dev.ell1.bench.generate.Ensemble;
import dev.ell1.bench.generate.Generator;
import dev.ell1.bench.generate.Instance;
import dev.ell1.bench.internal.report.Plot;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.io.internal.page.Axis;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.problem.Problem;
import dev.ell1.stop.StoppingRule;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Sections 3 and 4 of Yang and Zhang. */
record AlternatingDirectionPaper(Papers options) {
  private static final String IMPULSES = "impulses";
  private static final String MODEL = "model";
  private static final String NU = "nu";
  private static final double SIGMA = 1e-3;
  private static final double LAMBDA = 1e-4;
  private static final int CURVE_ITERATIONS = 600;

  /** The relative change that ends a solve on noisy data. */
  private static final double NOISY_STOP = 5e-4;

  List<Experiment> experiments() {
    ConfiguredSolver padm = options.published("padm", NOISY_STOP);
    ConfiguredSolver dadm = options.published("dadm", NOISY_STOP);
    ConfiguredSolver spgl1 = options.published("spgl1");
    List<ConfiguredSolver> onLasso = options.withAdded(padm, dadm, options.published("fpc-bb"));
    List<ConfiguredSolver> onDenoising =
        options.withAdded(padm, dadm, spgl1, options.published("nesta", 1e-6));
    List<ConfiguredSolver> onExact = options.withAdded(options.published("dadm", 1e-6), spgl1);
    return List.of(
        table("4.1", "the lasso", SIGMA, drawn -> lassoTrial(drawn, onLasso))
            .explain(
                """
                The noise has σ = 1e-3, and λ = 1e-4. padm and dadm stop at a relative change of 5e-4.
                If the SpaRSA plug-in is installed, it runs monotone on 20 values of λ, each until
                the objective changes by 1e-4 of itself.
                """)
            .measuring(Metric.ITERATIONS, Metric.ERROR, Metric.PRODUCTS, Metric.GAP),
        table("4.2", "bpdn", SIGMA, i -> Trials.solve(i, Trials.denoising(i), onDenoising))
            .explain(
                """
                The noise has σ = 1e-3, and ε is its norm. padm and dadm stop at a relative change of
                5e-4, as the paper states. Its counts barely grow with the difficulty, for any
                solver; ours do. The paper does not give NESTA's μ, so nesta has its default.
                """)
            .measuring(Metric.PRODUCTS, Metric.ERROR, Metric.GAP),
        table("4.3", "basis pursuit", 0, i -> Trials.solve(i, Trials.basisPursuit(i), onExact))
            .explain(
                """
                There is no noise, and dadm stops at a relative change of 1e-6. The paper's residual
                is that of dadm's iterate; ell1 returns a thresholded copy, whose zeros are exact.
                """)
            .measuring(Metric.PRODUCTS, Metric.ERROR, Metric.RESIDUAL, Metric.GAP),
        impulsiveNoise(),
        lassoCurves(),
        curves(
            "4.5", "Figure 4.5: the error along solves of bpdn", Trials::denoising, onDenoising));
  }

  private static Problem lasso(Instance drawn) {
    return Problem.lasso(drawn.operator(), drawn.data(), LAMBDA);
  }

  private List<Sample> lassoTrial(Instance drawn, List<ConfiguredSolver> compared) {
    List<Sample> samples = new ArrayList<>(Trials.solve(drawn, lasso(drawn), compared));
    for (ConfiguredSolver sparsa : options.sparsa(CURVE_ITERATIONS)) {
      samples.add(
          sparsa.attempt(
              lasso(drawn), (solver, labels) -> staged(solver, labels, drawn, sparsa.settings())));
    }
    return samples;
  }

  private Experiment lassoCurves() {
    List<ConfiguredSolver> own =
        Lists.newArrayList(
            options.published("padm", 0),
            options.published("dadm", 0),
            options.published("fpc-bb", 1e-5).withOption("gtol", 0.02),
            options.published("cgd", 0),
            options.running("fista", CURVE_ITERATIONS).withOption("restart", false),
            options.running("ista", CURVE_ITERATIONS));
    own.addAll(options.sparsa(CURVE_ITERATIONS));
    String subject = "Figures 4.2 to 4.4: the error along solves of the lasso with λ = 1e-4";
    return curves("4.4", subject, AlternatingDirectionPaper::lasso, options.withAdded(own))
        .explain("The SpaRSA plug-in runs here without the continuation that the paper gives it.");
  }

  private Experiment curves(
      String number,
      String subject,
      Function<Instance, Problem> model,
      List<ConfiguredSolver> compared) {
    Generator generator =
        Generator.ofRatios(Ensemble.WALSH_HADAMARD, 8192, 0.3, 0.1).withWhiteNoise(SIGMA);
    StoppingRule end = StoppingRule.afterIterations(CURVE_ITERATIONS);
    List<ConfiguredSolver> limited = compared.stream().map(each -> each.orStop(end)).toList();
    Function<Instance, List<Sample>> trial =
        drawn -> Trials.follow(drawn, model.apply(drawn), limited, Metric.ERROR, 1e-2);
    return new Experiment("adm-figure-" + number, "Alternating direction, " + subject)
        .explain(
            """
            The problem of the tables' first row. The table has the work to bring the error below
            1e-2, within %s iterations. The paper finds that padm and dadm lower the error fastest.
            """,
            CURVE_ITERATIONS)
        .labelled(Labels.SOLVER, Labels.ITERATION)
        .measuring(Metric.ITERATIONS, Metric.PRODUCTS, Metric.ERROR)
        .add(Labels.NONE, options.trials(1, 1), generator, trial)
        .drawn(Plot.alongSolves(Metric.ERROR, Metric.ITERATIONS, Axis::linear));
  }

  private Experiment table(
      String number, String subject, double sigma, Function<Instance, List<Sample>> trial) {
    Experiment table =
        new Experiment(
                "adm-table-" + number, "Alternating direction, Table " + number + ": " + subject)
            .explain("Partial Walsh-Hadamard, n = 8192, m = delta·n, and rho·m Gaussian spikes.")
            .labelled(Labels.DELTA, Labels.RHO, Labels.SOLVER);
    for (double delta : List.of(0.3, 0.2, 0.1)) {
      // (0.1, 0.2) is beyond the phase transition, and the paper leaves it out of its last table.
      for (double rho : sigma == 0 && delta == 0.1 ? List.of(0.1) : List.of(0.1, 0.2)) {
        Generator generator =
            Generator.ofRatios(Ensemble.WALSH_HADAMARD, 8192, delta, rho).withWhiteNoise(sigma);
        Labels labels = Labels.of(Labels.DELTA, delta).and(Labels.RHO, rho);
        table.add(labels, options.trials(6, 50), generator, trial);
      }
    }
    return table;
  }

  private Experiment impulsiveNoise() {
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
            .drawn(Plot.over(Metric.ERROR, NU, Axis.linear("nu"), IMPULSES));

    for (double share : List.of(0.01, 0.05, 0.1)) {
      Generator generator =
          Generator.of(Ensemble.GAUSSIAN_ORTHONORMAL_ROWS, 300, 1000, 60).withImpulsiveNoise(share);
      figure.add(Labels.of(IMPULSES, share), options.trials(3, 10), generator, this::sweep);
    }
    return figure;
  }

  private List<Sample> sweep(Instance instance) {
    List<ConfiguredSolver> compared =
        options.withAdded(options.published("dadm", options.pick(1e-4, 1e-6)));
    int points = options.pick(8, 20);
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
        samples.addAll(Trials.solve(labels, instance, problem, compared));
      }
    }
    return samples;
  }

  private static final int STAGES = 20;
  private static final double SETTLED = 1e-4;

  /**
   * Runs SpaRSA as the paper does: on 20 falling values of λ, each until the objective changes by
   * less than a given share in a step. The plug-in has no continuation of its own.
   */
  private static Sample staged(Solver solver, Labels labels, Instance instance, Settings settings) {
    Problem lasso = lasso(instance);
    double top = lasso.norm().dual(instance.operator().applyAdjoint(instance.data()));
    double[] x = new double[lasso.xLength()];
    List<Solution> stages = new ArrayList<>();
    for (double left = STAGES - 1; left >= 0; left--) {
      Problem stage =
          lasso.withLambda(lasso.lambda() * Math.pow(top / lasso.lambda(), left / STAGES));
      AtomicDouble last = new AtomicDouble(Double.POSITIVE_INFINITY);
      StoppingRule settled =
          now -> {
            double objective = Trials.lassoObjective(stage, now);
            return Math.abs(last.getAndSet(objective) - objective) <= SETTLED * objective;
          };
      stages.add(
          0, solver.solve(stage, settings.withStart(x).withStop(settings.stop().or(settled))));
      x = stages.get(0).x();
    }
    return Sample.of(labels, stages.get(0))
        .with(Metric.ITERATIONS, stages.stream().mapToDouble(Solution::iterations).sum())
        .with(Metric.PRODUCTS, stages.stream().mapToDouble(Solution::products).sum())
        .with(Metric.ERROR, instance.relativeError(x));
  }
}
