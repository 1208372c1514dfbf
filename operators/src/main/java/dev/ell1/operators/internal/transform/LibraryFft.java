package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.TransformKernels;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * An FFT of JTransforms, in natural order, run by the calling thread. It calls only what version
 * 3.1 has too, which Spark brings, and leaves no scaling to the library, which would start threads.
 */
final class LibraryFft extends Fft {
  /** From this rough part on, JTransforms pads a length to a power of two. */
  private static final int PADDED_ROUGH_PART = 211;

  private final TransformKernels kernels;

  /** Its tables are only read, so threads share it. */
  private final DoubleFFT_1D library;

  LibraryFft(int length, TransformKernels kernels) {
    super(length, length, 1);
    this.kernels = kernels;
    // Making the tables of a padded length already runs an FFT.
    forbidThreads();
    library = new DoubleFFT_1D(length);
  }

  /**
   * JTransforms hands a long FFT of a power of two to a pool whose threads keep the JVM alive. Its
   * threshold, in {@code double}s, is global, so it is raised only for a length that may reach it.
   */
  private void forbidThreads() {
    long padded = roughPart(length) >= PADDED_ROUGH_PART ? 8L * Integer.highestOneBit(length) : 0;
    long doubles = Integer.bitCount(length) == 1 ? 2L * length : padded;
    if (doubles >= CommonUtils.getThreadsBeginN_1D_FFT_2Threads()) {
      CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    }
  }

  /** The values stand interleaved after the two planes. */
  @Override
  double[] newScratch() {
    forbidThreads();
    return new double[im + 3 * length];
  }

  @Override
  void block(double[] data, boolean inverse, int block) {
    kernels.unsplit(1, data, im + length, data, 0, im, 0, length);
    if (inverse) {
      library.complexInverse(data, im + length, false);
    } else {
      library.complexForward(data, im + length);
    }
    kernels.split(1, data, im + length, data, 0, im, 0, length);
  }
}
