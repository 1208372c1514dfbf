package dev.ell1.testkit.planted;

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

  boolean isOnPicture() {
    return this == PICTURE_TV || this == PICTURE_TV_ANISOTROPIC || this == PICTURE_FRAME;
  }
}
