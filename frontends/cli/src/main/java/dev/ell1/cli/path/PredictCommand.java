package dev.ell1.cli.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.FlagGroup;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.TableOptions;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.Outputs;
import dev.ell1.jobs.internal.path.PredictJob;
import dev.ell1.jobs.internal.path.PredictResult;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ell1 predict}: from a saved model and new rows to predictions. */
@Command(
    name = "predict",
    description = "Predict new rows by a model that 'ell1 path --save' wrote.",
    footer = {
      "",
      "Examples:",
      "  ell1 predict --model model.json --data new.csv --out prices.csv",
      "  ell1 predict --model model.json --data new.csv --at 1se --classes"
    })
public final class PredictCommand implements Callable<Integer> {
  @Mixin Session session = new Session();
  @Mixin FlagGroup flags = new FlagGroup(100, PredictJob.FLAGS);
  @Mixin TableOptions tables = new TableOptions();
  @Mixin JsonOption json = new JsonOption();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 600,
      description =
          "Write the means, probabilities or classes. Without it they are printed as CSV.")
  @Nullable Path out;

  @Override
  public Integer call() {
    Outputs.protecting(flags.inputs().toArray(new String[0])).checkArray(out);
    PredictResult result = PredictJob.run(flags.arguments(), session);
    if (out == null && !json.isOn()) {
      session.out().print(Session.printable(result.table().toString()));
      session.out().flush();
      return ExitCodes.DONE;
    }
    if (out != null && result.isSpelled() && out.toString().matches("(?i).*\\.(csv|txt)")) {
      result.table().write(out);
    } else if (out != null) {
      check(
          !result.isText(), "The classes are text, which %s cannot hold. Write a .csv file.", out);
      ArrayFiles.write(out, result.array());
    }
    json.print(session, result.report());
    return ExitCodes.DONE;
  }
}
