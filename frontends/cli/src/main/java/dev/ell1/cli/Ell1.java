package dev.ell1.cli;

import static dev.ell1.input.BadInputException.refusal;

import dev.ell1.cli.bench.BenchCommand;
import dev.ell1.cli.conform.ConformCommand;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.jobs.internal.report.ExitCodes;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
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

  private Ell1() {}

  /** Returns what makes each command, in the order of the help. */
  private static Map<String, Supplier<CommandSpec>> commands() {
    Map<String, Supplier<CommandSpec>> commands = new LinkedHashMap<>();
    commands.put("demo", JobCommands::demo);
    commands.put("solve", JobCommands::solve);
    commands.put("check", JobCommands::check);
    commands.put("image", JobCommands::image);
    commands.put("path", JobCommands::path);
    commands.put("predict", JobCommands::predict);
    commands.put("convert", ConvertCommand::spec);
    commands.put("solvers", SolversCommand::spec);
    commands.put("terms", TermsCommand::spec);
    commands.put("conform", ConformCommand::spec);
    commands.put("bench", BenchCommand::spec);
    return commands;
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
      if (out.checkError() && code == ExitCodes.DONE) {
        return Failures.of(
            refusal("Standard output could not be written: the disk is full or the pipe closed."),
            err);
      }
      return code;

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
    Map<String, Supplier<CommandSpec>> all = commands();
    all.keySet().retainAll(all.containsKey(wanted) ? Set.of(wanted) : all.keySet());
    all.forEach((name, command) -> root.addSubcommand(name, command.get()));
    return Subcommand.parser(root);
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
