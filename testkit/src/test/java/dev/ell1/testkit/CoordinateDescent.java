package dev.ell1.testkit;

import dev.ell1.linear.Column;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.Need;
import dev.ell1.spi.Signal;
import dev.ell1.spi.SolverProvider;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cyclic coordinate descent for the real lasso, right as it stands. A wrong one overrides a piece.
 */
class CoordinateDescent implements SolverProvider {
  @Override
  public String name() {
    return "coordinate-descent";
  }

  @Override
  public String description() {
    return "A solver that works on columns, for testing the laws";
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.serving(Model.LASSO).needing(Need.COLUMNS);
  }

  @Override
  public Iteration start(Context context) {
    return new Sweeps(context);
  }

  List<Column> columns(Context context) {
    int[] all = IntStream.range(0, context.problem().xLength()).toArray();
    return context.products().columns().fetch(all);
  }

  void count(Context context, int columns) {
    context.countColumns(columns);
  }

  void step(Sweeps run) {
    run.sweep();
  }

  void update(Sweeps run, int j) {
    run.minimiseAlong(j);
  }

  final class Sweeps implements Iteration {
    final Context context;
    final double[] x;
    final double[] squares;
    private final double[] r;
    private final List<Column> columns;

    Sweeps(Context context) {
      this.context = context;
      columns = columns(context);
      squares = columns.stream().mapToDouble(Column::squaredNorm).toArray();
      count(context, squares.length);
      x = context.startX();
      r = new double[context.problem().yLength()];
      context.products().apply(x, r);
      Vectors.subtract(context.problem().data(), r, r);
    }

    void sweep() {
      for (int j = 0; j < x.length; j++) {
        update(this, j);
      }
      count(context, x.length);
    }

    void minimiseAlong(int j) {
      double pull = columns.get(j).dot(r) + squares[j] * x[j];
      double excess = Math.abs(pull) - context.problem().lambda();
      set(j, excess > 0 ? Math.copySign(excess, pull) / squares[j] : 0);
    }

    void set(int j, double value) {
      if (value != x[j]) {
        columns.get(j).addTo(x[j] - value, r);
        x[j] = value;
      }
    }

    @Override
    public Signal step() {
      CoordinateDescent.this.step(this);
      return Signal.CONTINUE;
    }

    @Override
    public double[] x() {
      return x;
    }

    @Override
    public double[] y() {
      return r;
    }
  }
}
