package dev.ell1.frontend.internal.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.frontend.internal.arguments.Flag;
import dev.ell1.io.DataArray;
import dev.ell1.linear.Field;
import dev.ell1.operators.Operator;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.operators.noise.Debiasing;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A problem read from files, which knows how its x and y go to and from files. */
public final class LoadedProblem {
  private final Problem problem;
  private final Measurement measurement;
  private final @Nullable Operator basis;
  private final @Nullable Calibration noise;
  private final Function<Flag<Object>, DataArray> files;

  LoadedProblem(
      Problem problem,
      Measurement measurement,
      @Nullable Operator basis,
      @Nullable Calibration noise,
      Function<Flag<Object>, DataArray> files) {
    this.noise = noise;
    this.basis = basis;
    this.problem = problem;
    this.measurement = measurement;
    this.files = files;
  }

  /** Returns the problem. */
  public Problem problem() {
    return problem;
  }

  /** Returns the names of the entries of x, or an empty list. */
  public List<String> names() {
    DataArray table = measurement.table();
    return table == null || basis != null ? List.of() : table.columnNames();
  }

  /** Returns x refitted on its entries that stand above the noise; empty if it cannot be. */
  public Optional<double[]> debias(double[] x) {
    return noise == null ? Debiasing.refit(problem, x) : noise.debias(x);
  }

  /** Reads an x from an input that is given. */
  public double[] readX(Flag<Object> flag) {
    DataArray array = measurement.columnValues(files.apply(flag));
    return over(problem.operator().domain(), array, array.flatten());
  }

  /** Reads a y from an input that is given. */
  public double[] readY(Flag<Object> flag) {
    DataArray array = files.apply(flag);
    return over(problem.operator().range(), array, measurement.rowValues(array));
  }

  /** Returns an x as it is written: a vector, with the names of the matrix's columns. */
  public DataArray arrayOfX(double[] x) {
    return DataArray.ofVector(problem.operator().domain(), x).withName("x").withRowNames(names());
  }

  /** Returns the signal that an x stands for, in the shape of --size. */
  public DataArray arrayOfSignal(double[] x) {
    Field field = problem.operator().domain();
    double[] signal = x;
    if (basis != null) {
      signal = (field == Field.COMPLEX ? basis.onComplexVectors() : basis).apply(x);
    }
    Shape shape = measurement.signal();
    int[] sides =
        shape.isPicture() ? new int[] {shape.height(), shape.width()} : new int[] {shape.count()};
    return DataArray.of(field, sides, signal).withName("signal");
  }

  /** Returns a y as it is written: a vector, with the names of the matrix's rows. */
  public DataArray arrayOfY(double[] y) {
    DataArray table = measurement.table();
    return DataArray.ofVector(problem.operator().range(), y)
        .withName("y")
        .withRowNames(table == null ? List.of() : table.rowNames());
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
