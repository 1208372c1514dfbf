package dev.ell1.bench.generate;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.DenseMatrix;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A family of random sensing operators. Later releases may add constants. */
public enum Ensemble {
  /** Independent standard normal entries. */
  GAUSSIAN("gaussian"),
  /** A Gaussian matrix with each column scaled to unit norm. */
  GAUSSIAN_UNIT_COLUMNS("gaussian-unit-columns"),
  /** A Gaussian matrix with orthonormalised rows, which takes O(m²n) to make. */
  GAUSSIAN_ORTHONORMAL_ROWS("gaussian-orthonormal-rows"),
  /** Random rows of the orthonormal DCT-II. */
  DCT("dct"),
  /** Random rows of the unitary DFT, on complex vectors. */
  DFT("dft"),
  /** Random rows of the Walsh-Hadamard transform; n is a power of two. */
  WALSH_HADAMARD("wht");

  private final String label;

  Ensemble(String label) {
    this.label = label;
  }

  /** Returns the ensemble with the given name, such as {@code dct}. */
  public static Ensemble named(String name) {
    for (Ensemble ensemble : values()) {
      if (ensemble.label.equalsIgnoreCase(name)) {
        return ensemble;
      }
    }
    throw BadInputException.refusal(
        "There is no ensemble '%s'. The ensembles are %s.", name, Arrays.toString(values()));
  }

  /** Draws an m×n operator, with 1 ≤ m ≤ n. */
  Operator draw(int m, int n, RandomGenerator random) {
    return switch (this) {
      case GAUSSIAN -> DenseMatrix.wrapColumns(Field.REAL, gaussian(n, m, random));
      case GAUSSIAN_UNIT_COLUMNS -> {
        double[][] columns = gaussian(n, m, random);
        Arrays.stream(columns).forEach(Ensemble::normalise);
        yield DenseMatrix.wrapColumns(Field.REAL, columns);
      }
      case GAUSSIAN_ORTHONORMAL_ROWS ->
          DenseMatrix.ofRows(orthonormalised(gaussian(m, n, random))).withOrthonormalRows();
      case DCT -> Operators.dct(n).rows(subset(m, n, random));
      case DFT -> Operators.dft(n).rows(subset(m, n, random));
      case WALSH_HADAMARD -> Operators.walshHadamard(n).rows(subset(m, n, random));
    };
  }

  /** Returns the name that the command line and the reports use. */
  @Override
  public String toString() {
    return label;
  }

  private static double[][] gaussian(int count, int length, RandomGenerator random) {
    long megabytes = (2L * Double.BYTES * count * length) >> 20;
    check(
        megabytes < Runtime.getRuntime().maxMemory() >> 20,
        "Making this Gaussian matrix takes %s MB, more than Java may use. Choose a smaller size,"
            + " or the ensemble dct.",
        megabytes);
    return Stream.generate(() -> normal(length, random)).limit(count).toArray(double[][]::new);
  }

  /** Gram-Schmidt, with a second pass where the first cancelled most of a vector. */
  private static double[][] orthonormalised(double[][] vectors) {
    for (int i = 0; i < vectors.length; i++) {
      double[] vector = vectors[i];
      normalise(vector);
      do {
        for (int j = 0; j < i; j++) {
          Vectors.axpy(-Vectors.dot(vectors[j], vector), vectors[j], vector);
        }
      } while (normalise(vector) < 0.5);
    }
    return vectors;
  }

  private static double normalise(double[] vector) {
    double norm = Vectors.norm(vector);
    Vectors.scale(1 / norm, vector, vector);
    return norm;
  }

  /** Returns distinct indices below n in rising order, each subset being equally likely. */
  static int[] subset(int count, int n, RandomGenerator random) {
    int[] chosen = new int[count];
    for (int j = 0, taken = 0; taken < count; j++) {
      if (random.nextInt(n - j) < count - taken) {
        chosen[taken++] = j;
      }
    }
    return chosen;
  }

  /** Returns independent standard normal values. */
  static double[] normal(int count, RandomGenerator random) {
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }
}
