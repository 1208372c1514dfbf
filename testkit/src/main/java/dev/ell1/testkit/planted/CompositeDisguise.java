package dev.ell1.testkit.planted;

import com.google.common.primitives.Doubles;
import dev.ell1.certificate.internal.Stack;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.problem.Model;
import dev.ell1.problem.MultiColumnOperator;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Bounded;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.GroupNorm;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import dev.ell1.prox.HuberLoss;
import dev.ell1.prox.Penalty;
import dev.ell1.prox.QuantileLoss;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.internal.linear.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Applies a {@link DisguiseKind} to a planted problem. All its vectors are real. */
final class CompositeDisguise extends PlantingStage {
  private final Planted plain;

  private final int width = recipe.width();

  /** How far the disguise goes. */
  private final double factor = powerOfTen(Trait.DISGUISE_DECADES);

  /** The problem on A and b, without K. */
  private final Problem model;

  private final List<double[]> columns;
  private final List<double[]> columnsOfK = new ArrayList<>();
  private int blocks;
  private double[] b;
  private double[] x;
  private double[] y;
  private double[] z;
  private double objective;
  private Fidelity fidelity;
  private Penalty penalty;

  private CompositeDisguise(Planted plain) {
    super(plain.recipe(), Seeds.random(plain.recipe().seed() + 1));
    this.plain = plain;
    model = Stack.top(plain.problem());
    columns = realColumns(plain.matrix());
    b = model.response();
    x = plain.x();
    y = Arrays.copyOf(plain.y(), b.length);
    z = Arrays.copyOfRange(plain.y(), b.length, plain.y().length);
    objective = plain.objective();
    fidelity = model.fidelity();
    penalty = model.penalty();
    if (z.length > 0) {
      blocks = get(Trait.ANALYSIS) == AnalysisKind.PICTURE_TV ? 2 : 1;
      for (double[] stacked : realColumns(plain.problem().operator())) {
        columnsOfK.add(Arrays.copyOfRange(stacked, b.length, stacked.length));
      }
    }
  }

  static Planted apply(Planted plain) {
    DisguiseKind kind = plain.recipe().get(Trait.DISGUISE);
    if (kind == DisguiseKind.NONE) {
      return plain;
    }
    CompositeDisguise disguise = new CompositeDisguise(plain);
    switch (kind) {
      case COLUMN_UNITS -> disguise.changeUnits();
      case FAR_CELL -> disguise.addFarCell();
      case OFFSET -> disguise.addOffset();
      case WEIGHTLESS_ROWS -> disguise.addWeightlessRows();
      case CODED_OUTLIERS, NONE -> {
        return disguise.withCodedOutliers();
      }
    }
    return disguise.planted();
  }

  /** Scales by powers of two, and makes up for it in K, or in the weights and the bounds. */
  private void changeUnits() {
    GroupPenalty norm = penalty.blocks().orElseThrow();
    Groups groups = norm.groups();
    double[] weights = new double[groups.count()];
    double[] lower = new double[x.length];
    double[] upper = new double[x.length];
    double[] units = new double[columns.size()];
    for (int j = 0; j < units.length; j++) {
      int first = groups.entry(groups.groupOf(j * width), 0) / width;
      units[j] = first < j ? units[first] : unit();
      columns.set(j, PlainVectors.times(units[j], columns.get(j)));
      if (blocks > 0) {
        columnsOfK.set(j, PlainVectors.times(units[j], columnsOfK.get(j)));
      }
      for (int at = j * width; at < (j + 1) * width; at++) {
        x[at] /= units[j];
        lower[at] = norm.lower(at) / units[j];
        upper[at] = norm.upper(at) / units[j];
        weights[groups.groupOf(at)] = groups.weight(groups.groupOf(at)) * units[j];
      }
    }
    if (blocks > 0) {
      double[] ignored = PlainVectors.gaussian(random, b.length);
      ignored =
          PlainVectors.plus(ignored, -PlainVectors.dot(ignored, y) / PlainVectors.dot(y, y), y);
      double size = PlainVectors.norm(b) / PlainVectors.norm(ignored);
      b = PlainVectors.plus(b, size, ignored);
      double unit = unit();
      addVariable(PlainVectors.times(unit, ignored), size / unit, false);
    } else if (norm.hasBounds()) {
      penalty =
          new Bounded(new GroupNorm(groups.withWeights(weights), norm.lambda()), lower, upper);
    } else {
      penalty = model.withWeights(weights).penalty();
    }
  }

