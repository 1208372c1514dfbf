package dev.ell1.auto.internal.composite.workingset;

import dev.ell1.auto.internal.activeset.pricing.Ranking;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Scores the groups by z = Aᴴy, and keeps the working set: the support, the groups that no
 * threshold holds at 0, and the best of the others. A score above 1 means that a group should move.
 */
final class Pricing {
  /** The first working set has about this many columns. */
  private static final int FIRST_COLUMNS = 200;

  private static final int FEWEST_NEW_GROUPS = 10;

  /** A group with a lower score is unlikely to be needed soon. */
  private static final double PROMISING = 0.9;

  private final Groups groups;
  private final int fewestNew;
  private final double[] scores;
  private final BitSet chosen = new BitSet();
  private final BitSet required = new BitSet();
  private int support;

  Pricing(Groups groups, int tasks) {
    this.groups = groups;
    double columnsEach = Math.max(0.5, (double) groups.entryCount() / groups.count() / tasks);
    this.fewestNew = Math.max(FEWEST_NEW_GROUPS, (int) (FIRST_COLUMNS / columnsEach));
    this.scores = new double[groups.count()];
  }

  /** Scores every group at the given point. */
  void score(GroupPenalty penalty, double[] x, double[] z) {
    double largest = Vectors.normInf(z, Field.REAL);
    required.clear();
    support = 0;
    for (int g = 0; g < scores.length; g++) {
      int entry = groups.entry(g, 0);
      double threshold = penalty.threshold(g);
      boolean inside = penalty.lower(entry) < 0 && penalty.upper(entry) > 0;
      boolean nonzero = groups.norm(x, g) != 0;
      double pull = groups.norm(z, g);
      scores[g] = 0;
      if (nonzero || (threshold == 0 && inside)) {
        required.set(g);
        support += threshold > 0 || !inside ? 1 : 0;
      } else if (pull > 0 && (z[entry] > 0 ? penalty.upper(entry) : penalty.lower(entry)) != 0) {
        scores[g] = threshold > 0 ? pull / threshold : 1 + pull / largest;
      }
    }
  }

  /** Returns how many groups outside the working set have a score above 1 + slack. */
  int violators(double slack) {
    int count = 0;
    for (int g = 0; g < scores.length; g++) {
      count += scores[g] > 1 + slack && !chosen.get(g) ? 1 : 0;
    }
    return count;
  }

  /** Returns the number of groups that are nonzero, although they could be held at 0. */
  int support() {
    return support;
  }

  /** Returns the groups that every working set must have. */
  int[] required() {
    return required.stream().toArray();
  }

  /** Returns true if the working set has every group. */
  boolean isEverything() {
    return chosen.cardinality() == scores.length;
  }

  /**
   * Renews the working set, with up to as many new groups as the support has, and returns it. The
   * groups that are likeliest to be nonzero come first, so that they are read together.
   *
   * @param mayDrop false to keep every group that it has, which rules out a cycle
   * @param generous true if a round is dear, so that more groups are better than more rounds
   */
  int[] choose(boolean mayDrop, boolean generous) {
    double promising = generous ? 0 : PROMISING;
    if (mayDrop) {
      chosen.clear();
    }
    chosen.or(required);
    int room =
        Math.max(fewestNew, mayDrop ? (generous ? 2 : 1) * support : chosen.cardinality() / 2);
    Ranking ranking = new Ranking(Math.min(room, scores.length), promising);
    for (int g = 0; g < scores.length; g++) {
      if (ranking.admits(scores[g]) && !chosen.get(g)) {
        ranking.add(g, scores[g]);
      }
    }
    Arrays.stream(ranking.best()).forEach(chosen::set);
    return IntStream.concat(
            required.stream(),
            IntStream.concat(
                chosen.stream().filter(g -> scores[g] > 1),
                chosen.stream().filter(g -> scores[g] <= 1 && !required.get(g))))
        .toArray();
  }

  /** Makes the working set every group that is not fixed, and returns it. */
  int[] chooseAll(GroupPenalty penalty) {
    for (int g = 0; g < scores.length; g++) {
      chosen.set(g, !penalty.isFixed(groups.entry(g, 0)));
    }
    return chosen.stream().toArray();
  }
}
