package dev.ell1.cli.path;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.cli.console.ExitCodes;
import dev.ell1.cli.console.ProgressLine;
import dev.ell1.cli.console.Session;
import dev.ell1.cli.flags.JsonOption;
import dev.ell1.cli.flags.SolverOptions;
import dev.ell1.cli.flags.TableOptions;
import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.io.Outputs;
import dev.ell1.io.ReadOptions;
import dev.ell1.regression.CrossValidation;
import dev.ell1.regression.Folds;
import dev.ell1.regression.Lasso;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ell1 path}: from a table to certified lasso fits, and the choice among them. */
@Command(
    name = "path",
    description = "Fit the lasso along a path of lambda, and choose one by cross-validation.",
    footer = {
      "",
      "Examples:",
      "  ell1 path --data houses.csv --target price --cv 10 --report path.html",
      "  ell1 path --matrix data.mat:X --rhs data.mat:y --out coefficients.npy --json"
    })
public final class PathCommand implements Callable<Integer> {
  private static final double NANOS = 1e9;

  @Mixin Session session = new Session();
  @Mixin DataOptions dataOptions = new DataOptions();
  @Mixin TableOptions tables = new TableOptions();
  @Mixin GridOptions grid = new GridOptions();
  @Mixin SolverOptions solverOptions = new SolverOptions();
  @Mixin JsonOption json = new JsonOption();

  @Option(names = "--no-intercept", order = 210, description = "Fit no intercept.")
  boolean noIntercept;

  @Option(
      names = "--no-standardize",
      order = 211,
      description = "Penalise the features as they are, not scaled by their standard deviation.")
  boolean noStandardize;

  @Option(
      names = "--cv",
      paramLabel = "K",
      order = 300,
      description = "Cross-validate on K random folds, such as 10.")
  @Nullable Integer foldCount;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 301,
      description = "The seed of the random folds (default 0).")
  long seed;

  @Option(
      names = "--folds",
      paramLabel = "FILE",
      order = 302,
      description = "Cross-validate on given folds: one whole number a row, 0 or more.")
  @Nullable String foldFile;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 600,
      description =
          "Write the coefficients in the data's units: one row a feature, one column a lambda.")
  @Nullable Path out;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      order = 601,
      description = "Write one page with the coefficient paths and the validation curve.")
  @Nullable Path page;

  @Override
  public Integer call() {
    dataOptions.validate();
    check(foldCount == null || foldFile == null, "--cv and --folds each give the folds. Keep one.");
    Settings settings = solverOptions.settings();
    solverOptions.checkName(session);
    Outputs.protecting(
            dataOptions.table,
            dataOptions.matrix,
            dataOptions.rhs,
            grid.lambdas,
            grid.alphas,
            foldFile)
        .checkArray(out)
        .check(page);

    Lasso lasso =
        Lasso.defaults()
            .withIntercept(!noIntercept)
            .withStandardizing(!noStandardize)
            .withGrid(grid.load(this::read))
            .withSolver(session.solvers(), solverOptions.name());
    Dataset data =
        dataOptions.load(file -> ArrayFiles.read(file, session.reading(tables.readOptions())));
    Folds folds = folds(data.y.length);
    long start = System.nanoTime();
    Findings findings = fit(lasso, settings, data, folds);
    double seconds = (System.nanoTime() - start) / NANOS;

    if (out != null) {
      ArrayFiles.write(out, findings.coefficients());
    }
    if (page != null) {
      Outputs.writeText(page, new PathPage(findings).toHtml(setup(folds)));
    }
    json.print(session, PathSummary.of(findings, seconds));
    return ExitCodes.of(findings.status());
  }

  /** Reads a list. The table flags are not for it: --header would cost it its first value. */
  private DataArray read(String file) {
    return ArrayFiles.read(file, session.reading(ReadOptions.defaults()));
  }

  private @Nullable Folds folds(int rows) {
    if (foldFile != null) {
      return Folds.of(read(foldFile).toIndices(0));
    }
    return foldCount == null ? null : Folds.random(rows, foldCount, seed);
  }

  private Findings fit(Lasso lasso, Settings settings, Dataset data, @Nullable Folds folds) {
    try (ProgressLine line = session.progress()) {
      Lasso followed =
          lasso
              .withProgress((done, total) -> line.show("fitting", done, total))
              .withSettings(settings);
      if (folds == null) {
        return new Findings(data, followed.path(data.x, data.y), null);
      }
      CrossValidation validation = followed.crossValidate(data.x, data.y, folds);
      return new Findings(data, validation.path(), validation);
    }
  }

  private String setup(@Nullable Folds folds) {
    return "The model has %s intercept, and the features are %s%s."
        .formatted(
            noIntercept ? "no" : "an",
            noStandardize ? "penalised as they are" : "standardised",
            folds == null ? "" : "; it is validated on " + folds.count() + " folds");
  }
}
