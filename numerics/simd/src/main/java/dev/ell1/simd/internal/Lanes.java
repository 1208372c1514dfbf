package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Width.LANES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The one vector shape that all kernels use, of 4 or 8 lanes, and its constants.
 *
 * <p>A vector that crosses a call which C2 did not inline is allocated. C2 inlines 8,000 bytes into
 * a method, and a vector operation takes about 80. So a kernel has at most 80 operations, written
 * out flat, which also keeps its compilation short. A shuffle is checked again after each store, so
 * stores come last.
 *
 * <p>No method of ours takes or returns a vector, not even to sum its lanes. When C2 inlines a
 * kernel into a large caller it can run out of room for that call, and the kernel's loop then
 * allocates at every step. Lanes are summed by swaps, in a fixed order. That of {@code reduceLanes}
 * differs between the interpreter and C2, which would make results depend on when a method was
 * compiled.
 */
final class Lanes {
  /** The shape. */
  static final VectorSpecies<Double> SPECIES =
      LANES == 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_256;

  /** SWAP_h exchanges lane l with lane l xor h. */
  static final VectorShuffle<Double> SWAP_1 = swap(1);

  static final VectorShuffle<Double> SWAP_2 = swap(2);
  static final VectorShuffle<Double> SWAP_4 = swap(4);

  /** BIT_h selects the lanes whose index has the bit h. */
  static final VectorMask<Double> BIT_1 = withBits(1);

  static final VectorMask<Double> BIT_2 = withBits(2);

  /** HotSpot profiles a method from about its 256th call. These rounds take about 10 ms. */
  private static final int PROFILED_ROUNDS = 1024;

  static {
    mixOperators();
  }

  private Lanes() {}

  /**
   * Shows the JIT each class of operator before any kernel runs. After only add and mul, C2 of JDK
   * 17 assumes their class in code that all operators share, and the first sub undoes that with a
   * few traps. C2 counts those traps again for each operation that it inlines, stops optimising at
   * 100, and the rest of a long kernel then allocates its vectors for good, at half the speed.
   */
  private static void mixOperators() {
    DoubleVector v = DoubleVector.zero(SPECIES);
    for (int round = 0; round < PROFILED_ROUNDS; round++) {
      v = v.add(v).sub(v).fma(v, v).abs();
    }
  }

  /** Returns the shuffle that exchanges lane l with lane l xor bits. */
  static VectorShuffle<Double> swap(int bits) {
    int[] sources = new int[LANES];
    Arrays.setAll(sources, lane -> (lane ^ bits) % LANES);
    return VectorShuffle.fromArray(SPECIES, sources, 0);
  }

  /** Returns the mask of the lanes whose index has all the given bits. */
  static VectorMask<Double> withBits(int bits) {
    boolean[] set = new boolean[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      set[lane] = (lane & bits) == bits;
    }
    return VectorMask.fromArray(SPECIES, set, 0);
  }
}
