package dev.ell1.auto.internal.composite.subproblem;

/**
 * How a vector beside Ax holds its tasks, which are the columns of b. A problem stores them row by
 * row, and a column of A needs each task in an array of its own.
 *
 * @param tasks the number of columns of b
 * @param length the number of doubles in one task
 * @param parts the number of doubles in one entry: 2 if it is complex
 */
public record Layout(int tasks, int length, int parts) {
  /** Returns the number of doubles in the whole vector. */
  public int size() {
    return tasks * length;
  }

  /** Returns where a position of one task lies in the whole vector. */
  public int index(int task, int position) {
    return parts == 1 ? position * tasks + task : (position / 2 * tasks + task) * 2 + position % 2;
  }

  /** Returns a new array for each task. */
  public double[][] newTasks() {
    return new double[tasks][length];
  }

  /** Copies a whole vector to its tasks. */
  public void split(double[] whole, double[][] out) {
    if (tasks == 1) {
      System.arraycopy(whole, 0, out[0], 0, length);
      return;
    }
    for (int k = 0; k < tasks; k++) {
      double[] task = out[k];
      for (int i = 0; i < length; i++) {
        task[i] = whole[index(k, i)];
      }
    }
  }

  /** Copies the tasks to a whole vector. */
  public void merge(double[][] split, double[] out) {
    if (tasks == 1) {
      System.arraycopy(split[0], 0, out, 0, length);
      return;
    }
    for (int k = 0; k < tasks; k++) {
      double[] task = split[k];
      for (int i = 0; i < length; i++) {
        out[index(k, i)] = task[i];
      }
    }
  }
}
