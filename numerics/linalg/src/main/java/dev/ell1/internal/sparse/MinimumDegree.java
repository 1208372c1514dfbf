package dev.ell1.internal.sparse;

import dev.ell1.internal.algebra.Indices;
import dev.ell1.linear.Execution;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The approximate minimum degree order, which keeps a Cholesky factor sparse. It works on the
 * quotient graph: an eliminated unknown becomes an element, which stands for the clique of its
 * neighbours. Unknowns with the same neighbours merge into a supervariable, and go together.
 *
 * <p>P. R. Amestoy, T. A. Davis and I. S. Duff, "An approximate minimum degree ordering algorithm",
 * SIAM Journal on Matrix Analysis and Applications 17(4), 1996.
 */
final class MinimumDegree {
  /** As in the authors' code, an unknown with more than DENSE·√n neighbours is simply put last. */
  private static final int DENSE = 10;

  private final int size;

  /** The variables next to each variable, or in each element; and the elements next to each. */
  private final int[][] variables;

  private final int[][] elements;
  private final int[] variableCount;
  private final int[] elementCount;

  /** The unknowns in each supervariable, and 0 once it is merged or eliminated. */
  private final int[] weight;

  /** The unknowns of a supervariable, as a circular list. */
  private final int[] nextMerged;

  /** The approximate degree of a variable. For an element, its unknowns, or −1 once absorbed. */
  private final int[] degree;

  /** The variables of each degree, as doubly linked lists. */
  private final int[] head;

  private final int[] next;
  private final int[] previous;

  /** For each element, its unknowns outside the newest element. */
  private final int[] outside;

  /** The last pivot that met each variable or element. */
  private final int[] metBy;

  private final int[] found;
  private int lowest;

  private MinimumDegree(int[][] graph) {
    size = graph.length;
    variables = new int[size][];
    elements = new int[size][2];
    variableCount = new int[size];
    elementCount = new int[size];
    weight = new int[size];
    nextMerged = Indices.all(size);
    degree = new int[size];
    head = new int[size + 1];
    next = new int[size];
    previous = new int[size];
    outside = new int[size];
    metBy = new int[size];
    found = new int[size];
    Arrays.fill(head, -1);
    Arrays.fill(metBy, -1);
    for (int i = 0; i < size; i++) {
      variables[i] = graph[i].clone();
      variableCount[i] = graph[i].length;
      if (graph[i].length <= DENSE * Math.sqrt(size)) {
        weight[i] = 1;
        enlist(i, graph[i].length);
      }
    }
  }

  /** Returns the order, or null once the factor passes the given multiply-adds or entries. */
  static int @Nullable [] order(
      int[][] graph, double mostWork, double mostEntries, Execution execution) {
    MinimumDegree quotient = new MinimumDegree(graph);
    int[] dense = Indices.where(graph.length, i -> quotient.weight[i] == 0);
    int sparse = graph.length - dense.length;
    int[] order = new int[graph.length];
    System.arraycopy(dense, 0, order, sparse, dense.length);
    double entries = dense.length / 2.0 * dense.length;
    double work = entries * dense.length / 3;
    for (int step = 0; step < sparse && work <= mostWork && entries <= mostEntries; ) {
      execution.checkCancelled();
      int pivot = quotient.takeLowest();
      int count = quotient.weight[pivot];
      quotient.eliminate(pivot, sparse - step - count);
      for (int i = pivot; count > 0; count--, i = quotient.nextMerged[i]) {
        order[step++] = i;
        double below = quotient.degree[pivot] + count - 1.0 + dense.length;
        entries += below;
        work += below * below / 2;
      }
    }
    return work <= mostWork && entries <= mostEntries ? order : null;
  }

  private int takeLowest() {
    while (head[lowest] < 0) {
      lowest++;
    }
    int pivot = head[lowest];
    delist(pivot);
    return pivot;
  }

