package dev.ell1.testkit.planted;

import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.SparseMatrix;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.operators.wavelet.Wavelet;
import java.util.Random;
import java.util.stream.IntStream;

/** The K of a planted penalty on Kx. Later releases may add constants. */
public enum AnalysisKind {
  /** The penalty is on x itself. */
  NONE,
  /** The differences of a signal, which is piecewise constant. */
  TV,
  /** The second differences of a signal, which is piecewise linear. */
  DIFF2,
  /** The gradient of a picture of rectangles, with a pixel's two differences as one group. */
  PICTURE_TV,
  /** The same, with each difference its own group. */
  PICTURE_TV_ANISOTROPIC,
  /** The details of an undecimated Haar transform of such a picture. */
  PICTURE_FRAME,
  /** A sparse matrix: the differences along the edges of a random graph. */
  MATRIX;

  /** A picture has this many rows of pixels. Its width is even. */
  static final int HEIGHT = 4;

  /** Returns the penalty on n entries. Only that of a graph is random. */
  public Analysis on(int n, Random random) {
    int width = n / HEIGHT;
    return switch (this) {
      case TV -> Analysis.totalVariation(1, n);
      case DIFF2 -> Analysis.secondDifferences(n);
      case PICTURE_TV -> Analysis.totalVariation(HEIGHT, width);
      case PICTURE_TV_ANISOTROPIC -> Analysis.anisotropicTotalVariation(HEIGHT, width);
      case PICTURE_FRAME -> Analysis.frame(Wavelet.HAAR, HEIGHT, width, 1);
      case MATRIX, NONE -> Analysis.of(graph(n, random));
    };
  }

  /** Returns the differences along a path through all entries, and along n/2 random edges. */
  private static LinearOperator graph(int n, Random random) {
    int edges = n - 1 + n / 2;
    int[] ends = new int[2 * edges];
    for (int e = 0; e < edges; e++) {
      ends[2 * e] = e < n - 1 ? e : random.nextInt(n);
      ends[2 * e + 1] = (ends[2 * e] + 1 + (e < n - 1 ? 0 : random.nextInt(n - 1))) % n;
    }
    return SparseMatrix.ofEntries(
        Field.REAL,
        edges,
        n,
        IntStream.range(0, 2 * edges).map(p -> p / 2).toArray(),
        ends,
        IntStream.range(0, 2 * edges).mapToDouble(p -> p % 2 == 0 ? -1 : 1).toArray());
  }

  boolean isOnPicture() {
    return this == PICTURE_TV || this == PICTURE_TV_ANISOTROPIC || this == PICTURE_FRAME;
  }
}
