package dev.ell1.cli.console;

import com.google.common.base.Strings;
import dev.ell1.Settings;
import dev.ell1.certificate.Certificate;
import dev.ell1.input.Parameter;
import dev.ell1.internal.text.Wording;
import dev.ell1.io.ReadOptions;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.solver.Plugins;
import dev.ell1.stop.Progress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * The terminal as a job sees it: the solvers, the streams and the line of progress.
 *
 * <p>Ctrl-C interrupts the command's thread. A solve then returns its best point; clear the flag
 * with {@link Thread#interrupted()}, write the results, and exit with {@link ExitCodes#UNPROVED}.
 */
public final class Session implements Host {
  public static final Flag<Boolean> JSON =
      Flag.toggle("json", "Print the report as one JSON object.");

  private static final int BAR = 20;

  public final List<String> jars;
  public final boolean json;
  public final ProgressLine line;

  private final CommandLine command;

  /** Two flags may read one file, whose notes are then given once. */
  private final Set<String> said = ConcurrentHashMap.newKeySet();

  private @Nullable Plugins plugins;

  /** Starts a session, and refuses a bad plug-in at once. */
  Session(CommandLine command, List<String> jars, boolean json) {
    this.command = command;
    this.jars = jars;
    this.json = json;
    this.line = new ProgressLine(command.getErr());
    this.plugins = jars.isEmpty() ? null : new Plugins(jars, this);
  }

  @Override
  public Plugins plugins() {
    plugins = plugins == null ? new Plugins(jars, this) : plugins;
    return plugins;
  }

  @Override
  public String spell(Parameter parameter) {
    return flagOf(parameter);
  }

  /** Spells a flag, such as --time-limit, --no-header or --missing drop. */
  public static String flagOf(Parameter parameter) {
    Object value = parameter.value();
    String flag = (Objects.equals(value, false) ? "--no-" : "--") + parameter.name();
    if (value == null || value instanceof Boolean) {
      return flag;
    }
    String word = value.toString();
    return flag + " " + (word.matches("[\\p{L}\\p{N}_.=+-]+") ? word : Wording.quote(word));
  }

  @Override
  public void tell(String sentence, boolean warning) {
    if (said.add(sentence)) {
      line.clear();
      command.getErr().println("ell1: " + printable(sentence));
    }
  }

  /** Prints a result. */
  public void print(String text) {
    line.clear();
    command.getOut().println(printable(text));
    command.getOut().flush();
  }

  /** Prints a report in the form that was asked for. */
  public void print(Map<String, ?> values, Supplier<String> text) {
    print(json ? Json.of(values) : text.get());
  }

  /** Prints the help in answer to a command line that names no command. */
  int usage() {
    command.usage(command.getErr());
    return ExitCodes.BAD_INPUT;
  }

  /** Replaces the characters that steer a terminal, which text from a file may hold. */
  public static String printable(String text) {
    return text.replaceAll("\\r(?!\\n)|[\\p{Cc}&&[^\\r\\n\\t]]", " ");
  }

  @Override
  public Settings watching(String label, Settings settings) {
    return line.visible
        ? settings.withListener(step -> line.show(() -> describe(label, step)))
        : settings;
  }

  private static String describe(String label, Progress step) {
    Certificate proof = step.certificate().orElse(null);
    String gap = proof == null ? "" : "gap %.1e  ".formatted(proof.gap());
    if (proof != null && proof.infeasibility() > 0) {
      gap += "infeasibility %.1e  ".formatted(proof.infeasibility());
    }
    return "%s  %siteration %,d  %.1f s".formatted(label, gap, step.iterations(), step.seconds());
  }

  @Override
  public void progress(String label, long done, long total) {
    double share = total <= 0 ? 0 : Math.min(1, (double) done / total);
    String bar = Strings.padEnd("#".repeat((int) (share * BAR)), BAR, ' ');
    line.show(() -> "[%s] %3.0f%% %s".formatted(bar, 100 * share, label));
  }

  /** Returns the options with notes and progress shown, and with Ctrl-C ending a long read. */
  @Override
  public ReadOptions reading(ReadOptions options) {
    return Host.super
        .reading(options)
        .withProgress(
            (file, done, total) -> {
              if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("Interrupted while reading " + file);
              }
              progress("reading " + file, done, total);
            });
  }
}
