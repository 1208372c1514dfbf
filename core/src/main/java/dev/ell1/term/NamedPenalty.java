package dev.ell1.term;

import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.MultiColumnOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.SquaredLoss;
import dev.ell1.spi.Option;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A penalty with a name, which takes the place of the l1 norm. */
public abstract sealed class NamedPenalty extends NamedTerm permits NamedNorm, NamedConcavePenalty {
  NamedPenalty(String name, String description, Option<?>... options) {
    super(name, description, options);
  }

  @Override
  public final String kind() {
    return "penalty";
  }

  @Override
  public final NamedPenalty withOption(String key, String value) {
    return (NamedPenalty) super.withOption(key, value);
  }

  /** Returns true if it reads the groups and their weights. Otherwise they are refused. */
  public abstract boolean takesGroups();

  /** Returns true if x must be a matrix. Several right-hand sides then make one problem. */
  public boolean takesMatrix() {
    return false;
  }

  /**
   * Returns this penalty, or refuses what it does not take.
   *
   * @param usual the penalty that it replaces, which has λ, the groups, the weights and the bounds
   * @param columns the number of columns of x, which is stored row by row; 1 for a vector
   * @param curvature what a concave penalty is scaled to: 1, or m for the mean loss of m rows
   */
  public abstract Penalty on(GroupPenalty usual, int columns, double curvature);

  @Override
  public final Problem example(LinearOperator a, RandomGenerator random) {
    int columns = takesMatrix() ? 3 : 1;
    int[] labels =
        IntStream.range(0, a.columnCount() * columns).map(j -> takesGroups() ? j / 3 : j).toArray();
    double[] b = Vectors.of(a.rowCount() * columns, i -> 3 * random.nextGaussian());
    Penalty penalty =
        ((NamedPenalty) withSomeOptions()).on(Groups.of(Field.REAL, labels).times(1), columns, 1);
    return Problem.composite(
        columns == 1 ? a : new MultiColumnOperator(a, columns), b, new SquaredLoss(), penalty);
  }
}
