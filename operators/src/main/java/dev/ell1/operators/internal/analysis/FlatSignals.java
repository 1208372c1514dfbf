package dev.ell1.operators.internal.analysis;

import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Constants and straight lines, which differences ignore, with an orthonormal basis of their images
 * under A.
 */
public final class FlatSignals {
  /** A or K removes a signal if it shrinks it below this share of its norm. */
  private static final double UNSEEN = 1e-13;

  /** A ramp is dependent if the constants leave less than this share of its image. */
  private static final double DEPENDENT = 1e-12;

  /** The images, and the signal behind each. */
  final List<double[]> images = new ArrayList<>();

  final List<double[]> signals = new ArrayList<>();
  private final OperatorPair pair;
  private final double aNorm;

  /** Starts with no signal. Takes ‖A‖, or 0 to keep every image that is not exactly 0. */
  public FlatSignals(OperatorPair pair, double aNorm) {
    this.pair = pair;
    this.aNorm = aNorm;
  }

  /** Returns n values of the constant for the degree 0, and of a ramp for 1. */
  static double[] line(int n, int degree) {
    return IntStream.range(0, n).mapToDouble(j -> degree == 0 ? 1 : j - n / 2.0).toArray();
  }

  /** Returns ‖K·1‖/‖1‖. */
  public static double gainOfConstants(OperatorPair pair) {
    double[] differences = new double[pair.zLength];
    pair.k.apply(Vectors.filled(pair.xLength, 1), differences);
    return Vectors.norm(differences) / Math.sqrt(pair.xLength);
  }

  /** Returns true if K removes the constants. */
  static boolean areIgnored(OperatorPair pair) {
    return gainOfConstants(pair) <= UNSEEN * pair.kNorm();
  }

  /** Adds the line of a degree, in the real and in the imaginary part, and returns this. */
  public FlatSignals add(int degree) {
    int parts = pair.operator.domain().width();
    double[] line = line(pair.xLength / parts, degree);
    for (int part = 0; part < parts; part++) {
      double[] signal = new double[pair.xLength];
      double[] image = new double[pair.yLength];
      for (int j = 0; j < line.length; j++) {
        signal[j * parts + part] = line[j];
      }
      pair.a.apply(signal, image);
      double least = Math.max(DEPENDENT * Vectors.norm(image), UNSEEN * aNorm * Vectors.norm(line));
      moveFit(image, -1, signal);
      double norm = Vectors.norm(image);
      if (norm > least) {
        Vectors.scale(1 / norm, signal, signal);
        Vectors.scale(1 / norm, image, image);
        signals.add(signal);
        images.add(image);
      }
    }
    return this;
  }

  /** Subtracts from a residual its least-squares fit, and adds sign times the signal to x. */
  public void moveFit(double[] residual, double sign, double[] x) {
    // The second round removes the rounding of the first one's sums.
    for (int k = 0; k < 2 * images.size(); k++) {
      double level = Vectors.dot(images.get(k / 2), residual);
      Vectors.axpy(sign * level, signals.get(k / 2), x);
      Vectors.axpy(-level, images.get(k / 2), residual);
    }
  }
}
