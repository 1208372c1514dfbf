package dev.ell1.internal.sparse;

import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The order of elimination and the nonzero pattern of the Cholesky factor of a sparse Σ vₖvₖᵀ. */
public final class SparsePattern {
  /** The unknown that is eliminated at each step. */
  public final int[] order;

  /** For each step, the later steps that have an entry in its column, in increasing order. */
  public final int[][] columns;

  /** The multiply-adds of one factorisation. */
  public final double work;

  private SparsePattern(int[] order, int[][] columns, double assembly) {
    this.work =
        assembly + Arrays.stream(columns).mapToDouble(own -> own.length / 2.0 * own.length).sum();
    this.order = order;
    this.columns = columns;
  }

  /**
   * Returns the pattern, or null if the factor would take more multiply-adds or entries than given.
   *
   * @param transposed for each unknown, its value in each of the vectors
   */
  public static @Nullable SparsePattern of(
      List<Column> vectors,
      List<Column> transposed,
      double mostWork,
      double mostEntries,
      Execution execution) {
    double assembly = 0;
    for (Column vector : vectors) {
      double entries = vector.size() / 2.0 * vector.size();
      assembly += entries;
      if (entries > mostEntries || assembly > mostWork) {
        return null;
      }
    }
    int[][] graph = graphOf(vectors, transposed, mostEntries, execution);
    if (graph == null) {
      return null;
    }
    int[] order =
        isBanded(graph)
            ? Indices.all(graph.length)
            : MinimumDegree.order(graph, mostWork - assembly, mostEntries, execution);
    SparsePattern pattern =
        order == null ? null : new SparsePattern(order, fill(graph, order), assembly);
    return pattern != null && pattern.work <= mostWork ? pattern : null;
  }

  /** Returns true if the given order has no fill: each row is full from its first entry on. */
  private static boolean isBanded(int[][] graph) {
    for (int i = 0; i < graph.length; i++) {
      int first = i;
      int earlier = 0;
      for (int neighbour : graph[i]) {
        first = Math.min(first, neighbour);
        earlier += neighbour < i ? 1 : 0;
      }
      if (earlier < i - first) {
        return false;
      }
    }
    return true;
  }

  /** Returns the neighbours of each unknown: the others with which it shares a vector. */
  private static int @Nullable [][] graphOf(
      List<Column> vectors, List<Column> transposed, double mostEntries, Execution execution) {
    int[][] graph = new int[transposed.size()][];
    int[] seenBy = new int[graph.length];
    int[] found = new int[graph.length];
    Arrays.fill(seenBy, -1);
    double entries = 0;
    for (int i = 0; i < graph.length && entries <= mostEntries; i++) {
      execution.checkCancelled();
      Column holders = transposed.get(i);
      int count = 0;
      seenBy[i] = i;
      for (int p = 0; p < holders.size(); p++) {
        Column vector = vectors.get(holders.position(p));
        for (int q = 0; q < vector.size(); q++) {
          int neighbour = vector.position(q);
          if (seenBy[neighbour] != i) {
            seenBy[neighbour] = i;
            found[count++] = neighbour;
          }
        }
      }
      graph[i] = Arrays.copyOf(found, count);
      entries += count / 2.0;
    }
    return entries <= mostEntries ? graph : null;
  }

  /**
   * A column holds its later neighbours, and the entries of its children in the elimination tree.
   */
  private static int[][] fill(int[][] graph, int[] order) {
    int size = order.length;
    int[] steps = new int[size];
    for (int step = 0; step < size; step++) {
      steps[order[step]] = step;
    }
    int[][] columns = new int[size][];
    int[] firstChild = new int[size];
    int[] nextSibling = new int[size];
    int[] seenBy = new int[size];
    int[] found = new int[size];
    Arrays.fill(firstChild, -1);
    Arrays.fill(seenBy, -1);
    for (int step = 0; step < size; step++) {
      int count = 0;
      for (int child = firstChild[step]; child >= 0; child = nextSibling[child]) {
        for (int later : columns[child]) {
          if (later > step && seenBy[later] != step) {
            seenBy[later] = step;
            found[count++] = later;
          }
        }
      }
      for (int neighbour : graph[order[step]]) {
        if (steps[neighbour] > step && seenBy[steps[neighbour]] != step) {
          found[count++] = steps[neighbour];
        }
      }
      columns[step] = Arrays.copyOf(found, count);
      Arrays.sort(columns[step]);
      if (count > 0) {
        nextSibling[step] = firstChild[columns[step][0]];
        firstChild[columns[step][0]] = step;
      }
    }
    return columns;
  }
}
