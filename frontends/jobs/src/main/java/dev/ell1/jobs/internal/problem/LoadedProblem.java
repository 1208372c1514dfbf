package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Ints;
import dev.ell1.io.DataArray;
import dev.ell1.jobs.internal.arguments.Input;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.Operator;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.operators.noise.Debiasing;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The problem that the flags describe, or one for each column of b. It knows how x and y go to and
 * from arrays. Lists of x or y have one item a problem.
 *
 * @param shaped whether x is written in the signal's shape
 */
public record LoadedProblem(
    List<Posed> posed,
    Measurement measurement,
    RightHandSides data,
    @Nullable Operator basis,
    boolean shaped) {
  /**
   * One problem, and what went into it.
   *
   * @param stated the problem as the flags state it, before a penalty on Kx restates it on [A; K]
   * @param noise the calibration that debiasing uses
   */
  record Posed(Problem problem, Problem stated, @Nullable Calibration noise) {}

  /** Returns the problems, which share their operator. */
  public List<Problem> problems() {
    return posed.stream().map(Posed::problem).toList();
  }

  /** Returns the only problem, or refuses several. */
  public Problem problem() {
    check(
        posed.size() == 1,
        "%s has %s columns, but this takes one problem. Pick one, or add %s.",
        data.source(),
        posed.size(),
        PenaltyFlags.JOINT);
    return posed.get(0).problem();
  }

  private List<String> names() {
    DataArray table = measurement.table();
    return table == null || basis != null ? List.of() : table.columnNames();
  }

  /**
   * Returns the x of one problem refitted on its entries above the noise; empty if it cannot be.
   */
  public Optional<double[]> debias(int index, double[] x) {
    Calibration noise = posed.get(index).noise();
    return noise == null ? Debiasing.refit(posed.get(index).problem(), x) : noise.debias(x);
  }

  /** Reads x from an input that is given. */
  public List<double[]> readX(Input input) {
    int rows = measurement.operator().columnCount();
    if (data.columnCount() > 1) {
      return readColumns(input, operator().domain(), rows);
    }
    DataArray array = measurement.columnValues(input);
    return List.of(over(operator().domain(), array, array.flatten()));
  }

  /** Reads y from an input that is given. */
  public List<double[]> readY(Input input) {
    int rows = operator().rowCount() / data.width();
    if (data.columnCount() > 1 || rows != measurement.operator().rowCount()) {
      return readColumns(input, operator().range(), rows);
    }
    DataArray array = input.ofRows(rows).array();
    return List.of(over(operator().range(), array, measurement.rowValues(array)));
  }

  private List<double[]> readColumns(Input input, Field field, int rows) {
    DataArray array = input.ofRows(rows).array();
    Shape shape = new Shape(rows, data.columnCount());
    check(
        shape.isPicture() ? shape.fits(array) : shape.accepts(array),
        "%s is %s, but %s needs %s rows and %s columns.",
        array.source(),
        array,
        input.flag(),
        rows,
        data.columnCount());
    return RowMajor.split(field, over(field, array, array.flatten()), posed.size());
  }

  /** Returns x as it is written, with the names of the matrix's columns. */
  public DataArray arrayOfX(List<double[]> x) {
    if (shaped && data.columnCount() == 1) {
      return DataArray.of(operator().domain(), measurement.signal().sides(), x.get(0))
          .withName("x");
    }
    return arrayOf(operator().domain(), x).withName("x").withRowNames(names());
  }

  /** Returns y as it is written, with the names of the matrix's rows. */
  public DataArray arrayOfY(List<double[]> y) {
    DataArray table = measurement.table();
    DataArray array = arrayOf(operator().range(), y).withName("y");
    return table == null || array.shape()[0] != measurement.operator().rowCount()
        ? array
        : array.withRowNames(table.rowNames());
  }

  /** Returns the signal that x stands for, in its shape. Several lie along a last axis. */
  public DataArray arrayOfSignal(List<double[]> x) {
    Field field = operator().domain();
    int count = data.columnCount();
    List<double[]> signals = RowMajor.split(field, RowMajor.join(field, x), count);
    if (basis != null) {
      Operator synthesis = field == Field.COMPLEX ? basis.onComplexVectors() : basis;
      signals = signals.stream().map(synthesis::apply).toList();
    }
    int[] sides =
        Ints.concat(measurement.signal().sides(), count > 1 ? new int[] {count} : new int[0]);
    return DataArray.of(field, sides, RowMajor.join(field, signals)).withName("signal");
  }

  private DataArray arrayOf(Field field, List<double[]> vectors) {
    double[] values = RowMajor.join(field, vectors);
    int count = data.columnCount();
    return count == 1
        ? DataArray.ofVector(field, values)
        : DataArray.of(field, new int[] {values.length / field.length(count), count}, values)
            .withColumnNames(data.columnNames());
  }

  private LinearOperator operator() {
    return posed.get(0).problem().operator();
  }

  private static double[] over(Field field, DataArray array, double[] values) {
    if (array.field() == field) {
      return values;
    } else if (field == Field.COMPLEX) {
      return field.fromReal(values);
    }
    double[] real = new double[values.length / 2];
    for (int k = 0; k < real.length; k++) {
      check(
          values[2 * k + 1] == 0,
          "%s is complex at entry %s (counting from 1), but this problem needs it real.",
          array.source(),
          k + 1);
      real[k] = values[2 * k];
    }
    return real;
  }
}
