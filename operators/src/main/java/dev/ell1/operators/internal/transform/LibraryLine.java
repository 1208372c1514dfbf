package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * A line on an FFT of JTransforms, run by the calling thread. It calls only what version 3.1 has
 * too, which Spark brings, and leaves no scaling to the library, which would start threads for it.
 */
abstract class LibraryLine extends Line {
  /** From this rough part on, JTransforms pads a length to a power of two. */
  static final int PADDED_ROUGH_PART = 211;

  /** Its tables are only read, so threads share it. */
  final DoubleFFT_1D fft;

  private final int @Nullable [] rows;

  LibraryLine(Field field, int length, int @Nullable [] rows) {
    super(field, length);
    this.rows = rows;
    // Making the tables of a padded length already runs an FFT.
    forbidThreads(length);
    fft = new DoubleFFT_1D(length);
  }

  /**
   * JTransforms hands a long FFT of a power of two to a pool whose threads keep the JVM alive. Its
   * threshold, in {@code double}s, is global, so it is raised only for a length that may reach it.
   */
  private static void forbidThreads(int n) {
    long doubles = 0;
    if (Integer.bitCount(n) == 1) {
      doubles = 2L * n;
    } else if (roughPart(n) >= PADDED_ROUGH_PART) {
      doubles = 8L * Integer.highestOneBit(n);
    }
    if (doubles >= CommonUtils.getThreadsBeginN_1D_FFT_2Threads()) {
      CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    }
  }

  /** Returns the products of all rows, with their own scratch space. */
  abstract Runner openWhole();

  @Override
  public final Runner open(Execution execution) {
    forbidThreads(length);
    return rows == null ? openWhole() : select(openWhole(), rows);
  }

  private Runner select(Runner whole, int[] kept) {
    double[] spectrum = new double[field.length(length)];
    int parts = field.width();
    return (adjoint, in, inAt, out, outAt) -> {
      if (adjoint) {
        Arrays.fill(spectrum, 0);
        for (int part = 0; part < parts; part++) {
          for (int k = 0; k < kept.length; k++) {
            spectrum[parts * kept[k] + part] = in[inAt + parts * k + part];
          }
        }
        whole.run(true, spectrum, 0, out, outAt);
      } else {
        whole.run(false, in, inAt, spectrum, 0);
        for (int part = 0; part < parts; part++) {
          for (int k = 0; k < kept.length; k++) {
            out[outAt + parts * k + part] = spectrum[parts * kept[k] + part];
          }
        }
      }
    };
  }
}