  private double unit() {
    return Math.scalb(1.0, Math.getExponent(StrictMath.pow(factor, random.nextDouble() - 0.5)));
  }

  /** The new row has the loss 0 and y = 0 at the planted x, and no loss is negative. */
  private void addFarCell() {
    int at =
        IntStream.range(0, x.length)
            .reduce((i, j) -> Math.abs(x[j]) > Math.abs(x[i]) ? j : i)
            .orElseThrow();
    double[] row = new double[columns.size()];
    double[] response = new double[width];
    if (x[at] == 0) {
      return;
    } else if (width > 1) {
      double[] others = Arrays.copyOfRange(x, at / width * width, (at / width + 1) * width);
      double sign = Math.signum(x[at]);
      Arrays.setAll(
          others, c -> c == at % width ? Double.POSITIVE_INFINITY : sign * (x[at] - others[c]));
      row[at / width] = sign * 1000 * factor / Arrays.stream(others).min().orElseThrow();
      response[at % width] = 1;
    } else {
      response[0] = get(Trait.LOSS) == LossKind.LOGISTIC ? random.nextInt(2) : 0;
      row[at] = (2 * response[0] - 1) * 1000 * factor / x[at];
    }
    if (Vectors.isFinite(row)) {
      addRow(row, response, 1);
    }
  }

