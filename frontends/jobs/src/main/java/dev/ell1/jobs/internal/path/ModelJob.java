package dev.ell1.jobs.internal.path;

import static dev.ell1.input.BadInputException.check;
import static dev.ell1.jobs.internal.path.PredictJob.AT;
import static dev.ell1.jobs.internal.path.PredictJob.MODEL;
import static java.util.Comparator.naturalOrder;

import dev.ell1.io.ArrayFiles;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.report.ExitCodes;
import dev.ell1.jobs.internal.report.JobResult;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.linear.Field;
import dev.ell1.regression.Fit;
import dev.ell1.regression.FittedModel;
import dev.ell1.term.Terms;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;

/** Describes a saved model to Python: all its fits or, with {@code at}, the coefficients of one. */
public final class ModelJob {
  /** Every flag of this job. */
  public static final List<Flag<?>> FLAGS = List.of(MODEL, AT);

  private ModelJob() {}

  public static JobResult run(Arguments given) {
    FittedModel model = read(given);
    Report report = new Report();
    report.put("status", model.fits().stream().map(Fit::status).max(naturalOrder()).orElseThrow());
    PathSummary.putFits(report, model);
    for (String choice : model.choices()) {
      Fit fit = model.at(choice).fit();
      report.put("lambda_" + choice, fit.lambda()).put("alpha_" + choice, fit.alpha());
    }
    Fit chosen = given.change(model, AT, FittedModel::at).fit();
    boolean named = model.columnNames().stream().anyMatch(name -> !name.isEmpty());
    Supplier<Object> all = () -> coefficients(model);
    Map<String, Object> arrays =
        Map.of(
            "coefficients",
            all,
            "names",
            named ? model.featureNames() : List.of(),
            "chosen",
            PathResult.values(chosen, true));
    return new JobResult(ExitCodes.DONE, report.values(), report::text, () -> {}, () -> arrays);
  }

  /** Returns β as features × λ, with a third axis for several classes. */
  static DataArray coefficients(FittedModel model) {
    List<Fit> fits = model.fits();
    int outputs = model.fit().outputCount();
    double[][] columns = new double[fits.size() * outputs][];
    Arrays.setAll(columns, k -> fits.get(k / outputs).output(k % outputs).coefficients());
    DataArray flat = DataArray.wrapColumns(Field.REAL, columns);
    int[] shape = {columns[0].length, fits.size(), outputs};
    return outputs == 1 ? flat : DataArray.of(Field.REAL, shape, flat.values());
  }

  /** Reads the model from its file, or from the bytes that Python holds. */
  static FittedModel read(Arguments given) {
    Terms terms = given.host().terms();
    if (given.get(MODEL) instanceof byte[] bytes) {
      return Uncheck.apply(FittedModel::read, new ByteArrayInputStream(bytes), terms);
    }
    check(given.get(MODEL) instanceof String, "Give %s a file that %s wrote.", MODEL, PathJob.SAVE);
    return FittedModel.read(ArrayFiles.fileOf(given.require(MODEL).toString()), terms);
  }

  static byte[] bytes(FittedModel model) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Uncheck.run(() -> model.write(bytes));
    return bytes.toByteArray();
  }
}
