package dev.ell1.cli.convert;

import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.TableOptions;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.Outputs;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ell1 convert}: an array from any format that ell1 reads to any that it writes. */
@Command(
    name = "convert",
    description = "Convert an array from one file format to another, to the last bit.",
    footer = {
      "",
      "Examples:",
      "  ell1 convert problem.mat:A A.npy",
      "  ell1 convert survey.xlsx:Results:age age.csv"
    })
public final class ConvertCommand implements Callable<Integer> {
  @Mixin Session session = new Session();
  @Mixin TableOptions tables = new TableOptions();

  @Parameters(
      index = "0",
      paramLabel = "SRC[:NAME]",
      description =
          "A .npy, .npz, .mat, .mtx, .cfl, HDF5, LIBSVM, CSV or .xlsx file, or a picture. NAME picks a variable, sheet or column.")
  String source = "";

  @Parameters(
      index = "1",
      paramLabel = "DST",
      description =
          "A .npy, .npz, .mat, .cfl, .mtx, .csv, .tsv or .txt file. The last four may end in .gz.")
  Path destination = Path.of("");

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The variable's name in a .mat or .npz file. Default: the source's, or A or x.")
  @Nullable String name;

  @Override
  public Integer call() {
    Outputs.protecting(source).checkArray(destination);
    DataArray array = ArrayFiles.read(source, session.reading(tables.readOptions()));
    ArrayFiles.write(
        destination,
        name == null ? array : array.withName(name),
        session::note,
        Thread.currentThread()::isInterrupted);
    session.out().println(destination + ": " + array);
    return ExitCodes.DONE;
  }
}
