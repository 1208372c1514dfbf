package dev.ell1.bench.internal.suite;

import com.google.common.primitives.Doubles;
import dev.ell1.Status;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.bench.internal.run.SampleGroup;
import dev.ell1.io.CsvTable;
import dev.ell1.io.internal.page.Axis;
import dev.ell1.io.internal.page.Chart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * For each solver, the share of problems that it solves within a factor τ of the least cost (E. D.
 * Dolan and J. J. Moré, "Benchmarking optimization software with performance profiles",
 * Mathematical Programming 91, 2002).
 *
 * @param ratios for each solver, its cost over the least on each problem; +∞ where it failed
 */
public record Profile(Metric cost, Map<String, List<Double>> ratios) {
  static final String PROBLEM = "problem";

  /** Returns the profiles by products and by time. */
  public static List<Profile> both(List<Sample> samples) {
    return List.of(of(Metric.PRODUCTS, samples), of(Metric.SECONDS, samples));
  }

  /** Counts the problems that every solver has tried, also those that none has solved. */
  static Profile of(Metric cost, List<Sample> samples) {
    Map<String, List<Double>> ratios = new LinkedHashMap<>();
    for (SampleGroup problem : finished(samples)) {
      double least =
          problem.samples().stream().mapToDouble(run -> costOf(run, cost)).min().orElseThrow();
      for (Sample run : problem.samples()) {
        double own = costOf(run, cost);
        ratios
            .computeIfAbsent(run.labels().get(Labels.SOLVER), solver -> new ArrayList<>())
            .add(Double.isInfinite(own) ? own : own / least);
      }
    }
    return new Profile(cost, ratios);
  }

  /** Returns the runs of each problem, but for a last one that was cut off. */
  static List<SampleGroup> finished(List<Sample> samples) {
    List<SampleGroup> problems =
        SampleGroup.group(samples, labels -> labels.only(List.of(PROBLEM)));
    return problems.stream()
        .filter(problem -> problem.samples().size() == problems.get(0).samples().size())
        .toList();
  }

  static boolean isSolved(Sample run) {
    return run.outcome().equals(Status.OPTIMAL.toString())
        || run.outcome().equals(Status.STATIONARY.toString());
  }

  private static double costOf(Sample run, Metric cost) {
    double least = cost == Metric.PRODUCTS ? 1 : 1e-9;
    return isSolved(run) ? Math.max(least, run.value(cost)) : Double.POSITIVE_INFINITY;
  }

  /** Returns the share of problems that a solver solves within a factor of the least cost. */
  public double share(String solver, double factor) {
    List<Double> own = ratios.getOrDefault(solver, List.of());
    return (double) own.stream().filter(ratio -> ratio <= factor).count() / own.size();
  }

  /** Returns the right end of the axis: a power of two beyond every step. */
  double end() {
    Stream<Double> all = ratios.values().stream().flatMap(List::stream);
    double most = all.filter(Double::isFinite).reduce(1.0, Math::max);
    return Math.scalb(1.0, Math.getExponent(1.1 * most) + 1);
  }

  /** Returns 1, each factor at which a solver's curve rises, and the end of the axis. */
  double[] factors(String solver) {
    Set<Double> factors = new TreeSet<>(ratios.getOrDefault(solver, List.of()));
    factors.remove(Double.POSITIVE_INFINITY);
    Collections.addAll(factors, 1.0, end());
    return Doubles.toArray(factors);
  }

  /** Returns the corners of a solver's curve, as an array of factors and one of shares. */
  double[][] corners(String solver) {
    double[] factors = factors(solver);
    double[][] corners = new double[2][2 * factors.length];
    Arrays.setAll(corners[0], k -> factors[k / 2]);
    Arrays.setAll(corners[1], k -> k == 0 ? 0 : share(solver, factors[(k - 1) / 2]));
    return corners;
  }

  String title() {
    return "Performance profile by " + (cost == Metric.SECONDS ? "time" : cost);
  }

  static final String ACROSS = "within this factor of the best solver";
  static final String UP = "share of problems solved";

  Chart chart() {
    Chart chart = Chart.of(title(), Axis.logarithmic(ACROSS), Axis.linear(UP));
    for (String solver : ratios.keySet()) {
      double[][] corners = corners(solver);
      chart = chart.withLine(solver, corners[0], corners[1]);
    }
    return chart;
  }

  /** Returns the points at which the curves rise. Each share holds up to the next factor. */
  public static CsvTable table(List<Profile> profiles) {
    CsvTable table = new CsvTable(List.of("cost", Labels.SOLVER, "factor", "share"));
    for (Profile profile : profiles) {
      for (String solver : profile.ratios.keySet()) {
        for (double factor : profile.factors(solver)) {
          table.add(List.of(profile.cost.key(), solver, factor, profile.share(solver, factor)));
        }
      }
    }
    return table;
  }
}
