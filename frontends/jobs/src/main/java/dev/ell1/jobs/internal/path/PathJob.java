package dev.ell1.jobs.internal.path;

import dev.ell1.Settings;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.jobs.internal.problem.LossFlags;
import dev.ell1.jobs.internal.solver.SolverFlags;
import dev.ell1.regression.CrossValidation;
import dev.ell1.regression.Dataset;
import dev.ell1.regression.Family;
import dev.ell1.regression.Folds;
import dev.ell1.regression.Lasso;
import dev.ell1.regression.PathInterruptedException;
import dev.ell1.regression.Regression;
import java.util.List;
import java.util.Optional;

/** Fits the path that named values describe. */
public final class PathJob {
  /** The flags of the data, the model, the grid and the folds, in the order of the help. */
  public static final List<Flag<?>> OWN_FLAGS =
      Flag.concat(
          DataFlags.ALL, LossFlags.ALL, RegressionFlags.ALL, GridFlags.ALL, ValidationFlags.ALL);

  /** Those flags, and the solver's. */
  public static final List<Flag<?>> FLAGS = Flag.concat(OWN_FLAGS, SolverFlags.ALL);

  private static final double NANOS = 1e9;

  private PathJob() {}

  /** Fits the path. After an interrupt, the result holds the fits that were done, if any was. */
  public static PathResult run(Arguments given, Host host) {
    return run(given, host, (done, total) -> {});
  }

  /** Does the same, and reports each fit to a listener. */
  public static PathResult run(Arguments given, Host host, Lasso.Listener progress) {
    DataFlags.validate(given);
    SolverFlags.checkName(given, host);
    LossFlags loss = new LossFlags(given);
    Family family = Family.named(loss.name(), loss.parameter());
    Regression regression =
        ValidationFlags.applyTo(RegressionFlags.load(given), given)
            .withFamily(family)
            .withGrid(GridFlags.load(given, host))
            .withSolver(host.solvers(), SolverFlags.name(given))
            .withSettings(SolverFlags.applyTo(Settings.defaults(), given))
            .withProgress(progress);
    DataLoader loader = new DataLoader(given, host);
    Dataset data = loader.load(family.classifies());
    regression = RegressionFlags.withLists(regression, given, host, data);
    Optional<Folds> folds = ValidationFlags.folds(given, host, regression, loader.source(), data);

    long start = System.nanoTime();
    Findings findings = fit(regression, data, folds);
    double seconds = (System.nanoTime() - start) / NANOS;
    DataLoader.noteLookalikes(findings.model.target(), findings.model.classes(), host);
    List<String> remarks = Remarks.tell(findings, regression, given, loader.source(), host);
    return new PathResult(findings, given, loader.source(), remarks, seconds);
  }

  private static Findings fit(Regression regression, Dataset data, Optional<Folds> folds) {
    try {
      if (folds.isEmpty()) {
        return new Findings(data, regression.path(data), null, false);
      }
      CrossValidation validation = regression.crossValidate(data, folds.get());
      return new Findings(data, validation.path(), validation, false);
    } catch (PathInterruptedException interrupted) {
      return new Findings(data, interrupted.fitsDone().orElseThrow(() -> interrupted), null, true);
    }
  }
}
