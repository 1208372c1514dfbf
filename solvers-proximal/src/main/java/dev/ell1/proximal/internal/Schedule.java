package dev.ell1.proximal.internal;

import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Context;
import dev.ell1.spi.Option;
import dev.ell1.toolbox.Restarts;
import java.util.List;

/** The steps of the proximity algorithm: where α and β start, and how they change. */
final class Schedule {
  private static final Option<Double> ALPHA =
      Option.real("alpha", "(0, inf)", "the first α; x is thresholded at 1/α")
          .withComputedDefault("20(m/n)‖A‖²/‖Aᴴb‖∞");
  private static final Option<Double> STEP =
      Option.real("step", "(0, 1)", "β/α, in units of 1/‖A‖²").withDefault(0.999);
  private static final Option<Integer> UPDATES =
      Option.integer("updates", "[0, 100]", "T, how often α and β grow; 0 keeps them fixed")
          .withComputedDefault("⌊log₁₀((n/m)‖Aᴴb‖∞)⌋ + 1");
  private static final Option<Integer> PERIOD =
      Option.integer("period", "[1, inf)", "p, the iterations between updates").withDefault(20);
  private static final Option<Double> GROWTH =
      Option.real("growth", "[1, inf)", "the factor on α and β at an update").withDefault(4.0);
  static final List<Option<?>> OPTIONS =
      List.of(ALPHA, STEP, UPDATES, PERIOD, GROWTH, Restarts.ADAPTIVE);

  /** The 20 in the paper's first α. */
  private static final double FIRST_ALPHA = 20;

  final Restarts restarts;
  private final double[] y;
  private final double[] trend;
  private final double norm;
  private final double share;
  private final double growth;
  private final int period;
  private final long lastUpdate;
  private double sigma;
  private long steps;

  /** Takes the iteration's arrays, which a change of step may rescale or average. */
  Schedule(Context context, double[] x, double[] y, double[] trend) {
    Problem problem = context.problem();
    double rate = (double) problem.operator().rowCount() / problem.operator().columnCount();
    // The paper's ‖Aᴴb‖∞ in the units of the weights, unless b meets only unpenalised entries.
    double[] back = context.adjointOfData();
    double dual = problem.norm().dual(back);
    double top = dual > 0 ? dual : Vectors.normInf(back, problem.operator().domain());
    this.y = y;
    this.trend = trend;
    norm = context.operatorNorm();
    share = context.option(STEP);
    growth = context.option(GROWTH);
    period = context.option(PERIOD);
    int updates = (int) Math.floor(Math.log10(top / rate)) + 1;
    lastUpdate = (long) period * context.optionIfSet(UPDATES).orElse(updates);
    double scaledAlpha =
        context
            .optionIfSet(ALPHA)
            .map(alpha -> alpha / norm / norm)
            .orElse(FIRST_ALPHA * rate / top);
    sigma = problem.lambda() * share * scaledAlpha;
    restarts = new Restarts(Restarts.isChosen(context, UPDATES, PERIOD, GROWTH), x, y, trend);
  }

  void beforeStep() {
    if (restarts.isOn()) {
      sigma *= restarts.beforeStep(sigma * norm);
    } else if (steps > 0 && steps % period == 0 && steps <= lastUpdate) {
      // Algorithm 3 leaves v as it is, so y = −λβv grows with β.
      sigma *= growth;
      Vectors.scale(growth, y, y);
      Vectors.scale(growth, trend, trend);
    }
    steps++;
  }

  double dualStep() {
    return sigma;
  }

  double primalStep() {
    return share / (sigma * norm) / norm;
  }
}
