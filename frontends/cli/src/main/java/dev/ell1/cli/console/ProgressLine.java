package dev.ell1.cli.console;

import dev.ell1.Settings;
import dev.ell1.stop.Progress;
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
  private static final int BAR = 20;

  private final PrintWriter err;
  private final boolean visible = Boolean.getBoolean(TERMINAL);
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

  /** Shows a bar with the share that is done. */
  public void show(String label, long done, long total) {
    double share = total <= 0 ? 0 : Math.min(1, (double) done / total);
    int filled = (int) (share * BAR);
    show(
        () ->
            "[%s%s] %3.0f%% %s"
                .formatted("#".repeat(filled), " ".repeat(BAR - filled), 100 * share, label));
  }

  /** Returns the settings with a listener that shows the gap as it falls. */
  public Settings following(String label, Settings settings) {
    return visible ? settings.withListener(step -> show(() -> describe(label, step))) : settings;
  }

  private static String describe(String label, Progress step) {
    String proof =
        step.certificate()
            .map(
                latest ->
                    "gap %.1e  ".formatted(latest.gap())
                        + (latest.infeasibility() > 0
                            ? "infeasibility %.1e  ".formatted(latest.infeasibility())
                            : ""))
            .orElse("");
    return "%s  %siteration %,d  %.1f s".formatted(label, proof, step.iterations(), step.seconds());
  }
}
