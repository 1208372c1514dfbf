package dev.ell1.testkit.internal.draw;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.linear.Field;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Bounded;
import dev.ell1.prox.ElasticNet;
import dev.ell1.prox.GroupBall;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Penalty;
import dev.ell1.term.NamedNorm;
import dev.ell1.term.NamedPenalty;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.internal.linear.Seeds;
import dev.ell1.testkit.planted.Trait;
import dev.ell1.testkit.planted.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The penalty of a {@link Draw}.
 *
 * @param size about that of an entry of x that is not 0
 */
record DrawnPenalty(Draw draw, double size) {
  /** Gives this penalty to a problem that has the l1 norm or its ball. */
  Problem on(Problem bare, double level, double lambda) {
    boolean slack = draw.get(Trait.SLACK);
    boolean ball = draw.get(Trait.MODEL).hasTau();
    boolean bounded = draw.get(Trait.BOUNDS);
    double ridge = draw.get(Trait.RIDGE) * ridgeUnit(lambda, level);
    check(!ball || !(bounded || ridge > 0), "A ball takes no bounds and no ridge term.");
    double whole = size * draw.get(Trait.SUPPORT) * draw.width();
    double tau = whole * (slack ? 100 : Math.max(0, 0.7 - level));
    Problem problem;
    int columns = draw.get(Trait.COLUMNS);
    NamedPenalty named = (NamedPenalty) draw.term(Trait.NAMED_PENALTY).orElse(null);
    boolean nonnegative = draw.get(Trait.NONNEGATIVE);
    check(
        !nonnegative || bare.operator().domain() == Field.REAL,
        "A complex x cannot be nonnegative.");
    if (draw.get(Trait.GROUP_SIZE) > 1
        || draw.width() > 1
        || bounded
        || ridge > 0
        || named != null) {
      Groups groups = groups(bare.operator().domain(), columns);
      GroupPenalty sum = ridge > 0 ? new ElasticNet(groups, 1, ridge) : new GroupNorm(groups, 1);
      sum = bounded ? withBounds(sum) : sum;
      sum = nonnegative ? sum.nonnegative() : sum;
      double curvature = draw.entry() * draw.entry() * draw.get(Trait.ROWS);
      Penalty penalty = named == null ? sum : named.on(sum, draw.width(), curvature);
      if (ball && named == null && !nonnegative) {
        return bare.withPenalty(new GroupBall(groups, tau));
      } else if (ball) {
        check(penalty.origin().isPresent(), "The %s has no ball.", penalty);
        penalty = penalty.origin().orElseThrow().atMost(0);
      }
      problem = bare.withPenalty(penalty);
    } else {
      problem = draw.get(Trait.WEIGHTS) == Weights.NONE ? bare : bare.withWeights(weights(columns));
      problem = nonnegative ? problem.nonnegative() : problem;
    }
    if (ball) {
      return problem.withTau(tau);
    }
    return bare.fidelity().isConstraint() ? problem : problem.withLambda(slack ? 0 : lambda);
  }

  /** The ridge term does not follow λ. */
  private double ridgeUnit(double lambda, double level) {
    return 0.3 * (0.5 + draw.random(Trait.RIDGE).nextDouble()) * lambda / level / size;
  }

  private Groups groups(Field field, int columns) {
    int[] order = PlainVectors.permutation(draw.random(Trait.GROUP_SIZE), columns);
    // On single entries a norm of groups is often just the l1 norm.
    boolean grouped =
        draw.term(Trait.NAMED_PENALTY).orElse(null) instanceof NamedNorm norm && norm.takesGroups();
    int members = Math.max(draw.get(Trait.GROUP_SIZE), grouped ? 2 : 1);
    Groups groups =
        members == 1
            ? Groups.singletons(field, columns)
            : Groups.of(field, Arrays.stream(order).map(j -> j / members).toArray());
    if (draw.get(Trait.WEIGHTS) != Weights.NONE) {
      groups = groups.withWeights(weights(groups.count()));
    }
    return draw.get(Trait.JOINT)
        ? groups.acrossColumns(draw.width())
        : groups.inEachColumn(draw.width());
  }

  /** One weight is +∞ and, if there are zeros, another is 0. */
  private double[] weights(int count) {
    Random random = draw.random(Trait.WEIGHTS);
    double[] weights = new double[count];
    Arrays.setAll(weights, g -> StrictMath.pow(2, 2 * random.nextDouble() - 1));
    int[] order = PlainVectors.permutation(random, count);
    if (count > 2) {
      weights[order[1]] = Double.POSITIVE_INFINITY;
    }
    weights[order[0]] *= draw.get(Trait.WEIGHTS) == Weights.WITH_ZEROS ? 0 : 1;
    return weights;
  }

  /** A bound is 0, infinite, or short of a typical entry. */
  private GroupPenalty withBounds(GroupPenalty sum) {
    Random random = draw.random(Trait.BOUNDS);
    List<Double> shares = List.of(0.0, 0.1, 0.3, 0.3, Double.POSITIVE_INFINITY);
    double[] lower = new double[sum.groups().entryCount()];
    double[] upper = new double[lower.length];
    Arrays.setAll(lower, j -> 0 - size * Seeds.pick(random, shares));
    Arrays.setAll(upper, j -> size * Seeds.pick(random, shares));
    return new Bounded(sum, lower, upper);
  }
}
