package dev.ell1.jobs.internal.bridge;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.ell1.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;

/**
 * Serves the calls of one Python process, one at a time.
 *
 * <p>The pipes carry signals of one byte, which cannot be cut in two, and the shared memory holds
 * the message that a signal announces. Python may cancel at any moment, and then drops every signal
 * up to {@link #CANCELLED}. That brings both sides back to a known state, wherever Ctrl-C struck.
 */
public final class Bridge {
  // From Python.
  private static final int REQUEST = 1;
  private static final int PRODUCT = 2;
  private static final int CANCEL = 3;

  // To Python.
  private static final int RESULT = 1;
  private static final int APPLY = 2;
  private static final int CANCELLED = 3;
  private static final int REFUSED = 4;
  private static final int OUT_OF_MEMORY = 5;
  private static final int FAILED = 6;

  private final OutputStream toPython;
  private final Messages messages;
  private final Calls calls = new Calls();
  private final BlockingQueue<Integer> signals = new LinkedBlockingQueue<>();
  private final Semaphore productIsReady = new Semaphore(0);
  private volatile boolean cancelling;

  private Bridge(Path memory, OutputStream toPython) {
    this.toPython = toPython;
    this.messages = new Messages(new SharedMemory(memory), this::awaitAnswer);
  }

  /** Serves until Python closes its pipe or ends. The caller then ends the JVM. */
  public static void serve(Path memory, InputStream fromPython, OutputStream toPython)
      throws IOException {
    new Bridge(memory, toPython).listen(fromPython);
  }

  private void listen(InputStream fromPython) throws IOException {
    Thread worker = new Thread(this::work, "ell1-python");
    worker.setDaemon(true);
    worker.start();
    for (int signal = fromPython.read(); signal >= 0; signal = fromPython.read()) {
      if (signal == CANCEL) {
        cancelling = true;
        worker.interrupt();
      }
      if (signal != REQUEST) {
        productIsReady.release();
      }
      if (signal != PRODUCT) {
        signals.add(signal);
      }
    }
  }

  /** If this thread fails, closing the pipe tells Python, which would otherwise wait for ever. */
  private void work() {
    try (toPython) {
      while (true) {
        if (Uninterruptibles.takeUninterruptibly(signals) == REQUEST) {
          toPython.write(answer());
        } else {
          Thread.interrupted();
          productIsReady.drainPermits();
          cancelling = false;
          toPython.write(CANCELLED);
        }
      }
    } catch (IOException pythonHasEnded) {
      // The listening thread sees that too, and returns.
    }
  }

  private int answer() {
    try {
      messages.write(calls.run((Map<?, ?>) messages.read()));
      return RESULT;
    } catch (RuntimeException | Error fault) {
      Thread.interrupted();
      if (cancelling) {
        return FAILED;
      } else if (fault instanceof BadInputException refusal) {
        messages.write(calls.text(refusal.reason()));
        return REFUSED;
      } else if (Throwables.getRootCause(fault) instanceof OutOfMemoryError) {
        messages.write(Runtime.getRuntime().maxMemory());
        return OUT_OF_MEMORY;
      }
      messages.write(Throwables.getStackTraceAsString(fault));
      return FAILED;
    }
  }

  private void awaitAnswer() {
    requireNotCancelled();
    try {
      toPython.write(APPLY);
    } catch (IOException closed) {
      throw new UncheckedIOException(closed);
    }
    productIsReady.acquireUninterruptibly();
    requireNotCancelled();
  }

  private void requireNotCancelled() {
    if (cancelling) {
      throw new CancellationException("Python cancelled the call.");
    }
  }
}
