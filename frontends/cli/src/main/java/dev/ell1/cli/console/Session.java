package dev.ell1.cli.console;

import dev.ell1.Settings;
import dev.ell1.Solvers;
import dev.ell1.io.ReadOptions;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.solver.Plugins;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The mixin of every command: --plugin and --help, the solvers, and the streams.
 *
 * <p>Ctrl-C interrupts the command's thread. A solve then returns its best point; clear the flag
 * with {@link Thread#interrupted()}, write the results, and exit with {@link ExitCodes#UNPROVED}.
 */
public final class Session implements Host {
  /** Puts these options last in the help, wherever the mixin is declared. */
  private static final int LAST = 1000;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command = CommandSpec.create();

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      order = LAST,
      description =
          "A jar of more solvers, or a folder of such jars. Repeat it, or list them in"
              + " ELL1_PLUGINS.")
  List<Path> jars = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = LAST + 1,
      description = "Print this help.")
  boolean help;

  /** Two flags may read one file, whose notes are then given once. */
  private final Set<String> said = ConcurrentHashMap.newKeySet();

  private @Nullable Plugins plugins;

  /** Hands a --plugin that stands before a subcommand on to it, and refuses a bad one at once. */
  public static void join(List<CommandLine> chain) {
    List<Path> given = new ArrayList<>();
    Session last = null;
    for (CommandLine command : chain) {
      for (Object mixin : command.getMixins().values()) {
        if (mixin instanceof Session session) {
          session.command = command.getCommandSpec();
          given.addAll(session.jars);
          last = session;
        }
      }
    }
    if (last != null && !given.isEmpty()) {
      last.jars = given;
      var unused = last.plugins();
    }
  }

  @Override
  public Solvers solvers() {
    return plugins().solvers();
  }

  /** Returns the class loader that sees ell1 and the plug-ins. */
  public ClassLoader classLoader() {
    return plugins().classLoader();
  }

  /** Returns the stream for results. */
  public PrintWriter out() {
    return command.commandLine().getOut();
  }

  /** Returns the stream for messages. */
  public PrintWriter err() {
    return command.commandLine().getErr();
  }

  @Override
  public void note(String sentence) {
    if (said.add(sentence)) {
      ProgressLine.erase(err());
      err().println("ell1: " + printable(sentence));
    }
  }

  /** Replaces the characters that steer a terminal, which text from a file may hold. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ");
  }

  /** Returns a line of progress, which shows on a terminal only. The caller closes it. */
  public ProgressLine progress() {
    return new ProgressLine(err());
  }

  @Override
  public <T> T watch(String label, Settings settings, Function<Settings, T> work) {
    try (ProgressLine line = progress()) {
      return work.apply(line.following(label, settings));
    }
  }

  /** Returns the options with notes and progress shown, and with Ctrl-C ending a long read. */
  @Override
  public ReadOptions reading(ReadOptions options) {
    ProgressLine line = progress();
    return options
        .withNotes(this::note)
        .withProgress(
            (file, done, total) -> {
              if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("Interrupted while reading " + file);
              } else if (done == total) {
                line.close();
              } else {
                line.show("reading " + file, done, total);
              }
            });
  }

  private Plugins plugins() {
    if (plugins == null) {
      plugins = Plugins.load(jars, this::note);
    }
    return plugins;
  }
}
