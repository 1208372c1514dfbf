package dev.ell1.regression;

import dev.ell1.Solution;
import dev.ell1.Status;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The fits along a grid of λ, for any loss and penalty. It is immutable. */
public final class LassoPath {
  /** What the solves took, and the solver of the last. */
  record Work(String solver, long iterations, long products) {
    Work plus(Solution next) {
      return new Work(next.solver(), iterations + next.iterations(), products + next.products());
    }
  }

  final Schema schema;
  private final boolean ridge;
  private final double[] deviations;
  private final List<Fit> fits;
  private final Work work;

  LassoPath(Schema schema, boolean ridge, double[] deviations, List<Fit> fits, Work work) {
    this.schema = schema;
    this.ridge = ridge;
    this.deviations = deviations;
    this.fits = fits;
    this.work = work;
  }

  /** Returns one fit a λ, in the order of the grid. */
  public List<Fit> fits() {
    return fits;
  }

  /** Returns {@link Status#OPTIMAL} if every fit is, and else the status of the worst. */
  public Status status() {
    return worst(fits.stream().map(Fit::status).toArray(Status[]::new));
  }

  /** Returns the largest gap of a fit. */
  public double gap() {
    return fits.stream().mapToDouble(Fit::gap).max().orElseThrow();
  }

  /** Returns the name of the solver. */
  public String solver() {
    return work.solver;
  }

  /** Returns sⱼ, the weighted population standard deviation of each feature. */
  public double[] deviations() {
    return deviations.clone();
  }

  /** Returns the steps that all the solves took. */
  public long iterations() {
    return work.iterations;
  }

  /** Returns the fit with the least {@link Fit#aic()}; of several, the one with the largest λ. */
  public Fit leastAic() {
    return least(Fit::aic);
  }

  /** Returns the fit with the least {@link Fit#bic()}; of several, the one with the largest λ. */
  public Fit leastBic() {
    return least(Fit::bic);
  }

  /**
   * Returns the model that predicts by "bic". It can also be set to "aic" and "last". Ridge selects
   * nothing for a criterion to count, so it predicts by "last".
   */
  public FittedModel model() {
    return model(ridge ? Map.of("last", fits.get(fits.size() - 1)) : Map.of());
  }

  /** Returns the model with the given choices before its own. The first choice is in use. */
  FittedModel model(Map<String, Fit> preferred) {
    Map<String, Integer> choices = new LinkedHashMap<>();
    preferred.forEach((name, fit) -> choices.put(name, fits.indexOf(fit)));
    choices.put("bic", fits.indexOf(leastBic()));
    choices.put("aic", fits.indexOf(leastAic()));
    choices.put("last", fits.size() - 1);
    return new FittedModel(schema, ModelFile.VERSION, fits, choices);
  }

  private Fit least(ToDoubleFunction<Fit> criterion) {
    return Collections.min(
        fits, Comparator.comparingDouble(criterion).thenComparingDouble(fit -> -fit.lambda()));
  }

  /**
   * Returns the applications of X or its transpose that all the solves took. On tall data, most are
   * of the small factor that stands in for X.
   */
  public long products() {
    return work.products;
  }

  /** The statuses are declared from the best to the worst. */
  static Status worst(Status... statuses) {
    return Collections.max(List.of(statuses));
  }

  @Override
  public String toString() {
    return "%s by %s: %s fits, largest gap %s".formatted(status(), solver(), fits.size(), gap());
  }
}
