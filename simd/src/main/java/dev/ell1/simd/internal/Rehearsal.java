package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Lanes.LANES;
import static dev.ell1.simd.internal.VectorTransformKernels.CHUNK;

import com.sun.management.ThreadMXBean;
import dev.ell1.internal.kernel.TransformKernels;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;

/**
 * Brings a transform's vector passes to C2 on a daemon thread, as the JIT works beside a program.
 * Until then a pass is a hundred times slower than its scalar twin, and a first solve would spend a
 * second in them. A pass is known to be compiled when it stops allocating its vectors.
 */
final class Rehearsal {
  /**
   * Calls of one chunk after which HotSpot has queued a pass for C2, with its default thresholds.
   */
  private static final int BRISK_CALLS = 700;

  /** A pass that still allocates after so many calls, about 20 s of them, is used as it is. */
  private static final int MOST_CALLS = 20_000;

  private static final long PAUSE_NANOS = 1_000_000;

  /** Uncompiled, every step of a chunk allocates several times this many bytes. */
  private static final int FEW_BYTES = 32 * (CHUNK / LANES);

  private static final int UNUSED = 0;
  private static final int BEGUN = 1;
  private static final int OVER = 2;
  private static final AtomicIntegerArray STATES = new AtomicIntegerArray(Pass.values().length);

  /** One thread, which ends when it has nothing to do. */
  private static final Executor STAGE =
      new ThreadPoolExecutor(
          0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Rehearsal::daemon);

  /** The methods of {@link TransformKernels}. */
  enum Pass {
    RADIX_TWO,
    RADIX_FOUR,
    INVERSE_RADIX_FOUR,
    LEAVES,
    INVERSE_LEAVES,
    MULTIPLY,
    SPLIT,
    UNSPLIT,
    FOLD,
    UNFOLD,
    MIRROR,
    UNMIRROR,
    HADAMARD_LEAVES,
    HADAMARD_EIGHT
  }

  private Rehearsal() {}

  /** Returns true if a pass is ready for use. The first call begins its rehearsal. */
  @SuppressWarnings("EnumOrdinal") // The states live and die with this JVM's enum.
  static boolean isOver(Pass pass) {
    int index = pass.ordinal();
    int state = STATES.get(index);
    if (state == UNUSED && STATES.compareAndSet(index, UNUSED, BEGUN)) {
      STAGE.execute(
          () -> {
            try {
              rehearse(pass);
            } finally {
              STATES.set(index, OVER);
            }
          });
    }
    return state == OVER;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "ell1-rehearsal");
    thread.setDaemon(true);
    return thread;
  }

  private static void rehearse(Pass pass) {
    if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean counter)
        || !counter.isThreadAllocatedMemorySupported()) {
      return;
    }
    TransformKernels kernels = VectorTransformKernels.unrehearsed();
    double[] data = new double[8 * CHUNK];
    double[] table = new double[8 * CHUNK];
    for (int call = 0; call < MOST_CALLS; call++) {
      long before = counter.getCurrentThreadAllocatedBytes();
      run(pass, kernels, data, table);
      if (counter.getCurrentThreadAllocatedBytes() - before < FEW_BYTES) {
        return;
      }
      if (call >= BRISK_CALLS) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }

  private static void run(Pass pass, TransformKernels kernels, double[] data, double[] table) {
    int im = data.length / 2;
    int last = 2 * CHUNK - 1;
    int shift = Integer.numberOfTrailingZeros(LANES);
    switch (pass) {
      case RADIX_TWO -> kernels.radixTwo(data, 0, im, CHUNK);
      case RADIX_FOUR -> kernels.radixFour(data, 0, im, table, shift, 0, CHUNK);
      case INVERSE_RADIX_FOUR -> kernels.inverseRadixFour(data, 0, im, table, shift, 0, CHUNK);
      case LEAVES -> kernels.leaves(data, 0, im, table, 0, CHUNK);
      case INVERSE_LEAVES -> kernels.inverseLeaves(data, 0, im, table, 0, CHUNK);
      case MULTIPLY -> kernels.multiply(data, 0, im, table, CHUNK, 1);
      case SPLIT -> kernels.split(1, table, 0, data, 0, im, 0, CHUNK);
      case UNSPLIT -> kernels.unsplit(1, table, 0, data, 0, im, 0, CHUNK);
      case FOLD -> kernels.fold(table, 0, data, 0, im, last, 0, CHUNK);
      case UNFOLD -> kernels.unfold(table, 0, data, 0, im, last, 0, CHUNK);
      case MIRROR -> kernels.mirror(data, 0, im, 0, last, CHUNK, table, 0);
      case UNMIRROR -> kernels.unmirror(data, 0, im, 0, last, CHUNK, table, 0);
      case HADAMARD_LEAVES -> kernels.hadamardLeaves(1, table, data, 0, CHUNK);
      case HADAMARD_EIGHT -> kernels.hadamardEight(data, shift, 0, CHUNK);
    }
  }
}
