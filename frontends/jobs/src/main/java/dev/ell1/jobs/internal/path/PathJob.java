package dev.ell1.jobs.internal.path;

import dev.ell1.Settings;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.Outputs;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.problem.LossFlags;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.report.JobResult;
import dev.ell1.jobs.internal.solver.SolverFlags;
import dev.ell1.regression.CrossValidation;
import dev.ell1.regression.Dataset;
import dev.ell1.regression.Family;
import dev.ell1.regression.FittedModel;
import dev.ell1.regression.Folds;
import dev.ell1.regression.PathInterruptedException;
import dev.ell1.regression.Regression;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The job {@code path}: from a table to certified fits, and the choice among them. */
public final class PathJob {
  static final Flag<Path> SAVE =
      Flag.output("save", "FILE.json", "Write the model, for 'ell1 predict'.");
  static final Flag<Path> COEFFICIENTS =
      Flag.output(
          "coefficients",
          "FILE",
          "Write every fit in the data's units: one column a lambda, with the intercept first and then one row a feature.");
  private static final Flag<Path> OUT =
      Flag.output("out", "FILE", "Write the same without the intercept.");
  private static final Flag<Path> REPORT =
      Flag.output(
          "report",
          "FILE.html",
          "Write one page with the validation curve, the model and the coefficient paths.");

  /** Every flag of this job, in the order of the help. */
  public static final List<Flag<?>> FLAGS =
      Flag.concat(
          DataFlags.ALL,
          LossFlags.ALL,
          RegressionFlags.ALL,
          GridFlags.ALL,
          ValidationFlags.ALL,
          SolverFlags.ALL,
          List.of(SAVE, COEFFICIENTS, OUT, REPORT),
          TableFlags.ALL);

  private PathJob() {}

  /** Fits the path. After an interrupt, the result holds the fits that were done, if any was. */
  public static JobResult run(Arguments given) {
    Host host = given.host();
    given
        .outputs()
        .check(given.get(SAVE))
        .checkArray(given.get(COEFFICIENTS))
        .checkArray(given.get(OUT))
        .check(given.get(REPORT));
    DataFlags.validate(given);
    Family family = LossFlags.family(given);
    Regression regression =
        ValidationFlags.applyTo(RegressionFlags.load(given), given)
            .withFamily(family)
            .withGrid(GridFlags.load(given))
            .withSolver(host.solvers(), SolverFlags.name(given))
            .withSettings(SolverFlags.applyTo(Settings.defaults(), given))
            .withProgress((done, total) -> host.progress("fitting", done, total));
    DataLoader loader = new DataLoader(given);
    DataInput source = loader.source();
    Dataset data = loader.load(family.classifies());
    regression = RegressionFlags.withLists(regression, given, data);
    Optional<Folds> folds = ValidationFlags.folds(given, regression, source, data);

    long start = System.nanoTime();
    PathResult result = fit(regression, data, folds);
    double seconds = (System.nanoTime() - start) * 1e-9;
    DataLoader.noteLookalikes(result.model.target(), result.model.classes(), host);
    List<String> remarks = Remarks.tell(result, regression, given, source);
    CoefficientArrays arrays =
        new CoefficientArrays(
            result, source.hasNames() || data.columnCount() != result.names.size());
    PathSummary summary = new PathSummary(result, seconds, host);
    Runnable files = () -> write(given, source, arrays, remarks);
    return new JobResult(
        ExitCodes.of(result.status()),
        summary.values().values(),
        () -> summary.lines().text(),
        files,
        arrays::inMemory);
  }

  private static PathResult fit(Regression regression, Dataset data, Optional<Folds> folds) {
    try {
      if (folds.isEmpty()) {
        return new PathResult(data, regression.path(data), null, false);
      }
      CrossValidation validation = regression.crossValidate(data, folds.get());
      return new PathResult(data, validation.path(), validation, false);
    } catch (PathInterruptedException interrupted) {
      return new PathResult(
          data, interrupted.fitsDone().orElseThrow(() -> interrupted), null, true);
    }
  }

  private static void write(
      Arguments given, DataInput source, CoefficientArrays arrays, List<String> remarks) {
    PathResult result = arrays.result();
    if (given.has(SAVE) && result.interrupted) {
      given
          .host()
          .note("%s is left as it was, since the path is not complete.", given.require(SAVE));
    } else if (given.has(SAVE)) {
      FittedModel model =
          given.has(TableFlags.NA)
              ? result.model.withMissingMarks(given.items(TableFlags.NA))
              : result.model;
      OptionalInt base = source.indexBase();
      Outputs.write(
          given.require(SAVE),
          (base.isPresent() ? model.withIndexBase(base.getAsInt()) : model)::write);
    }
    if (given.has(COEFFICIENTS)) {
      ArrayFiles.write(given.require(COEFFICIENTS), arrays.table(true));
    }
    if (given.has(OUT)) {
      ArrayFiles.write(given.require(OUT), arrays.table(false));
      if (RegressionFlags.hasIntercept(given)) {
        given
            .host()
            .note("%s has no intercept. %s writes it too.", given.require(OUT), COEFFICIENTS);
      }
    }
    if (given.has(REPORT)) {
      Outputs.writeText(
          given.require(REPORT), new PathPage(result, given, source.name(), remarks).toHtml());
    }
  }
}
