package dev.ell1.regression.internal.family;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Booleans;
import dev.ell1.input.Parameter;
import dev.ell1.prox.Loss;
import dev.ell1.prox.SmoothLoss;
import dev.ell1.regression.Family;
import dev.ell1.regression.Measure;
import dev.ell1.regression.Response;
import dev.ell1.spi.Option;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Times to an event, some of them censored, with the relative risk e^η (D. R. Cox, "Regression
 * models and life-tables", Journal of the Royal Statistical Society B 34, 1972). Row weights and
 * ties are treated as in R's survival package.
 */
public final class CoxFamily extends Family {
  private enum Ties {
    EFRON,
    BRESLOW
  }

  private static final Option<Ties> TIES =
      Option.choice("ties", Ties.class, "How events at the same time are counted.")
          .withDefault(Ties.EFRON);

  /**
   * F. E. Harrell's C: of two rows whose order of events is known, how often the earlier has the
   * higher risk.
   */
  private static final Measure CONCORDANCE =
      new Measure(
          "concordance",
          "concordance",
          Measure.Kind.SUCCESS_RATE,
          (family, rows) -> concordance(rows));

  public CoxFamily() {
    super("cox", "Times to an event, which may be censored, with the relative risk exp(eta)", TIES);
  }

  @Override
  public Set<String> roles() {
    return Set.of("event", "strata");
  }

  @Override
  public Response read(Response written) {
    Response times =
        written.require(time -> time > 0, "is no positive time, as the cox loss needs.");
    Parameter parameter = new Parameter("event", "the role \"event\"");
    check(
        times.role("event").isPresent(),
        "The cox loss needs %s: 1 for an event, and 0 for a censored time.",
        parameter);
    Response marks = times.role("event").orElseThrow().asClasses();
    List<Boolean> known =
        marks.classes().stream()
            .map(mark -> mark.matches("(?i)[01]([.,]0*)?|1\\.0*e\\+?0+|0\\.0*e\\+?0+|true|false"))
            .toList();
    Response read =
        times.withRole(
            "event",
            marks.require(
                code -> known.get((int) code), "is neither 1 (an event) nor 0 (a censored time)."));
    check(
        Booleans.contains(events(read), true),
        "No row has an event: %s is 0 throughout. The cox loss needs one at least.",
        parameter);
    return read.role("strata")
        .map(strata -> read.withRole("strata", strata.asClasses()))
        .orElse(read);
  }

  private static boolean[] events(Response rows) {
    Response marks = rows.role("event").orElseThrow();
    double[] codes = marks.values();
    boolean[] events = new boolean[codes.length];
    for (int i = 0; i < codes.length; i++) {
      events[i] = "1tT".indexOf(marks.classes().get((int) codes[i]).charAt(0)) >= 0;
    }
    return events;
  }

  @Override
  public Loss loss(Response rows) {
    return new CoxLoss(new RiskSets(rows), valueOf(TIES) == Ties.EFRON);
  }

  @Override
  public double leastLoss(Response rows) {
    RiskSets sets = new RiskSets(rows);
    double[] weights = rows.weights();
    boolean efron = valueOf(TIES) == Ties.EFRON;
    double sum = 0;
    for (int set = 0; set < sets.count; set++) {
      DoubleSummaryStatistics deaths =
          Arrays.stream(sets.order, sets.starts[set], sets.starts[set + 1])
              .filter(i -> sets.events[i] && weights[i] > 0)
              .mapToDouble(i -> weights[i])
              .summaryStatistics();
      sum += Math.max(0, least(deaths.getSum(), efron ? (int) deaths.getCount() : 1));
    }
    return sum;
  }

  /**
   * Returns the infimum of the term of some tied events, given their weight and the steps that they
   * leave in.
   */
  private static double least(double deaths, int steps) {
    double sum = 0;
    for (int step = 1; step <= steps && deaths > 0; step++) {
      sum += deaths / steps * Math.log(deaths * step / steps);
    }
    return sum;
  }

  @Override
  public boolean ignoresConstants() {
    return true;
  }

  @Override
  public void toMeans(double[] eta, int outputs) {
    poisson().toMeans(eta, outputs);
  }

  @Override
  public List<Measure> measures() {
    return List.of(Measure.DEVIANCE, CONCORDANCE);
  }

  @Override
  public Optional<double[]> foldClasses(Response rows) {
    return rows.role("event").map(Response::values);
  }

  /**
   * Counts the pairs in O(m log m), with the weights of the later rows in a Fenwick tree by rank of
   * η.
   */
  private static ToDoubleFunction<double[]> concordance(Response rows) {
    RiskSets sets = new RiskSets(rows);
    double[] weights = rows.weights();
    ToDoubleFunction<double[]> score =
        eta -> {
          double[] agreeing = {0, 0};
          for (int from = 0, to = 1; from < sets.count; from = to++) {
            while (to < sets.count && !sets.opensStratum[to]) {
              to++;
            }
            countPairs(sets, from, to, eta, weights, agreeing);
          }
          return agreeing[0] / agreeing[1];
        };
    check(
        !Double.isNaN(score.applyAsDouble(new double[weights.length])),
        "no row outlives an event, so it has no concordance. Use fewer folds.");
    return score;
  }

  /**
   * Adds the weight of the agreeing pairs of one stratum, and that of all its pairs. A tie is half.
   */
  private static void countPairs(
      RiskSets sets, int from, int to, double[] eta, double[] weights, double[] sums) {
    double[] ranked =
        Arrays.stream(sets.order, sets.starts[from], sets.starts[to])
            .mapToDouble(i -> eta[i] + 0.0)
            .sorted()
            .toArray();
    double[] tree = new double[ranked.length + 1];
    double later = 0;
    for (int set = from; set < to; set++) {
      // The censored rows of a time outlive its events, which do not outlive one another.
      for (int phase = 0; phase < 3; phase++) {
        for (int k = sets.starts[set]; k < sets.starts[set + 1]; k++) {
          int i = sets.order[k];
          if (sets.events[i] != (phase > 0)) {
            continue;
          }
          int rank = Arrays.binarySearch(ranked, eta[i] + 0.0);
          if (phase == 1) {
            sums[0] += weights[i] * (below(tree, rank) + below(tree, rank + 1)) / 2;
            sums[1] += weights[i] * later;
          } else {
            later += weights[i];
            for (int node = rank + 1; node < tree.length; node += node & -node) {
              tree[node] += weights[i];
            }
          }
        }
      }
    }
  }

  private static double below(double[] tree, int rank) {
    double sum = 0;
    for (int node = rank; node > 0; node -= node & -node) {
      sum += tree[node];
    }
    return sum;
  }

  /**
   * The rows by stratum and then by falling time, in sets of one time. A risk set is a set with
   * those before it in its stratum.
   */
  private static final class RiskSets implements Serializable {
    private static final long serialVersionUID = 1;

    final int[] order;
    final boolean[] events;
    final int[] starts;
    final boolean[] opensStratum;
    final int count;

    RiskSets(Response rows) {
      double[] times = rows.values();
      double[] strata = rows.role("strata").map(Response::values).orElse(new double[times.length]);
      Comparator<Integer> byTime =
          Comparator.<Integer>comparingDouble(i -> strata[i]).thenComparingDouble(i -> -times[i]);
      events = events(rows);
      order = IntStream.range(0, times.length).boxed().sorted(byTime).mapToInt(i -> i).toArray();
      starts =
          IntStream.rangeClosed(0, order.length)
              .filter(
                  k -> k == 0 || k == order.length || byTime.compare(order[k - 1], order[k]) != 0)
              .toArray();
      count = starts.length - 1;
      opensStratum = new boolean[count];
      for (int set = 0; set < count; set++) {
        opensStratum[set] =
            set == 0 || strata[order[starts[set]]] != strata[order[starts[set] - 1]];
      }
    }
  }

  /**
   * Kahan's sum. A plain one would drift, and the gradient of many rows would no longer sum to 0.
   */
  private static final class RunningSum {
    double value;
    private double excess;

    void add(double term) {
      double corrected = term - excess;
      double next = value + corrected;
      excess = (next - value) - corrected;
      value = next;
    }

    void scale(double factor) {
      if (factor != 1) {
        value *= factor;
        excess *= factor;
      }
    }
  }

  /**
   * The negative log partial likelihood of η = −r, in O(m). Where weights below 1 could make a term
   * negative, its least value is taken off.
   */
  private static final class CoxLoss extends SmoothLoss {
    private static final long serialVersionUID = 1;

    private final RiskSets sets;
    private final boolean efron;

    CoxLoss(RiskSets sets, boolean efron) {
      this.sets = sets;
      this.efron = efron;
    }

    @Override
    protected void checkResponse(double[] b, int rowLength) {
      check(
          rowLength == 1 && b.length == sets.order.length,
          "The cox loss is for one column of %s times.",
          sets.order.length);
    }

    @Override
    protected double origin(double b) {
      return 0;
    }

    @Override
    public double value(double[] r) {
      return pass(r, null);
    }

    @Override
    public void subgradient(double[] r, double[] out) {
      curvature(r, out);
      Arrays.setAll(out, i -> (sets.events[i] ? weight(i) : 0) - out[i]);
    }

    /** Computes the expected number of events of each row, which bounds the Hessian. */
    @Override
    public void curvature(double[] r, double[] out) {
      pass(r, out);
    }

    /**
     * It does if no row at risk rises faster than one that has its event, and some rise more
     * slowly.
     */
    @Override
    public boolean fallsForEver(double[] direction, double slack) {
      DoubleSummaryStatistics atRisk = new DoubleSummaryStatistics();
      boolean falls = false;
      for (int set = 0; set < sets.count; set++) {
        atRisk = sets.opensStratum[set] ? new DoubleSummaryStatistics() : atRisk;
        int[] rows =
            Arrays.stream(sets.order, sets.starts[set], sets.starts[set + 1])
                .filter(i -> weight(i) > 0)
                .toArray();
        for (int i : rows) {
          atRisk.accept(direction[i]);
        }
        for (int i : rows) {
          if (sets.events[i] && !(direction[i] >= atRisk.getMax() - slack)) {
            return false;
          }
          falls |= sets.events[i] && direction[i] > atRisk.getMin() + slack;
        }
      }
      return falls;
    }

    /**
     * Returns the value, or computes the expected events. Risks are in units of the largest in
     * their risk set, so that none overflows.
     */
    private double pass(double[] r, double @Nullable [] expected) {
      int kept = expected == null ? 0 : sets.count;
      double[] tops = new double[kept];
      double[] hazards = new double[kept];
      double[] ownHazards = new double[kept];
      double top = 0;
      RunningSum atRisk = new RunningSum();
      double sum = 0;
      for (int set = 0; set < sets.count; set++) {
        double before = sets.opensStratum[set] ? -Double.MAX_VALUE : top;
        top = before;
        for (int k = sets.starts[set]; k < sets.starts[set + 1]; k++) {
          int i = sets.order[k];
          top = -r[i] > top && weight(i) > 0 ? -r[i] : top;
        }
        atRisk.scale(sets.opensStratum[set] ? 0 : top == before ? 1 : Math.exp(before - top));
        double dying = 0;
        double deaths = 0;
        int steps = 0;
        for (int k = sets.starts[set]; k < sets.starts[set + 1]; k++) {
          int i = sets.order[k];
          double v = weight(i);
          double risk = v == 0 ? 0 : v * Math.exp(-r[i] - top);
          if (sets.events[i] && v > 0) {
            dying += risk;
            deaths += v;
            steps = efron ? steps + 1 : 1;
            sum += v * (top + r[i]);
          } else {
            atRisk.add(risk);
          }
          if (expected != null) {
            expected[i] = risk;
          }
        }
        for (int step = 1; step <= steps; step++) {
          double share = (double) step / steps;
          double total = atRisk.value + share * dying;
          if (expected == null) {
            sum += deaths / steps * Math.log(total);
          } else {
            double hazard = deaths / steps / total;
            hazards[set] += hazard;
            ownHazards[set] += share * hazard;
          }
        }
        atRisk.add(dying);
        if (expected != null) {
          tops[set] = top;
        } else if (deaths < steps) {
          sum -= Math.min(0, least(deaths, steps));
        }
      }
      RunningSum earlier = new RunningSum();
      for (int set = kept - 1; expected != null && set >= 0; set--) {
        for (int k = sets.starts[set]; k < sets.starts[set + 1]; k++) {
          int i = sets.order[k];
          expected[i] *= earlier.value + (sets.events[i] ? ownHazards[set] : hazards[set]);
        }
        earlier.add(hazards[set]);
        earlier.scale(
            sets.opensStratum[set]
                ? 0
                : tops[set - 1] == tops[set] ? 1 : Math.exp(tops[set - 1] - tops[set]));
      }
      return sum;
    }

    @Override
    public String toString() {
      return "cox loss";
    }
  }
}
