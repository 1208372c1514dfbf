package dev.ell1.cli.console;

import java.io.PrintWriter;
import java.util.function.Supplier;

/**
 * One line on the terminal that is redrawn in place. It draws nothing into a file or a pipe, or in
 * a command that is over at once. Any thread may call it.
 */
public final class ProgressLine {
  /** Java cannot tell whether stderr is a terminal, so the launcher sets this system property. */
  private static final String TERMINAL = "ell1.terminal";

  private static final String ERASE = "\r\033[K";

  /** Turns wrapping off around a text, which a narrow window then cuts instead of scrolling. */
  private static final String UNWRAPPED = "\033[?7l%s\033[?7h";

  private static final long FIRST_NANOS = 300_000_000;
  private static final long REDRAW_NANOS = 100_000_000;

  private final PrintWriter err;
  final boolean visible = Boolean.getBoolean(TERMINAL);
  private long due = System.nanoTime() + FIRST_NANOS;

  ProgressLine(PrintWriter err) {
    this.err = err;
  }

  /** Clears whatever progress stands on the terminal. */
  public static void erase(PrintWriter err) {
    if (Boolean.getBoolean(TERMINAL)) {
      err.print(ERASE);
      err.flush();
    }
  }

  /** Clears this line. */
  public void clear() {
    erase(err);
  }

  /** Shows a text, which is asked for at most ten times a second. */
  public synchronized void show(Supplier<String> text) {
    if (visible && System.nanoTime() - due >= 0) {
      due = System.nanoTime() + REDRAW_NANOS;
      err.print(ERASE + UNWRAPPED.formatted(text.get()));
      err.flush();
    }
  }
}
