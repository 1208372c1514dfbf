package dev.ell1.auto.internal.path;

import dev.ell1.auto.internal.activeset.pricing.Ranking;
import dev.ell1.auto.internal.composite.workingset.ColumnSource;
import dev.ell1.linear.Column;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The groups that may be nonzero at the next few values of λ, with their columns (R. Tibshirani et
 * al., "Strong rules for discarding predictors in lasso-type problems", J. R. Statist. Soc. B 74,
 * 2012). A variable is named by its position in x.
 */
final class StrongSet {
  /** So few columns are all taken: one more pass would cost more than they do. */
  private static final int FEW_COLUMNS = 32;

  final ColumnSource source;
  final Groups groups;
  final int tasks;

  /** True if the columns are too long to fetch, so that only products and Gram matrices serve. */
  final boolean tall;

  /** The groups of the set, in rising order, and their variables. */
  int[] members = {};

  int[] variables = {};

  /** The values that the columns of the variables store. */
  long stored;

  private final BitSet chosen = new BitSet();
  private final BitSet fetched = new BitSet();
  private final @Nullable Column[] columns;

  StrongSet(ColumnSource source, Groups groups) {
    this.source = source;
    this.groups = groups;
    this.tasks = source.layout.tasks();
    this.tall = !source.isExplicit();
    this.columns = new Column[source.count()];
  }

  Column column(int variable) {
    return Objects.requireNonNull(columns[tasks == 1 ? variable : variable / tasks]);
  }

  boolean contains(int group) {
    return chosen.get(group);
  }

  /** Returns the inner product of a variable's column with its task of a vector beside Ax. */
  double dot(int variable, double[] vector) {
    Column column = column(variable);
    if (tasks == 1) {
      return column.dot(vector);
    }
    double sum = 0;
    for (int k = 0, task = variable % tasks; k < column.size(); k++) {
      sum += column.value(k) * vector[column.position(k) * tasks + task];
    }
    return sum;
  }

  /** Returns the norm of a group's part of Aᵀy. */
  double pull(int group, double[] y) {
    double square = 0;
    for (int k = 0; k < groups.size(group); k++) {
      double part = dot(groups.entry(group, k), y);
      square += part * part;
    }
    return Math.sqrt(square);
  }

  /** Returns the penalty at an x that is 0 outside the set. */
  double cost(GroupPenalty penalty, double[] x) {
    double sum = 0;
    for (int g : members) {
      double norm = groups.norm(x, g);
      sum += norm == 0 ? 0 : norm * (penalty.threshold(g) + penalty.curvature(g) * norm / 2);
    }
    return sum;
  }

  /** Returns by what factor a group's pull passes its threshold, or 0 if a bound holds it at 0. */
  static double score(GroupPenalty penalty, double[] z, int group) {
    Groups groups = penalty.groups();
    int entry = groups.entry(group, 0);
    boolean held =
        penalty.hasBounds() && (z[entry] > 0 ? penalty.upper(entry) : penalty.lower(entry)) == 0;
    double pull = held ? 0 : groups.norm(z, group);
    return pull == 0 ? 0 : pull / penalty.threshold(group);
  }

  /**
   * Makes the set the required groups and the best of the others, and returns the variables that
   * are new in it.
   *
   * @param pulls estimates of Aᵀy under the penalty, of which the largest score counts
   * @param room the most groups beyond the required ones
   * @param bar the score that those must pass
   */
  int[] renew(GroupPenalty penalty, BitSet required, List<double[]> pulls, int room, double bar) {
    BitSet before = (BitSet) chosen.clone();
    chosen.clear();
    chosen.or(required);
    Ranking ranking = new Ranking(Math.min(room, groups.count()), bar);
    for (int g = 0; g < groups.count(); g++) {
      double score = 0;
      for (int k = 0; k < pulls.size(); k++) {
        score = Math.max(score, score(penalty, pulls.get(k), g));
      }
      if (columns.length <= FEW_COLUMNS) {
        chosen.set(g, required.get(g) || !penalty.isFixed(groups.entry(g, 0)));
      } else if (ranking.admits(score) && !required.get(g)) {
        ranking.add(g, score);
      }
    }
    Arrays.stream(ranking.best()).forEach(chosen::set);
    members = chosen.stream().toArray();
    variables = variablesOf(members);
    fetch();
    before.xor(chosen);
    before.and(chosen);
    return variablesOf(before.stream().toArray());
  }

  /** Returns the variables of some groups, one group after another. */
  int[] variablesOf(int[] some) {
    int count = 0;
    for (int g : some) {
      count += groups.size(g);
    }
    int[] found = new int[count];
    for (int i = 0, next = 0; i < some.length; i++) {
      for (int k = 0; k < groups.size(some[i]); k++) {
        found[next++] = groups.entry(some[i], k);
      }
    }
    return found;
  }

  /** Fetches the columns that are missing, and forgets the dense ones that have left. */
  private void fetch() {
    if (tall) {
      stored = (long) source.layout.length() * variables.length;
      return;
    }
    BitSet wanted = new BitSet();
    for (int variable : variables) {
      wanted.set(variable / tasks);
    }
    BitSet left = (BitSet) fetched.clone();
    left.andNot(wanted);
    for (int j = left.nextSetBit(0); j >= 0; j = left.nextSetBit(j + 1)) {
      if (Objects.requireNonNull(columns[j]).isDense()) {
        columns[j] = null;
        fetched.clear(j);
      }
    }
    wanted.andNot(fetched);
    int[] missing = wanted.stream().toArray();
    List<Column> found = source.fetch(missing);
    for (int k = 0; k < missing.length; k++) {
      columns[missing[k]] = found.get(k);
    }
    fetched.or(wanted);
    stored = 0;
    for (int variable : variables) {
      stored += column(variable).size();
    }
  }
}
