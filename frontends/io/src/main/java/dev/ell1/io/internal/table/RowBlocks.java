package dev.ell1.io.internal.table;

import dev.ell1.io.internal.array.Dense;
import dev.ell1.io.internal.source.Capacity;
import dev.ell1.linear.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects rows of unknown number, in blocks so that growing never copies, and then transposes. */
final class RowBlocks {
  /** Under half of G1's smallest region, above which an array would take whole regions. */
  private static final int BLOCK_LENGTH = 60_000;

  private final String subject;
  private final int width;
  private final int rowsInBlock;
  private final List<double[]> real = new ArrayList<>();
  private final Map<Integer, double[]> imaginary = new HashMap<>();
  private double[] block = new double[0];
  private int offset;
  private int rows;

  RowBlocks(String subject, int width) {
    this.subject = subject;
    this.width = width;
    this.rowsInBlock = Math.max(1, BLOCK_LENGTH / width);
  }

  /** Starts a row with the given values, of which any may then be set. */
  void startRow(double[] values, int from) {
    offset = rows % rowsInBlock * width;
    if (offset == 0) {
      // The blocks and the matrix are both in memory at the end.
      Capacity.require(subject, 16.0 * rows * width);
      block = new double[rowsInBlock * width];
      real.add(block);
    }
    System.arraycopy(values, from, block, offset, width);
    rows++;
  }

  void set(int column, double re) {
    block[offset + column] = re;
  }

  void setImaginary(int column, double im) {
    imaginary.computeIfAbsent(real.size() - 1, index -> new double[block.length])[offset + column] =
        im;
  }

  Dense toDense() {
    Field field = imaginary.isEmpty() ? Field.REAL : Field.COMPLEX;
    Dense dense = Dense.zeros(subject, field, rows, width);
    int perRow = rows == 1 ? width : 1;
    for (int b = 0; b < real.size(); b++) {
      double[] values = field == Field.REAL ? real.get(b) : field.fromReal(real.get(b));
      double[] im = imaginary.remove(b);
      for (int k = 0; im != null && k < im.length; k++) {
        values[2 * k + 1] = im[k];
      }
      int first = b * rowsInBlock;
      dense.putRows(values, first, Math.min(rowsInBlock, rows - first) * perRow);
    }
    return dense;
  }
}
