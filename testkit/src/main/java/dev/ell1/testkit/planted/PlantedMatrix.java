package dev.ell1.testkit.planted;

import dev.ell1.linear.Field;
import dev.ell1.testkit.internal.linear.PlainVectors;
import java.util.Arrays;
import java.util.Random;

/** The second stage of planting: a random A for which Aᴴy = μz, with the given y and z. */
final class PlantedMatrix extends PlantingStage {
  /** About the root mean square of z over the weights, so that A changes little to meet it. */
  static final double TYPICAL_Z = 0.6;

  final double[][] columns = new double[get(Trait.COLUMNS)][2 * get(Trait.ROWS)];

  /** The factor μ. */
  final double multiplier;

  private final PlantedEntries entries;
  private final Field field = get(Trait.NUMBERS).ofData();
  private final int rows = get(Trait.ROWS);
  private final double[] y;

  PlantedMatrix(Recipe recipe, Random random, PlantedEntries entries, double[] y) {
    super(recipe, random);
    this.entries = entries;
    this.y = y;
    if (get(Trait.ORTHONORMAL)) {
      fillFromSingularVectors();
      multiplier = PlainVectors.norm(y) / PlainVectors.norm(entries.z);
      return;
    }
    boolean sparse = get(Trait.STORAGE) == Storage.SPARSE;
    if (sparse) {
      fillSparsely();
    } else {
      fillFromSingularVectors();
    }
    double squares = 0;
    for (double[] column : columns) {
      if (get(Trait.EDGE) == Edge.REPEATED_ROW) {
        PlainVectors.copyEntry(column, 0, rows - 1);
      }
      squares += PlainVectors.dot(column, column);
    }
    double typicalEntry = Math.sqrt(squares / columns.length / rows);
    multiplier = typicalEntry * PlainVectors.norm(y) / (TYPICAL_Z * entries.unit());
    for (int j = 0; j < columns.length; j++) {
      columns[j] = PlainVectors.times(entries.gains[j], columns[j]);
      // The second pass removes the rounding of the first, which counts in a long column.
      for (int pass = 0; pass < 2 && !entries.fitsExactly; pass++) {
        double[] z = entries.z;
        setInnerProduct(columns[j], y, multiplier * z[2 * j], multiplier * z[2 * j + 1], sparse);
      }
    }
    if (get(Trait.CORRELATION) > 0) {
      correlate(get(Trait.CORRELATION));
    }
    shapeSpecialColumn(typicalEntry);
  }

  /** Sets A = Σ σᵢuᵢvᵢᴴ. With every σᵢ = 1, u₀ ∥ y and v₀ ∥ z give Aᴴy ∥ z. */
  private void fillFromSingularVectors() {
    int rank = Math.min(rows, columns.length);
    double[][] left = new double[rank][];
    double[][] right = new double[rank][];
    Arrays.setAll(left, i -> PlainVectors.gaussian(random, rows, field));
    Arrays.setAll(right, i -> PlainVectors.gaussian(random, columns.length, field));
    boolean orthonormal = get(Trait.ORTHONORMAL);
    if (orthonormal) {
      left[0] = y.clone();
      right[0] = entries.z.clone();
      Arrays.stream(right).forEach(entries::shapeSpecialEntry);
    }
    PlainVectors.orthonormalise(left);
    PlainVectors.orthonormalise(right);
    for (int i = 0; i < rank; i++) {
      double sigma = orthonormal ? 1 : singularValue(i, rank);
      for (int j = 0; j < columns.length; j++) {
        PlainVectors.addTimes(
            sigma * right[i][2 * j], -sigma * right[i][2 * j + 1], left[i], columns[j]);
      }
    }
  }

  /** Fills a fifth of each column and a diagonal; the condition comes from the rows' scales. */
  private void fillSparsely() {
    int shorter = Math.min(rows, columns.length);
    for (int j = 0; j < columns.length; j++) {
      int[] order = PlainVectors.permutation(random, rows);
      for (int i = 0; i < rows; i++) {
        if (order[i] < Math.max(3, rows / 5) || i % shorter == j % shorter) {
          double modulus = (0.5 + random.nextDouble()) * singularValue(i, rows);
          PlainVectors.setModulus(columns[j], i, modulus, random, field);
        }
      }
    }
  }

  private double singularValue(int index, int count) {
    return powerOfTen(Trait.A_EXPONENT)
        * StrictMath.pow(get(Trait.CONDITION), -index / (count - 1.0));
  }

  /** Moves a vector v along y until vᴴy is the given complex number. */
  static void setInnerProduct(double[] v, double[] y, double re, double im, boolean keepZeros) {
    double[] along = y.clone();
    // Entries move in proportion to their size, so zeros stay and small rows stay small.
    for (int i = 0; keepZeros && i < y.length / 2; i++) {
      PlainVectors.multiplyEntry(along, i, Field.COMPLEX.modulus(v, i), 0);
    }
    double reach = PlainVectors.dot(along, y);
    if (reach > 0) {
      double lackingRe = re - PlainVectors.dot(v, y);
      double lackingIm = im - PlainVectors.cross(v, y);
      PlainVectors.addTimes(lackingRe / reach, -lackingIm / reach, along, v);
    }
  }

  /** Adds one vector to every column. It is orthogonal to y, so Aᴴy stays as it is. */
  private void correlate(double correlation) {
    double[] common = PlainVectors.gaussian(random, rows, field);
    if (get(Trait.EDGE) == Edge.REPEATED_ROW) {
      PlainVectors.copyEntry(common, 0, rows - 1);
    }
    PlainVectors.projectOff(
        new double[][] {PlainVectors.times(1 / PlainVectors.norm(y), y)}, common);
    double share = Math.sqrt(correlation / (1 - correlation)) / PlainVectors.norm(common);
    for (double[] column : columns) {
      PlainVectors.addTimes(share * PlainVectors.norm(column), 0, common, column);
    }
  }

  private void shapeSpecialColumn(double typicalEntry) {
    Edge edge = get(Trait.EDGE);
    if (edge == Edge.ZERO_COLUMN) {
      Arrays.fill(columns[entries.special], 0);
    } else if (edge == Edge.REPEATED_COLUMN) {
      columns[entries.special] = columns[entries.repeated].clone();
    } else if (edge == Edge.CONSTANT_COLUMN) {
      double[] ones = new double[2 * rows];
      Arrays.setAll(ones, p -> 1 - p % 2);
      double sum = StrictMath.hypot(PlainVectors.dot(ones, y), PlainVectors.cross(ones, y));
      double allowed = TYPICAL_Z * multiplier * entries.weights[entries.special] / sum;
      columns[entries.special] = PlainVectors.times(Math.min(typicalEntry, allowed), ones);
    }
  }
}
