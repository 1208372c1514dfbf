package dev.ell1.regression.internal.penalty;

import dev.ell1.input.BadInputException;
import dev.ell1.input.Parameter;
import dev.ell1.linear.Field;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Norm;
import dev.ell1.prox.WeightedNorm;
import dev.ell1.spi.Option;
import dev.ell1.term.NamedNorm;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/**
 * The norm s‖x‖₁ + (1 − s) Σ w_g‖x_g‖ of N. Simon, J. Friedman, T. Hastie and R. Tibshirani, "A
 * sparse-group lasso", Journal of Computational and Graphical Statistics 22, 2013.
 */
public final class SparseGroup extends NamedNorm {
  private static final Option<Double> SHARE =
      Option.real(
              "share", "[0, 1]", "The share of the l1 norm: 1 is the lasso, and 0 the group lasso.")
          .withDefault(0.5);

  public SparseGroup() {
    super("sparse-group", "Selects groups, and entries within them", SHARE);
  }

  @Override
  public boolean takesGroups() {
    return true;
  }

  @Override
  public Norm norm(Groups groups, int columns) {
    BadInputException.check(
        !groups.isSingletons(),
        "The sparse-group penalty needs %s, with two entries in one at least.",
        new Parameter("groups", "groups"));
    double share = valueOf(SHARE);
    double[] weights = new double[groups.count()];
    Arrays.setAll(
        weights,
        g -> Double.isFinite(groups.weight(g)) ? (1 - share) * groups.weight(g) : groups.weight(g));
    return new Sum(
        share, WeightedNorm.of(groups.field(), groups.entryCount()), groups.withWeights(weights));
  }

  /** The groups' weights include the factor 1 − s. */
  private record Sum(double share, WeightedNorm entries, Groups groups)
      implements Norm, Serializable {
    @Override
    public double value(double[] x) {
      return share * entries.value(x) + groups.value(x);
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      entries.prox(v, step * share, out);
      groups.prox(out, step, out);
    }

    @Override
    public double dual(double[] z) {
      double largest = 0;
      for (int g = 0; g < groups.count(); g++) {
        if (!isFree(groups.entry(g, 0)) && !isFixed(groups.entry(g, 0))) {
          largest = dualOfGroup(z, g, largest);
        }
      }
      return largest;
    }

    /**
     * Returns the least t, from a start on, at which z shrunk by st has a norm of at most wt. That
     * norm less wt is convex and falls, so Newton's method climbs to the root.
     */
    private double dualOfGroup(double[] z, int group, double start) {
      double unit = groups.norm(z, group);
      double t = start;
      while (true) {
        double squares = 0;
        double sum = 0;
        for (int k = 0; k < groups.size(group) && unit > 0; k++) {
          double kept = Math.max(0, field().modulus(z, groups.entry(group, k)) - share * t) / unit;
          squares += kept * kept;
          sum += kept;
        }
        double norm = Math.sqrt(squares);
        double next =
            t
                + (unit * norm - groups.weight(group) * t)
                    / (share * sum / norm + groups.weight(group));
        if (!(next > t)) {
          return t;
        }
        t = next;
      }
    }

    @Override
    public Optional<Groups> blocks() {
      return Optional.of(groups);
    }

    @Override
    public int size() {
      return groups.entryCount();
    }

    @Override
    public Field field() {
      return groups.field();
    }

    @Override
    public boolean isFree(int entry) {
      return share == 0 && groups.isFree(entry);
    }

    @Override
    public int freeCount() {
      return share == 0 ? groups.freeCount() : 0;
    }

    @Override
    public boolean isFixed(int entry) {
      return groups.isFixed(entry);
    }

    @Override
    public String toString() {
      return "sparse-group norm with the share " + share;
    }
  }
}
