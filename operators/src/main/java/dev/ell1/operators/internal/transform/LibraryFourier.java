package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Field;
import org.jspecify.annotations.Nullable;

/** The unitary DFT by JTransforms, in place in the output. */
final class LibraryFourier extends LibraryLine {
  LibraryFourier(int length, int @Nullable [] rows) {
    super(Field.COMPLEX, length, rows);
  }

  @Override
  Runner openWhole() {
    double scale = 1 / Math.sqrt(length);
    return (adjoint, in, inAt, out, outAt) -> {
      // A copy and a pass in place, since C2 does not vectorise a loop with two offsets.
      System.arraycopy(in, inAt, out, outAt, 2 * length);
      for (int j = outAt, end = outAt + 2 * length; j < end; j++) {
        out[j] *= scale;
      }
      if (adjoint) {
        fft.complexInverse(out, outAt, false);
      } else {
        fft.complexForward(out, outAt);
      }
    };
  }
}
