package dev.ell1.cli.bench;

import dev.ell1.cli.console.Subcommand;
import picocli.CommandLine.Model.CommandSpec;

/** {@code ell1 bench}: the experiments and the timing. */
public final class BenchCommand {
  private BenchCommand() {}

  public static CommandSpec spec() {
    return Subcommand.group("Reproduce the papers, compare solvers, or time one.")
        .addSubcommand("papers", PapersCommand.spec())
        .addSubcommand("phase", PhaseCommand.spec())
        .addSubcommand("compare", CompareCommand.spec())
        .addSubcommand("suite", SuiteCommand.spec())
        .addSubcommand("time", TimeCommand.spec());
  }
}
