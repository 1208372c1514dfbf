package dev.ell1.cli.path;

import dev.ell1.Status;
import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.ProgressLine;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.FlagGroup;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.SolverOptions;
import dev.ell1.cli.flags.TableOptions;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.Outputs;
import dev.ell1.jobs.internal.path.PathJob;
import dev.ell1.jobs.internal.path.PathResult;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ell1 path}: from a table to certified fits, and the choice among them. */
@Command(
    name = "path",
    description = "Fit a sparse regression along a path of lambda, and choose one fit.",
    footer = {
      "",
      "Examples:",
      "  ell1 path --data houses.csv --target price --cv 10 --save model.json",
      "  ell1 path --data tests.csv --target sick --loss logistic --report path.html",
      "  ell1 path --matrix data.mat:X --rhs data.mat:y --coefficients b.npy --json"
    })
public final class PathCommand implements Callable<Integer> {
  @Mixin Session session = new Session();
  @Mixin FlagGroup flags = new FlagGroup(100, PathJob.OWN_FLAGS);
  @Mixin TableOptions tables = new TableOptions();
  @Mixin SolverOptions solverOptions = new SolverOptions();
  @Mixin JsonOption json = new JsonOption();

  @Option(
      names = "--save",
      paramLabel = "FILE.json",
      order = 600,
      description = "Write the model, for 'ell1 predict'.")
  @Nullable Path model;

  @Option(
      names = "--coefficients",
      paramLabel = "FILE",
      order = 601,
      description =
          "Write every fit in the data's units: one column a lambda, with the intercept first and then one row a feature.")
  @Nullable Path coefficients;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 602,
      description = "Write the same without the intercept.")
  @Nullable Path out;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      order = 603,
      description =
          "Write one page with the validation curve, the model and the coefficient paths.")
  @Nullable Path page;

  @Override
  public Integer call() {
    Outputs.protecting(flags.inputs().toArray(new String[0]))
        .check(model)
        .checkArray(coefficients)
        .checkArray(out)
        .check(page);
    PathResult result;
    try (ProgressLine line = session.progress()) {
      result =
          PathJob.run(
              flags.arguments(), session, (done, total) -> line.show("fitting", done, total));
    }
    // After Ctrl-C the fits that are done are still to be written.
    Thread.interrupted();
    try {
      write(result);
    } finally {
      json.print(session, json.isOn() ? result.report() : result.summary());
    }
    return ExitCodes.of(result.status());
  }

  private void write(PathResult result) {
    if (model != null && result.status() == Status.CANCELLED) {
      session.note(model + " is left as it was, since the path is not complete.");
    } else if (model != null) {
      Outputs.write(model, result.model()::write);
    }
    if (coefficients != null) {
      ArrayFiles.write(coefficients, result.table(true));
    }
    if (out != null) {
      ArrayFiles.write(out, result.table(false));
      if (result.hasIntercept()) {
        session.note(out + " has no intercept. --coefficients FILE writes it too.");
      }
    }
    if (page != null) {
      Outputs.writeText(page, result.page());
    }
  }
}
