package dev.ell1.simd.internal;

import static dev.ell1.simd.internal.Lanes.LANES;

import com.sun.management.ThreadMXBean;
import dev.ell1.internal.kernel.TransformKernels;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Brings a transform's vector passes to C2 on a daemon thread, as the JIT works beside a program.
 * Until then a pass is a hundred times slower than its scalar twin, and a first solve would spend a
 * second in them. A pass is known to be compiled when it stops allocating its vectors.
 */
@SuppressWarnings("EnumOrdinal") // The states live and die with this JVM's enum.
final class JitWarmUp implements Runnable {
  /**
   * The steps of one call. HotSpot looks at a method every 1,024 calls, and queues it for C2 once
   * calls and steps reach 15,000.
   */
  private static final int STEPS = 16;

  private static final int LENGTH = STEPS * LANES;

  /** The calls of one pass before the next has its turn. */
  private static final int CALLS = 64;

  /** A pass that still allocates after so many turns, a second of its own, is used as it is. */
  private static final int MOST_TURNS = 400;

  /** Uncompiled, each step allocates several times this many bytes. */
  private static final int FEW_BYTES = 32;

  private static final int UNUSED = 0;
  private static final int BEGUN = 1;
  private static final int OVER = 2;
  private static final AtomicIntegerArray STATES = new AtomicIntegerArray(Pass.values().length);

  /** One thread, which ends when it has nothing to do. */
  private static final Executor STAGE =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          new ThreadFactory() {
            @Override
            public Thread newThread(Runnable work) {
              Thread thread = new Thread(work, "ell1-rehearsal");
              thread.setDaemon(true);
              return thread;
            }
          });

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

  private final Pass pass;
  private final TransformKernels kernels = VectorTransformKernels.unrehearsed();
  private final double[] data = new double[8 * LENGTH];
  private final double[] table = new double[16 * LENGTH];
  private int turns;

  private JitWarmUp(Pass pass) {
    this.pass = pass;
  }

  /** Returns true if a pass is ready for use. The first call begins its rehearsal. */
  static boolean isOver(Pass pass) {
    int state = STATES.get(pass.ordinal());
    if (state == UNUSED && STATES.compareAndSet(pass.ordinal(), UNUSED, BEGUN)) {
      STAGE.execute(new JitWarmUp(pass));
    }
    return state == OVER;
  }

  @Override
  public void run() {
    if (stopsAllocating() || ++turns == MOST_TURNS) {
      STATES.set(pass.ordinal(), OVER);
    } else {
      STAGE.execute(this);
    }
  }

  /** Takes one turn. It returns true also on a JVM that cannot tell. */
  private boolean stopsAllocating() {
    if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean counter)
        || !counter.isThreadAllocatedMemorySupported()) {
      return true;
    }
    long before = counter.getCurrentThreadAllocatedBytes();
    for (int call = 0; call < CALLS; call++) {
      callOnce();
    }
    return counter.getCurrentThreadAllocatedBytes() - before < FEW_BYTES * STEPS * CALLS;
  }

  private void callOnce() {
    int im = data.length / 2;
    int last = 2 * LENGTH - 1;
    int shift = Integer.numberOfTrailingZeros(LANES);
    switch (pass) {
      case RADIX_TWO -> kernels.radixTwo(data, 0, im, LENGTH);
      case RADIX_FOUR -> kernels.radixFour(data, 0, im, table, shift, 0, LENGTH);
      case INVERSE_RADIX_FOUR -> kernels.inverseRadixFour(data, 0, im, table, shift, 0, LENGTH);
      case LEAVES -> kernels.leaves(data, 0, im, table, 0, LENGTH);
      case INVERSE_LEAVES -> kernels.inverseLeaves(data, 0, im, table, 0, LENGTH);
      case MULTIPLY -> kernels.multiply(data, 0, im, table, LENGTH, 1);
      case SPLIT -> kernels.split(1, table, 0, data, 0, im, 0, LENGTH);
      case UNSPLIT -> kernels.unsplit(1, table, 0, data, 0, im, 0, LENGTH);
      case FOLD -> kernels.fold(table, 0, data, 0, im, last, 0, LENGTH);
      case UNFOLD -> kernels.unfold(table, 0, data, 0, im, last, 0, LENGTH);
      case MIRROR -> kernels.mirror(data, 0, im, 0, last, LENGTH, table, 0);
      case UNMIRROR -> kernels.unmirror(data, 0, im, 0, last, LENGTH, table, 0);
      case HADAMARD_LEAVES -> kernels.hadamardLeaves(1, table, data, 0, 4 * LENGTH);
      case HADAMARD_EIGHT -> kernels.hadamardEight(data, shift, 0, LENGTH);
    }
  }
}
