package dev.ell1.jobs.internal.path;

import dev.ell1.Status;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.TableFlags;
import dev.ell1.jobs.internal.report.Report;
import dev.ell1.linear.Field;
import dev.ell1.regression.Fit;
import dev.ell1.regression.FittedModel;
import java.util.ArrayList;
import java.util.List;

/** A fitted path, in the forms that a front end hands on. */
public final class PathResult {
  private final Findings findings;
  private final Arguments given;
  private final String file;
  private final FittedModel model;
  private final List<String> remarks;
  private final boolean named;
  private final double seconds;

  PathResult(
      Findings findings, Arguments given, DataInput source, List<String> remarks, double seconds) {
    this.remarks = remarks;
    FittedModel model =
        TableFlags.missingMarks(given).map(findings.model::withMissingMarks).orElse(findings.model);
    this.model =
        source.indexBase().isPresent() ? model.withIndexBase(source.indexBase().getAsInt()) : model;
    this.findings = findings;
    this.given = given;
    this.file = source.name();
    this.named = source.hasNames() || findings.data.columnCount() != findings.names.size();
    this.seconds = seconds;
  }

  /** Returns the worst status of a fit, or {@code cancelled} after an interrupt. */
  public Status status() {
    return findings.status();
  }

  /** Returns the model, which can predict and be saved. */
  public FittedModel model() {
    return model;
  }

  /** Returns true unless the intercept was turned off. */
  public boolean hasIntercept() {
    return !given.isOn(RegressionFlags.NO_INTERCEPT);
  }

  /** Returns the keys and values of the report. */
  public Report report() {
    return PathSummary.values(findings, seconds);
  }

  /** Returns the lines of the report, which end with the chosen model. */
  public Report summary() {
    return PathSummary.lines(findings, seconds);
  }

  /** Returns the report as an HTML page. */
  public String page() {
    return new PathPage(findings, given, file, remarks).toHtml();
  }

  /** Returns the names of the features, or none if the data had no header. */
  public List<String> featureNames() {
    return named ? findings.names : List.of();
  }

  /** Returns β as features × λ, with a third axis for the classes of a multinomial fit. */
  public DataArray coefficients() {
    int outputs = findings.outputs();
    if (outputs == 1) {
      return table(false);
    }
    List<Fit> fits = findings.path.fits();
    int[] shape = {findings.names.size(), fits.size(), outputs};
    double[] values = new double[Math.multiplyExact(shape[0], shape[1] * outputs)];
    for (int k = 0; k < fits.size() * outputs; k++) {
      double[] beta = fits.get(k / outputs).output(k % outputs).coefficients();
      for (int j = 0; j < beta.length; j++) {
        values[j * fits.size() * outputs + k] = beta[j];
      }
    }
    return DataArray.of(Field.REAL, shape, values).withName("coefficients");
  }

  /**
   * Returns one column a λ and one row a feature, perhaps below a row for the intercept. The
   * classes of a multinomial fit follow one another.
   */
  public DataArray table(boolean withIntercept) {
    List<String> terms = new ArrayList<>(withIntercept ? List.of(Findings.INTERCEPT) : List.of());
    terms.addAll(findings.names);
    List<Fit> fits = findings.path.fits();
    double[][] columns = new double[fits.size()][terms.size() * findings.outputs()];
    List<String> rowNames = new ArrayList<>();
    for (int output = 0; output < findings.outputs(); output++) {
      for (int k = 0; k < columns.length; k++) {
        Fit fit = fits.get(k).output(output);
        double[] beta = fit.coefficients();
        columns[k][output * terms.size()] = fit.intercept();
        System.arraycopy(
            beta, 0, columns[k], (output + 1) * terms.size() - beta.length, beta.length);
      }
      for (String term : terms) {
        rowNames.add(findings.term(output, term));
      }
    }
    DataArray array = DataArray.wrapColumns(Field.REAL, columns).withName("coefficients");
    List<String> lambdas = fits.stream().map(fit -> "lambda=" + fit.lambda()).toList();
    return named ? array.withRowNames(rowNames).withColumnNames(lambdas) : array;
  }
}
