package dev.ell1.cli;

import dev.ell1.cli.bench.BenchCommand;
import dev.ell1.cli.conform.ConformCommand;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.jobs.internal.report.ExitCodes;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The root command. It holds no global state, so tests call it in their own process. */
public final class Ell1 {
  private static final String HELP =
"""
Finds sparse solutions of linear systems by l1 minimisation, and proves them.

Examples:
  ell1 demo
  ell1 solve --matrix A.csv --rhs b.csv --lambda-ratio 0.1 --out x.csv
  ell1 solve --help

Exit codes: 0 done, 1 a bug, 2 bad input, 3 not proved optimal, 4 infeasible.
""";

  /** The commands, in the order of the help. */
  private static final List<String> COMMANDS =
      List.of(
          "demo", "solve", "check", "image", "path", "predict", "convert", "solvers", "terms",
          "conform", "bench");

  private Ell1() {}

  private static CommandSpec command(String name) {
    return switch (name) {
      case "demo" -> JobCommands.demo();
      case "solve" -> JobCommands.solve();
      case "check" -> JobCommands.check();
      case "image" -> JobCommands.image();
      case "path" -> JobCommands.path();
      case "predict" -> JobCommands.predict();
      case "convert" -> ConvertCommand.spec();
      case "solvers" -> SolversCommand.spec();
      case "terms" -> TermsCommand.spec();
      case "conform" -> ConformCommand.spec();
      default -> BenchCommand.spec();
    };
  }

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
    root.setExecutionStrategy(parsed -> execute(parsed, err));
    try {
      int code = root.execute(arguments);
      return out.checkError() && code == ExitCodes.DONE ? Failures.ofLostOutput(err) : code;

    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Returns the parser for the command with the given name or, if there is none, for all. */
  static CommandLine commandLine(String wanted) {
    String version = Ell1.class.getPackage().getImplementationVersion();
    CommandSpec root =
        Subcommand.group(HELP)
            .name("ell1")
            .version("ell1 " + (version == null ? "(not packaged)" : version));
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    // Reading a command's options is slow, so only the one that is called is read.
    for (String name : COMMANDS.contains(wanted) ? List.of(wanted) : COMMANDS) {
      root.addSubcommand(name, command(name));
    }
    CommandLine parser = new CommandLine(root).setExpandAtFiles(false);
    NumberConverters.teach(parser);
    return parser;
  }

  private static int execute(ParseResult parsed, PrintWriter err) {
    Integer helped = CommandLine.executeHelpRequest(parsed);
    try {
      return helped != null ? helped : Subcommand.run(parsed.asCommandLineList());
    } catch (Exception | OutOfMemoryError fault) {
      return Failures.of(fault, err);
    }
  }
}
