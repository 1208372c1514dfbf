package dev.ell1.jobs.internal.path;

import dev.ell1.Settings;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.Outputs;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.path.ValidationFlags.Division;
import dev.ell1.jobs.internal.problem.LossFlags;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.report.JobResult;
import dev.ell1.jobs.internal.solver.ChoiceReport;
import dev.ell1.jobs.internal.solver.SolverFlags;
import dev.ell1.regression.CrossValidation;
import dev.ell1.regression.Dataset;
import dev.ell1.regression.Family;
import dev.ell1.regression.FittedModel;
import dev.ell1.regression.Grid;
import dev.ell1.regression.PathInterruptedException;
import dev.ell1.regression.Regression;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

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
        .check(given.get(REPORT))
        .check(given.get(ValidationFlags.HELD_OUT));
    DataFlags.validate(given);
    Family family = LossFlags.family(given);
    ChoiceReport choice = new ChoiceReport(given);
    Grid grid = GridFlags.load(given);
    Regression plain =
        ValidationFlags.applyTo(RegressionFlags.load(given), given)
            .withFamily(family)
            .withGrid(grid)
            .withSolver(choice.solvers(), SolverFlags.name(given))
            .withSettings(SolverFlags.applyTo(Settings.defaults(), given))
            .withProgress((done, total) -> host.progress("fitting", done, total));
    DataInput source = new DataInput(DataFlags.features(given));
    Dataset data = new DataLoader(given, host, source).load(family.classifies());
    Regression regression = RegressionFlags.withLists(plain, given, data);
    Optional<Division> folds = ValidationFlags.folds(given, regression, source, data);

    long start = System.nanoTime();
    PathResult result = fit(regression, RegressionFlags.l1Ratios(given), data, folds);
    double seconds = (System.nanoTime() - start) * 1e-9;
    if (result.path.fits().size() < grid.count()
        && !result.interrupted
        && !given.isOn(ValidationFlags.EARLY_STOP)) {
      host.note(
          "The path has %s of its %s values of lambda. At the smaller ones, unshrunk coefficients separate the rows and grow for ever.",
          result.path.fits().size(), grid.count());
    }
    DataLoader.noteLookalikes(result.model.target(), result.model.classes(), host);
    List<String> remarks = Remarks.tell(result, regression, given, source);
    boolean named = source.hasNames() || data.columnCount() != result.names.size();
    PathSummary summary = new PathSummary(result, seconds, host);
    Runnable files =
        () -> {
          write(given, source, result, named, remarks);
          if (result.validation != null && given.has(ValidationFlags.HELD_OUT)) {
            new HeldOut(result).write(given.require(ValidationFlags.HELD_OUT), folds.orElseThrow());
          }
        };
    Supplier<Map<String, Object>> inMemory =
        () -> {
          Map<String, Object> all = new HashMap<>();
          all.put("coefficients", ModelJob.coefficients(result.model));
          all.put("names", named ? result.names : List.of());
          all.put("model", (Supplier<?>) () -> ModelJob.bytes(saved(result, given, source)));
          if (result.validation != null) {
            all.put("held_out", (Supplier<?>) () -> new HeldOut(result).array(source.rowCount()));
          }
          return all;
        };
    return new JobResult(
        ExitCodes.of(result.status()),
        choice.addTo(summary.values()).values(),
        () -> choice.addTo(summary.lines()).text(),
        files,
        inMemory);
  }

  /** Cross-validates each l1 ratio on the same folds, and keeps the first of the best. */
  private static PathResult fit(
      Regression regression, double[] ratios, Dataset data, Optional<Division> folds) {
    Map<Double, CrossValidation> candidates = new LinkedHashMap<>();
    for (double ratio : ratios) {
      try {
        if (folds.isEmpty()) {
          return new PathResult(data, regression.path(data), ratio, Map.of(), false);
        }
        candidates.put(
            ratio, regression.withL1Ratio(ratio).crossValidate(data, folds.get().folds()));
      } catch (PathInterruptedException interrupted) {
        return new PathResult(
            data, interrupted.fitsDone().orElseThrow(() -> interrupted), ratio, Map.of(), true);
      }
    }
    Comparator<CrossValidation> byError =
        Comparator.comparingDouble(
            each -> (PathResult.isSuccess(each.measure()) ? -1 : 1) * PathResult.bestMean(each));
    var best = Collections.min(candidates.entrySet(), Map.Entry.comparingByValue(byError));
    return new PathResult(data, best.getValue().path(), best.getKey(), candidates, false);
  }

  /** Returns the model with what it must know to read new rows as these were read. */
  private static FittedModel saved(PathResult result, Arguments given, DataInput source) {
    FittedModel model =
        given.has(TableFlags.NA)
            ? result.model.withMissingMarks(given.items(TableFlags.NA))
            : result.model;
    OptionalInt base = source.indexBase();
    return base.isPresent() ? model.withIndexBase(base.getAsInt()) : model;
  }

  private static void write(
      Arguments given, DataInput source, PathResult result, boolean named, List<String> remarks) {
    Host host = given.host();
    if (given.has(SAVE) && result.interrupted) {
      host.note("%s is left as it was, since the path is not complete.", given.require(SAVE));
    } else if (given.has(SAVE)) {
      Outputs.write(given.require(SAVE), saved(result, given, source)::write);
    }
    given.ifGiven(COEFFICIENTS, file -> ArrayFiles.write(file, result.table(true, named)));
    given.ifGiven(OUT, file -> ArrayFiles.write(file, result.table(false, named)));
    if (given.has(OUT) && RegressionFlags.hasIntercept(given)) {
      host.note("%s has no intercept. %s writes it too.", given.require(OUT), COEFFICIENTS);
    }
    given.ifGiven(
        REPORT, file -> new PathPage(result, given, remarks).page(source.name()).write(file));
  }
}
