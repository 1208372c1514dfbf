package dev.ell1;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Option;
import dev.ell1.spi.Signal;
import dev.ell1.spi.SolverProvider;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** A provider whose name, capabilities and iteration a test chooses. */
record Scripted(
    String name, int rank, Capabilities capabilities, Function<Context, Iteration> script)
    implements SolverProvider {
  static final Option<Double> GAMMA = Option.real("gamma", "(0, 1.618]", "a step").withDefault(1.0);
  static final Capabilities ALL =
      Capabilities.serving(Model.BP, Model.values()).with(Feature.COMPLEX, Feature.values());

  static Solver solver(Function<Context, Iteration> script) {
    return Solver.of(new Scripted("scripted", 0, ALL.withPublishedStop(1e-3), script));
  }

  /** Stays at a point, and gives the signals that are asked for, by the number of the step. */
  static Iteration staying(double[] x, double[] y, IntFunction<Signal> signals) {
    return new Iteration() {
      private int steps;

      @Override
      public Signal step() {
        return signals.apply(++steps);
      }

      @Override
      public double[] x() {
        return x;
      }

      @Override
      public double[] y() {
        return y;
      }
    };
  }

  /** The primal-dual iteration of Chambolle and Pock, which serves every model. */
  static Iteration primalDual(Context context) {
    Problem problem = context.problem();
    double step = 0.9 / context.operatorNorm();
    double[] x = context.startX();
    double[] y = context.startY();
    double[] ahead = x.clone();
    double[] image = y.clone();
    return staying(
        x,
        y,
        k -> {
          double[] before = x.clone();
          context.products().adjoint(y, ahead);
          Vectors.axpy(step, ahead, x);
          problem.penalty().prox(x, step, x);
          Vectors.combine(2, x, -1, before, ahead);
          context.products().apply(ahead, image);
          Vectors.subtract(problem.data(), image, image);
          Vectors.axpy(step, image, y);
          problem.fidelity().proxConjugate(y, step, y);
          return Signal.CONTINUE;
        });
  }

  @Override
  public String description() {
    return "for tests";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(GAMMA);
  }

  @Override
  public Iteration start(Context context) {
    return script.apply(context);
  }
}
