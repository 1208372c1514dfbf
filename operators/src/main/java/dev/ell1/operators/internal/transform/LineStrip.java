package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Execution;

/** Copies some columns to rows of the output, and transforms them there one by one. */
final class LineStrip extends Strip {
  /** The values of each row that a strip takes: two cache lines. */
  private static final int VALUES = 16;

  private final LinePlan.Phases runner;
  private final int parts;

  LineStrip(LinePlan line) {
    super(line.reduction.length, VALUES / line.reduction.field.width());
    runner = line.open(Execution.serial());
    parts = line.reduction.field.width();
  }

  @Override
  void transform(boolean inverse, double[] in, int columns, int first, int count, double[] out) {
    for (int i = 0; i < length; i++) {
      for (int j = first; j < first + count; j++) {
        out[parts * (j * length + i)] = in[parts * (i * columns + j)];
        out[parts * (j * length + i + 1) - 1] = in[parts * (i * columns + j + 1) - 1];
      }
    }
    for (int j = first; j < first + count; j++) {
      runner.run(inverse, out, out, parts * j * length);
    }
  }
}
