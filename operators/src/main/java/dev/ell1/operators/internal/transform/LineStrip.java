package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;

/** Transforms some columns one by one, as lines. */
final class LineStrip extends Strip {
  /** The values of each row that a strip takes: two cache lines. */
  private static final int VALUES = 16;

  private final Plan.Runner runner;
  private final int parts;
  private final double[][] lines;

  LineStrip(Field field, int length, Plan line) {
    super(length, VALUES / field.width());
    runner = line.open(Execution.serial());
    parts = field.width();
    lines = new double[capacity][field.length(length)];
  }

  @Override
  void transform(boolean inverse, double[] in, int columns, int first, int count, double[] out) {
    for (int i = 0; i < length; i++) {
      for (int j = 0, at = parts * (i * columns + first); j < count; j++, at += parts) {
        lines[j][parts * i] = in[at];
        lines[j][parts * i + parts - 1] = in[at + parts - 1];
      }
    }
    for (int j = 0; j < count; j++) {
      runner.run(inverse, lines[j], lines[j]);
      System.arraycopy(lines[j], 0, out, (first + j) * lines[j].length, lines[j].length);
    }
  }
}
