package dev.ell1.auto.internal.activeset.pricing;

import com.google.common.primitives.Ints;
import dev.ell1.linear.Field;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.WeightedNorm;
import java.util.function.IntPredicate;

/** Picks the columns that deserve a place in a working set, from Aᴴy. */
public final class Candidates {
  /** The distance between sampled columns. It is prime, so that periodic columns do not bias it. */
  private static final int STRIDE = 13;

  private Candidates() {}

  /**
   * Returns up to the given number of penalised entries, those with the largest |Aᴴy|ⱼ/wⱼ above the
   * bar, and as many unpenalised ones, those with the largest |Aᴴy|ⱼ.
   */
  public static int[] pick(Problem problem, double[] z, int count, double bar, IntPredicate held) {
    WeightedNorm norm = problem.norm();
    Penalty penalty = problem.penalty();
    int n = problem.operator().columnCount();
    if (norm.field() == Field.REAL && !norm.isWeighted() && penalty.freeCount() == 0) {
      // A sample gives a score that about twice the wanted number exceed. Only those are ranked.
      int sampled = 2 * (count / STRIDE) + 16;
      boolean few = n > 2L * STRIDE * sampled;
      double start =
          few ? Math.nextDown(rankPlain(norm, z, STRIDE, sampled, bar, held).bar()) : bar;
      return rankPlain(norm, z, 1, Math.min(count, n), Math.max(bar, start), held).best();
    }
    Ranking penalised = new Ranking(Math.min(count, n), bar);
    Ranking free = new Ranking(Math.min(count, penalty.freeCount()), -1);
    for (int j = 0; j < n; j++) {
      if (penalty.isFree(j)) {
        offer(free, j, norm.reach(z, j), held);
      } else if (!penalty.isFixed(j)) {
        offer(penalised, j, norm.reach(z, j) / norm.weight(j), held);
      }
    }
    return Ints.concat(free.best(), penalised.best());
  }

  private static Ranking rankPlain(
      WeightedNorm norm, double[] z, int stride, int count, double bar, IntPredicate held) {
    Ranking ranking = new Ranking(count, bar);
    for (int j = 0; j < z.length; j += stride) {
      if (ranking.admits(Math.abs(z[j]))) {
        offer(ranking, j, norm.reach(z, j), held);
      }
    }
    return ranking;
  }

  /**
   * Returns how many entries are 0 in x although z = Aᴴr exceeds their threshold at a value of μ.
   */
  public static int violators(WeightedNorm norm, double[] z, double mu, double[] x) {
    int count = 0;
    for (int j = 0; j < x.length; j++) {
      if (Math.abs(z[j]) > mu * norm.weight(j) && x[j] == 0) {
        count += norm.reach(z, j) > 0 ? 1 : 0;
      }
    }
    return count;
  }

  /** Returns the number of nonzero values. */
  public static int count(double[] x) {
    int count = 0;
    for (double value : x) {
      // This counts without a branch, which would be mispredicted at every nonzero.
      long bits = Double.doubleToRawLongBits(value) << 1;
      count += (int) ((bits | -bits) >>> 63);
    }
    return count;
  }

  /** Returns the indices of the nonzero values. */
  public static int[] support(double[] x) {
    int count = count(x);
    int[] support = new int[count];
    for (int j = 0, k = 0; k < count; j++) {
      support[k] = j;
      k += x[j] == 0 ? 0 : 1;
    }
    return support;
  }

  private static void offer(Ranking ranking, int entry, double score, IntPredicate held) {
    if (ranking.admits(score) && !held.test(entry)) {
      ranking.add(entry, score);
    }
  }
}