  private void addWeightlessRows() {
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      double[] row = new double[columns.size()];
      Arrays.setAll(
          row, j -> random.nextBoolean() ? 0 : factor * PlainVectors.norm(columns.get(j)));
      double[] response = Arrays.copyOf(b, width);
      response[0] *= get(Trait.LOSS).hasDiscreteData() ? 1 : factor;
      addRow(row, response, 0);
    }
  }

  private void addRow(double[] row, double[] response, double weight) {
    double[] weights = new double[b.length / width + 1];
    Arrays.setAll(weights, i -> i * width < b.length ? fidelity.weight(i * width) : weight);

    for (int j = 0; j < row.length; j++) {
      columns.set(j, Doubles.concat(columns.get(j), new double[] {row[j]}));
    }
    b = Doubles.concat(b, response);
    y = Arrays.copyOf(y, b.length);
    LossKind kind = get(Trait.LOSS);
    double parameter =
        kind == LossKind.HUBER
            ? ((HuberLoss) fidelity).delta()
            : kind == LossKind.QUANTILE ? ((QuantileLoss) fidelity).quantile() : 0;
    fidelity = kind.loss(parameter, width).withRowWeights(weights).withResponse(b, weights.length);
  }

  /**
   * Adds c to x, and so c·A·1 to b. That sum rounds by some e, which would move the optimum. So b
   * also gains a multiple of y, and the two together become the term of a new variable s with the
   * cost λ|s|. Its column has the inner product λ with y, as an optimum needs.
   */
  private void addOffset() {
    double offset = factor * Vectors.normInf(x, Field.REAL);
    double share = objective / 4 / PlainVectors.dot(y, y);
    double[] term = new double[b.length];
    double[] factors = Doubles.concat(new double[] {1, 1}, Vectors.filled(columns.size(), offset));
    for (int i = 0; i < b.length; i++) {
      double[] row = Arrays.copyOf(new double[] {b[i]}, factors.length);
      for (int j = 0; j < columns.size(); j++) {
        row[j + 2] = columns.get(j)[i];
      }
      b[i] = PlainVectors.exactDot(row, factors) + share * y[i];
      row[1] = -b[i];
      term[i] = -PlainVectors.exactDot(row, factors);
    }
    double cost = PlainVectors.dot(term, y);
    Arrays.setAll(x, j -> x[j] + offset);
    objective += Math.abs(cost);
    addVariable(
        PlainVectors.times(model.lambda() / Math.abs(cost), term),
        Math.abs(cost) / model.lambda(),
        true);
    z[z.length / blocks - 1] = -Math.signum(cost) * model.lambda();
  }

  /** Appends a variable, with a group of its own in Kx if it is penalised. */
  private void addVariable(double[] column, double value, boolean penalised) {
    columns.add(column);
    x = Doubles.concat(x, new double[] {value});
    columnsOfK.add(new double[z.length]);
    if (penalised) {
      columnsOfK.replaceAll(this::withNewGroup);
      z = withNewGroup(z);
      columnsOfK.get(x.length - 1)[z.length / blocks - 1] = 1;
    }
  }

  private double[] withNewGroup(double[] vector) {
    int groups = vector.length / blocks;
    double[] longer = new double[vector.length + blocks];
    for (int block = 0; block < blocks; block++) {
      System.arraycopy(vector, block * groups, longer, block * (groups + 1), groups);
    }
    return longer;
  }

  /**
   * Moves a tenth of the rows at most, first to where the certificate brings them and then far on.
   * The loss is linear there, so each move adds its length times y to the optimum.
   */
  private Planted withCodedOutliers() {
    double[] r = PlainVectors.plus(b, -1, Operators.of(model.operator()).apply(x));
    double[] sizes = Arrays.stream(r).map(Math::abs).sorted().toArray();
    double near = Math.max(1000 * sizes[sizes.length / 2], 4 * Vectors.normInf(b, Field.REAL));
    double edge = fidelity.linearBeyond() + 1e-6 * sizes[sizes.length - 1] + 1e-12 * near;
    int[] rows =
        IntStream.range(0, b.length)
            .filter(i -> Math.abs(r[i]) > edge && y[i] != 0)
            .limit(Math.max(1, b.length / 10))
            .toArray();
    move(rows, near);
    Planted reference = planted();
    move(rows, factor * near);
    return planted().withReference(reference);
  }

  private void move(int[] rows, double distance) {
    for (int i : rows) {
      b[i] += Math.signum(y[i]) * distance;
      objective += Math.abs(y[i]) * distance;
    }
  }

  private Planted planted() {
    double[] response = b.clone();
    Function<LinearOperator, Problem> builder;
    if (blocks > 0) {
      Analysis analysis = Analysis.of(matrix(columnsOfK, Storage.SPARSE), blocks);
      builder =
          a -> {
            Problem top = Problem.of(model.model(), a, response);
            top = top.hasLambda() ? top.withLambda(model.lambda()) : top;
            return analysis.applyTo(model.epsilon() > 0 ? top.withEpsilon(model.epsilon()) : top);
          };
    } else if (model.model() == Model.COMPOSITE) {
      builder =
          a ->
              Problem.composite(
                  width > 1 ? new MultiColumnOperator(a, width) : a, response, fidelity, penalty);
    } else {
      builder = a -> plain.problemOn(a).withData(response);
    }
    Operator stored = matrix(columns, get(Trait.STORAGE));
    return new Planted(recipe, stored, builder, x, Doubles.concat(y, z), objective);
  }

  private static Operator matrix(List<double[]> columns, Storage storage) {
    double[][] wide =
        columns.stream().map(v -> PlainVectors.widen(v, Field.REAL)).toArray(double[][]::new);
    return Matrices.of(wide, Field.REAL, storage, false);
  }

  private static List<double[]> realColumns(LinearOperator operator) {
    return Arrays.stream(Matrices.columnsOf(operator))
        .map(column -> PlainVectors.narrow(column, Field.REAL))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
