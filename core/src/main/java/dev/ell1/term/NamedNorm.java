package dev.ell1.term;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Norm;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.Option;
import java.util.stream.IntStream;

/** A {@link Norm} with a name. */
public abstract non-sealed class NamedNorm extends NamedPenalty {
  /** Makes it with a name of a-z, 0-9 and '-', one line about it, and its options. */
  protected NamedNorm(String name, String description, Option<?>... options) {
    super(name, description, options);
  }

  /**
   * Returns the norm for one x.
   *
   * @param groups the size and the field of x and, if it {@link #takesGroups}, its groups and their
   *     weights
   * @param columns the number of columns of x, which is stored row by row; 1 for a vector
   */
  public abstract Norm norm(Groups groups, int columns);

  @Override
  public boolean takesGroups() {
    return false;
  }

  @Override
  public final Penalty on(GroupPenalty usual, int columns, double curvature) {
    Groups groups = usual.groups();
    check(usual.ridge() == 0, "The %s penalty takes no ridge term.", name());
    check(
        takesGroups()
            || (groups.isSingletons()
                && IntStream.range(0, groups.count()).allMatch(g -> groups.weight(g) == 1)),
        "The %s penalty takes no groups and no weights.",
        name());
    check(
        !usual.hasBounds()
            || (usual.isNonnegative()
                && IntStream.range(0, groups.count())
                    .allMatch(j -> usual.upper(j) == Double.POSITIVE_INFINITY)),
        "The %s penalty takes no bounds.",
        name());
    Norm norm = norm(groups, columns);
    return (usual.hasBounds() ? norm.nonnegative() : norm).times(usual.lambda());
  }
}