  private void eliminate(int pivot, int remaining) {
    int[] clique = formElement(pivot);
    for (int i : clique) {
      for (int k = 0; k < elementCount[i]; k++) {
        int element = elements[i][k];
        outside[element] =
            (metBy[element] == pivot ? outside[element] : degree[element]) - weight[i];
        metBy[element] = pivot;
      }
    }
    // Sorting by a hash of the neighbours brings together the variables that may be alike.
    long[] keys = new long[clique.length];
    Arrays.setAll(keys, k -> (long) prune(clique[k], pivot) << 32 | clique[k]);
    Arrays.sort(keys);
    for (int k = 1, first = 0; k < keys.length; k++) {
      if (keys[k] >> 32 != keys[first] >> 32 || !mergeIfAlike((int) keys[first], (int) keys[k])) {
        first = k;
      }
    }
    for (int i : clique) {
      if (weight[i] > 0) {
        enlist(i, Math.min(degree[i] + degree[pivot], remaining) - weight[i]);
      }
    }
  }

  /** Turns the pivot into an element that absorbs its own elements, and returns its variables. */
  private int[] formElement(int pivot) {
    weight[pivot] = 0;
    degree[pivot] = 0;
    int count = 0;
    for (int k = -1; k < elementCount[pivot]; k++) {
      int source = k < 0 ? pivot : elements[pivot][k];
      for (int p = 0; p < variableCount[source]; p++) {
        int i = variables[source][p];
        if (weight[i] > 0 && metBy[i] != pivot) {
          metBy[i] = pivot;
          degree[pivot] += weight[i];
          delist(i);
          found[count++] = i;
        }
      }
      if (source != pivot) {
        absorb(source);
      }
    }
    variables[pivot] = Arrays.copyOf(found, count);
    variableCount[pivot] = variables[pivot].length;
    return variables[pivot];
  }

  private void absorb(int element) {
    degree[element] = -1;
    variableCount[element] = 0;
  }

  /**
   * Removes from a variable's lists all that the new element covers, and bounds its degree outside
   * that element. Returns a hash of the lists.
   */
  private int prune(int i, int pivot) {
    long bound = 0;
    int hash = 0;
    int kept = 0;
    for (int k = 0; k < elementCount[i]; k++) {
      int element = elements[i][k];
      if (degree[element] >= 0 && outside[element] > 0) {
        elements[i][kept++] = element;
        bound += outside[element];
        hash += element;
      } else {
        absorb(element);
      }
    }
    if (kept == elements[i].length) {
      elements[i] = Arrays.copyOf(elements[i], 2 * kept);
    }
    elements[i][kept] = pivot;
    elementCount[i] = kept + 1;
    kept = 0;
    for (int k = 0; k < variableCount[i]; k++) {
      int neighbour = variables[i][k];
      if (weight[neighbour] > 0 && metBy[neighbour] != pivot) {
        variables[i][kept++] = neighbour;
        bound += weight[neighbour];
        hash += neighbour;
      }
    }
    variableCount[i] = kept;
    degree[i] = (int) Math.min(degree[i], bound);
    return hash;
  }

  /** Merges j into i, and returns true, if they have the same neighbours. */
  private boolean mergeIfAlike(int i, int j) {
    Arrays.sort(variables[i], 0, variableCount[i]);
    Arrays.sort(variables[j], 0, variableCount[j]);
    // Elements are listed in the order of their making, so those lists need no sorting.
    if (!Arrays.equals(elements[i], 0, elementCount[i], elements[j], 0, elementCount[j])
        || !Arrays.equals(variables[i], 0, variableCount[i], variables[j], 0, variableCount[j])) {
      return false;
    }
    weight[i] += weight[j];
    weight[j] = 0;
    int following = nextMerged[i];
    nextMerged[i] = nextMerged[j];
    nextMerged[j] = following;
    return true;
  }

  private void enlist(int i, int newDegree) {
    degree[i] = newDegree;
    previous[i] = -1;
    next[i] = head[newDegree];
    if (next[i] >= 0) {
      previous[next[i]] = i;
    }
    head[newDegree] = i;
    lowest = Math.min(lowest, newDegree);
  }

  private void delist(int i) {
    if (next[i] >= 0) {
      previous[next[i]] = previous[i];
    }
    if (previous[i] >= 0) {
      next[previous[i]] = next[i];
    } else {
      head[degree[i]] = next[i];
    }
  }
}
