package dev.ell1.activeset.internal.normal;

import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A minimum-degree order for a sparse Cholesky factor, and the pattern of that factor. */
final class MinimumDegree {
  /** The graph is kept as bit sets, which at this order take 32 MB. */
  private static final int MOST_ORDER = 16_384;

  /** The unknown that is eliminated at each step. */
  final int[] order;

  /** For each step, the later steps that have an entry in its column, in increasing order. */
  final int[][] pattern;

  private MinimumDegree(int[] order, int[][] pattern) {
    this.order = order;
    this.pattern = pattern;
  }

  /** Orders Σ vₖvₖᵀ, or returns null if its factor would exceed either bound. */
  static @Nullable MinimumDegree of(
      List<Column> vectors, int size, double mostWork, double mostEntries, Execution execution) {
    double work = 0;
    for (Column vector : vectors) {
      work += (double) vector.size() * vector.size() / 2;
    }
    if (size > MOST_ORDER || work > mostWork) {
      return null;
    }
    long[][] graph = graphOf(vectors, size, execution);
    int[] degrees = new int[size];
    Arrays.setAll(degrees, i -> count(graph[i]));
    int[] order = new int[size];
    int[][] pattern = new int[size][];
    double entries = 0;
    for (int step = 0; step < size; step++) {
      execution.checkCancelled();
      int chosen = least(degrees);
      order[step] = chosen;
      degrees[chosen] = Integer.MAX_VALUE;
      pattern[step] = eliminate(graph, chosen, degrees);
      entries += pattern[step].length;
      work += (double) pattern[step].length * pattern[step].length / 2;
      if (work > mostWork || entries > mostEntries) {
        return null;
      }
    }
    int[] steps = new int[size];
    for (int step = 0; step < size; step++) {
      steps[order[step]] = step;
    }
    for (int[] column : pattern) {
      Arrays.setAll(column, p -> steps[column[p]]);
      Arrays.sort(column);
    }
    return new MinimumDegree(order, pattern);
  }

  /** Every unknown counts as its own neighbour. */
  private static long[][] graphOf(List<Column> vectors, int size, Execution execution) {
    long[][] graph = new long[size][(size + 63) / 64];
    for (int i = 0; i < size; i++) {
      graph[i][i >> 6] = 1L << i;
    }
    for (Column vector : vectors) {
      execution.checkCancelled();
      for (int p = 0; p < vector.size(); p++) {
        long[] neighbours = graph[vector.position(p)];
        for (int q = 0; q < vector.size(); q++) {
          neighbours[vector.position(q) >> 6] |= 1L << vector.position(q);
        }
      }
    }
    return graph;
  }

  /** Removes an unknown, joins its neighbours to one another, and returns them. */
  private static int[] eliminate(long[][] graph, int chosen, int[] degrees) {
    long[] clique = graph[chosen];
    clique[chosen >> 6] &= ~(1L << chosen);
    int[] neighbours = new int[count(clique)];
    for (int word = 0, at = 0; word < clique.length; word++) {
      for (long bits = clique[word]; bits != 0; bits &= bits - 1) {
        neighbours[at++] = 64 * word + Long.numberOfTrailingZeros(bits);
      }
    }
    for (int neighbour : neighbours) {
      long[] joined = graph[neighbour];
      joined[chosen >> 6] &= ~(1L << chosen);
      int degree = 0;
      for (int word = 0; word < clique.length; word++) {
        joined[word] |= clique[word];
        degree += Long.bitCount(joined[word]);
      }
      degrees[neighbour] = degree;
    }
    return neighbours;
  }

  private static int least(int[] degrees) {
    int least = 0;
    int lowest = Integer.MAX_VALUE;
    for (int i = 0; i < degrees.length; i++) {
      if (degrees[i] < lowest) {
        lowest = degrees[i];
        least = i;
      }
    }
    return least;
  }

  private static int count(long[] bits) {
    int count = 0;
    for (long word : bits) {
      count += Long.bitCount(word);
    }
    return count;
  }
}
