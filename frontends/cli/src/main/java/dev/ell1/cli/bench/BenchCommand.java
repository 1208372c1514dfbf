package dev.ell1.cli.bench;

import picocli.CommandLine.Command;

/** {@code ell1 bench}: the experiments and the timing. */
@Command(
    name = "bench",
    description = "Reproduce the papers, compare solvers, or time one.",
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    subcommands = {
      PapersCommand.class,
      PhaseCommand.class,
      CompareCommand.class,
      TimeCommand.class
    })
public final class BenchCommand {}
