package dev.ell1.simd.internal;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says when each vector kernel is fast. Until C2 has compiled it, a kernel allocates its vectors
 * and is a hundred times slower than its scalar twin. So once the twin has done enough work, a
 * daemon thread calls the kernel until it stops allocating, and only then is it used.
 *
 * <p>Other users of the Vector API, such as Spark's BLAS, can make C2 compile a kernel so that it
 * allocates for good. Allocation leads to garbage collections, so the thread tries each kernel
 * again after every one, and hands the work back to the twin if it must.
 */
@SuppressWarnings("EnumOrdinal") // The states live and die with this JVM's enum.
final class JitWarmUp implements Runnable {
  /**
   * The values that a twin works on first: about 10 ms, so that a rare kernel is never compiled.
   */
  private static final long WORTH_COMPILING = 1 << 25;

  /**
   * Compiling takes most of a second of one core, which a job shorter than this never wins back.
   */
  private static final long DELAY_MILLIS = 1000;

  /** The cost of a call, in values. */
  private static final int CALL_COST = 32;

  /** The calls of one kernel before the next has its turn. */
  private static final int CALLS = 64;

  /** A kernel that still allocates after so many turns is left to its twin. */
  private static final int MOST_TURNS = 1000;

  /** After so many turns HotSpot has queued a kernel for C2, and more calls only take a core. */
  private static final int QUEUED_TURNS = 48;

  /** The pause between later turns. HotSpot drops a queued method that is idle for 50 ms. */
  private static final long PAUSE_MILLIS = 30;

  /** A step that allocates even one vector takes many times this many bytes. */
  private static final int FEW_BYTES = 2;

  private static final int UNUSED = 0;
  private static final int WARMING = 1;
  private static final int READY = 2;
  private static final int GIVEN_UP = 3;

  private static final Kernel[] KERNELS = Kernel.values();
  private static final AtomicIntegerArray STATES = new AtomicIntegerArray(KERNELS.length);

  /** Threads may lose each other's additions, which only delays the warm-up. */
  private static final long[] WORK = new long[KERNELS.length];

  /** Wakes the thread, after a garbage collection or when a kernel becomes wanted. */
  private static final ReferenceQueue<Object> EVENTS = new ReferenceQueue<>();

  private static boolean started;

  private final int[] turns = new int[KERNELS.length];

  /** Refers to garbage, so the next collection puts it in the queue of events. */
  @SuppressWarnings({"UnusedVariable", "FieldCanBeLocal"}) // Only a reachable reference is queued.
  private @Nullable Reference<Object> sentinel;

  private JitWarmUp() {}

  /** Returns true if a kernel is fast. If not, it notes that its twin works on so many values. */
  static boolean isReady(Kernel kernel, long values) {
    int k = kernel.ordinal();
    int state = STATES.get(k);
    if (state == UNUSED) {
      WORK[k] += values + CALL_COST;
      if (WORK[k] >= WORTH_COMPILING && STATES.compareAndSet(k, UNUSED, WARMING)) {
        wake();
      }
    }
    return state == READY;
  }

  /** Returns true if a kernel has been called enough to be compiled, and is not yet fast. */
  static boolean isBusy() {
    return IntStream.range(0, KERNELS.length).anyMatch(k -> STATES.get(k) == WARMING);
  }

  private static synchronized void wake() {
    if (!started) {
      started = true;
      Thread thread = new Thread(new JitWarmUp(), "ell1-jit-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
    new WeakReference<>(EVENTS, EVENTS).enqueue();
  }

  @Override
  public void run() {
    try {
      Thread.sleep(DELAY_MILLIS);
      ThreadMXBean counter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      SampleCalls calls = new SampleCalls();
      while (counter.getCurrentThreadAllocatedBytes() >= 0) {
        sentinel = new WeakReference<>(new Object(), EVENTS);
        int freshest = MOST_TURNS;
        for (Kernel kernel : KERNELS) {
          freshest = Math.min(freshest, takeTurn(kernel, calls, counter));
        }
        if (freshest >= QUEUED_TURNS) {
          EVENTS.remove(freshest == MOST_TURNS ? 0 : PAUSE_MILLIS);
        }
      }
    } catch (InterruptedException
        | LinkageError
        | ClassCastException
        | UnsupportedOperationException stop) {
      // This JVM cannot count bytes, or its Vector API has changed. The twins do the work.
    }
  }

  /**
   * Tries a kernel, and returns its number of turns, or {@link #MOST_TURNS} if it needs no more.
   */
  private int takeTurn(Kernel kernel, SampleCalls calls, ThreadMXBean counter) {
    int k = kernel.ordinal();
    if (STATES.get(k) == UNUSED || STATES.get(k) == GIVEN_UP) {
      return MOST_TURNS;
    }
    long before = counter.getCurrentThreadAllocatedBytes();
    for (int call = 0; call < CALLS; call++) {
      calls.make(kernel, call);
    }
    long bytes = counter.getCurrentThreadAllocatedBytes() - before;
    boolean fast = bytes < FEW_BYTES * SampleCalls.STEPS * CALLS;
    turns[k] = fast ? 0 : turns[k] + 1;
    STATES.set(k, fast ? READY : turns[k] < MOST_TURNS ? WARMING : GIVEN_UP);
    return fast ? MOST_TURNS : turns[k];
  }
}
