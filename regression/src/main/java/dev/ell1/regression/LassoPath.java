package dev.ell1.regression;

import dev.ell1.Status;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The fits along a grid of λ. It is immutable. */
public final class LassoPath {
  private final List<Fit> fits;
  private final String solver;
  private final long products;

  LassoPath(List<Fit> fits, String solver, long products) {
    this.fits = fits;
    this.solver = solver;
    this.products = products;
  }

  /** Returns one fit a λ, in the order of the grid. */
  public List<Fit> fits() {
    return fits;
  }

  /** Returns {@link Status#OPTIMAL} if every fit is, and else the status of the worst. */
  public Status status() {
    return worst(fits.stream().map(Fit::status));
  }

  /** Returns the largest gap of a fit. */
  public double gap() {
    return fits.stream().mapToDouble(Fit::gap).max().orElseThrow();
  }

  /** Returns the name of the solver. */
  public String solver() {
    return solver;
  }

  /** Returns the applications of X or its transpose that all the solves took. */
  public long products() {
    return products;
  }

  /** The statuses are declared from the best to the worst. */
  static Status worst(Stream<Status> statuses) {
    return statuses.max(Comparator.naturalOrder()).orElseThrow();
  }

  @Override
  public String toString() {
    return "%s by %s: %s fits, largest gap %s".formatted(status(), solver, fits.size(), gap());
  }
}
