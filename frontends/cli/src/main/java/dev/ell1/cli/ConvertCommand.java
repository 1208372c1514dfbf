package dev.ell1.cli;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.cli.console.Session;
import dev.ell1.cli.console.Subcommand;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.report.ExitCodes;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** {@code ell1 convert}: an array from any format that ell1 reads to any that it writes. */
final class ConvertCommand {
  private static final String HELP =
"""
Convert an array from one file format to another, to the last bit.

Examples:
  ell1 convert problem.mat:A A.npy
  ell1 convert survey.xlsx:Results:age age.csv
""";

  private static final Flag<Object> SOURCE =
      Flag.input(
          "source",
          "SRC[:NAME]",
          "A .npy, .npz, .mat, .mtx, .cfl, HDF5, LIBSVM, CSV or .xlsx file, or a picture. NAME picks a variable, sheet or column.");
  private static final Flag<Path> DESTINATION =
      Flag.output(
          "destination",
          "DST",
          "A .npy, .npz, .mat, .cfl, .mtx, .csv, .tsv or .txt file. The last four may end in .gz.");
  private static final Flag<String> NAME =
      Flag.text(
          "name",
          "NAME",
          "The variable's name in a .mat or .npz file. Default: the source's, or A or x.");

  private ConvertCommand() {}

  static CommandSpec spec() {
    List<Flag<?>> flags = Flag.concat(List.of(SOURCE, DESTINATION, NAME), TableFlags.ALL);
    return new Subcommand(HELP, List.of(SOURCE, DESTINATION), flags, ConvertCommand::run).spec();
  }

  private static int run(Arguments given, Session session) {
    check(
        given.has(DESTINATION),
        "A file is missing. Give SRC and DST, as in 'ell1 convert A.mat A.npy'.");
    Path destination = given.require(DESTINATION);
    given.outputs().checkArray(destination);
    DataArray array = given.change(given.input(SOURCE).array(), NAME, DataArray::withName);
    ArrayFiles.write(destination, array, session::note, Thread.currentThread()::isInterrupted);
    session.print(destination + ": " + array);
    return ExitCodes.DONE;
  }
}
