package dev.ell1.cli;

import dev.ell1.cli.bench.BenchCommand;
import dev.ell1.cli.conform.ConformCommand;
import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.convert.ConvertCommand;
import dev.ell1.cli.image.DemoCommand;
import dev.ell1.cli.image.ImageCommand;
import dev.ell1.cli.path.PathCommand;
import dev.ell1.cli.path.PredictCommand;
import dev.ell1.cli.solve.CheckCommand;
import dev.ell1.cli.solve.SolveCommand;
import dev.ell1.cli.solve.SolversCommand;
import dev.ell1.input.BadInputException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The root command. It holds no global state, so tests call it in their own process. */
@Command(
    name = "ell1",
    description = "Finds sparse solutions of linear systems by l1 minimisation, and proves them.",
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "Examples:",
      "  ell1 demo",
      "  ell1 solve --matrix A.csv --rhs b.csv --lambda-ratio 0.1 --out x.csv",
      "  ell1 solve --help",
      "",
      "Exit codes: 0 done, 1 a bug, 2 bad input, 3 not proved optimal, 4 infeasible."
    })
public final class Ell1 {
  /** The commands, in the order of the help. */
  private static final List<Map.Entry<String, Class<?>>> COMMANDS =
      List.of(
          Map.entry("demo", DemoCommand.class),
          Map.entry("solve", SolveCommand.class),
          Map.entry("check", CheckCommand.class),
          Map.entry("image", ImageCommand.class),
          Map.entry("path", PathCommand.class),
          Map.entry("predict", PredictCommand.class),
          Map.entry("convert", ConvertCommand.class),
          Map.entry("solvers", SolversCommand.class),
          Map.entry("conform", ConformCommand.class),
          Map.entry("bench", BenchCommand.class));

  private static final int HELP_WIDTH = 100;
  private static final int HELP_OPTION_WIDTH = 28;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Print the version.")
  boolean version;

  private Ell1() {}

  /** Runs a command with results on {@code out} and messages on {@code err}; returns its code. */
  public static int run(PrintWriter out, PrintWriter err, String... words) {
    String[] arguments = words;
    if (words.length > 0 && words[0].equals("help")) {
      arguments = Arrays.copyOfRange(words, 1, words.length + 1);
      arguments[words.length - 1] = "--help";
    }
    CommandLine root = commandLine(arguments.length == 0 ? "" : arguments[0]);
    root.setOut(out).setErr(err);
    root.setParameterExceptionHandler((fault, all) -> Failures.ofUsage(fault));
    root.setExecutionExceptionHandler((fault, command, parsed) -> Failures.of(fault, err));
    root.setExecutionStrategy(Ell1::execute);
    try {
      int code = root.execute(arguments);
      return out.checkError() && code == ExitCodes.DONE ? Failures.ofLostOutput(err) : code;
    } catch (OutOfMemoryError exhausted) {
      return Failures.of(exhausted, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Returns the parser for the command with the given name or, if there is none, for all. */
  static CommandLine commandLine(String wanted) {
    CommandLine root = new CommandLine(new Ell1());
    // Reading a command's options is slow, so only the one that is called is read.
    var called = COMMANDS.stream().filter(command -> command.getKey().equals(wanted)).toList();
    for (var command : called.isEmpty() ? COMMANDS : called) {
      root.addSubcommand(command.getKey(), command.getValue());
    }
    String version = Ell1.class.getPackage().getImplementationVersion();
    root.getCommandSpec().version("ell1 " + (version == null ? "(not packaged)" : version));
    dress(root);
    NumberConverters.teach(root);
    return root.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** Gives every command --plugin, --help and the same look. */
  private static void dress(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    if (spec.findOption("--plugin") == null && spec.findOption("--help") == null) {
      command.addMixin("session", new Session());
    }
    spec.usageMessage()
        .width(HELP_WIDTH)
        .longOptionsMaxWidth(HELP_OPTION_WIDTH)
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .optionListHeading("%n");
    for (CommandLine subcommand : command.getSubcommands().values()) {
      dress(subcommand);
    }
  }

  private static int execute(ParseResult parsed) {
    List<CommandLine> chain = parsed.asCommandLineList();
    if (chain.size() == 1 && !parsed.isUsageHelpRequested() && !parsed.isVersionHelpRequested()) {
      chain.get(0).usage(chain.get(0).getErr());
      return ExitCodes.BAD_INPUT;
    }
    try {
      Session.join(chain);
    } catch (BadInputException refusal) {
      return Failures.of(refusal, chain.get(0).getErr());
    }
    return new CommandLine.RunLast().execute(parsed);
  }
}
