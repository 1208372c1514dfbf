package dev.ell1.auto.internal.analysis;

import com.google.common.primitives.Doubles;
import dev.ell1.Settings;
import dev.ell1.Solution;
import dev.ell1.Status;
import dev.ell1.certificate.internal.Stack;
import dev.ell1.certificate.internal.Sum;
import dev.ell1.linear.Field;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.problem.Problem;
import dev.ell1.prox.Fidelity;
import dev.ell1.prox.GroupPenalty;
import dev.ell1.prox.Groups;
import dev.ell1.prox.Penalty;
import dev.ell1.spi.AbstractIteration;
import dev.ell1.spi.Context;
import dev.ell1.spi.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves a problem of {@link Problem#plus} whose penalties are all sums of Euclidean norms, as one
 * penalty on a K′ = S·[I; K₁; K₂; …]. S puts each group's rows, times its threshold, where an
 * {@link Analysis} has them.
 */
final class SumOfNorms extends AbstractIteration {
  /** All groups are padded to the size of the largest, which may multiply the rows by this much. */
  private static final int MOST_PADDING = 8;

  private double[] y = context.startY();

  SumOfNorms(Context context) {
    super(context, new double[0]);
  }

  /**
   * The problem without its terms on Kx, and the penalty on x and on each Kx, in the order of the
   * stack.
   */
  private record Parts(Problem model, List<Penalty> terms, List<LinearOperator> operators) {
    static Parts of(Problem problem) {
      List<Penalty> terms = new ArrayList<>();
      List<LinearOperator> operators = new ArrayList<>();
      Problem model = problem;
      for (; Stack.of(model) instanceof Sum sum; model = sum.unstacked()) {
        terms.add(0, sum.term);
        operators.add(0, sum.k);
      }
      terms.add(0, problem.penalty());
      return new Parts(model, terms, operators);
    }

    List<GroupPenalty> sums() {
      return terms.stream().flatMap(term -> term.blocks().stream()).toList();
    }

    /** Returns the size of each group that is penalised. */
    IntSummaryStatistics sizes() {
      return sums().stream()
          .flatMapToInt(
              sum ->
                  IntStream.range(0, sum.groups().count())
                      .filter(g -> sum.threshold(g) > 0)
                      .map(sum.groups()::size))
          .summaryStatistics();
    }
  }

  static boolean serves(Problem problem) {
    Parts parts = Parts.of(problem);
    Fidelity loss = parts.model.fidelity();
    IntSummaryStatistics sizes = parts.sizes();
    return !parts.operators.isEmpty()
        && problem.operator().range() == Field.REAL
        && Analysis.takes(loss)
        && !problem.penalty().hasRadius()
        && parts.sums().size() == parts.terms.size()
        && parts.sums().stream()
            .allMatch(
                sum ->
                    sum.ridge() == 0
                        && IntStream.range(0, sum.groups().count())
                            .allMatch(g -> Double.isFinite(sum.threshold(g))))
        && sizes.getCount() > 0
        && sizes.getMax() <= MOST_PADDING * sizes.getAverage();
  }

  @Override
  public Signal step() {
    Parts parts = Parts.of(context.problem());
    Operator all = Operators.identity(x.length);
    for (LinearOperator k : parts.operators) {
      all = all.stack(k);
    }

    GroupPenalty onX = parts.sums().get(0);
    GroupPenalty plain = Groups.singletons(Field.REAL, x.length).times(1);
    Problem model =
        parts.model.withPenalty(
            onX.hasBounds() ? onX.withWeights(Vectors.filled(x.length, 1)).withLambda(1) : plain);
    Problem single = Analysis.of(regrouped(parts, all), parts.sizes().getMax()).applyTo(model);
    Solution solution =
        context.solve(
            "analysis", single, Settings.defaults().withTolerance(context.tolerance() / 2));
    Vectors.copy(solution.x(), x);
    double[] dual = solution.y();
    int split = model.yLength();
    double[] lower =
        regrouped(parts, Operators.identity(all.rowCount()))
            .applyAdjoint(Arrays.copyOfRange(dual, split, dual.length));
    y =
        Doubles.concat(
            Arrays.copyOf(dual, split), Arrays.copyOfRange(lower, x.length, lower.length));
    return solution.status() == Status.INFEASIBLE ? Signal.INFEASIBLE : Signal.STALLED;
  }

  /** Returns S times an operator. A group is padded with its first row times 0. */
  private static Operator regrouped(Parts parts, Operator all) {
    IntSummaryStatistics sizes = parts.sizes();
    int count = (int) sizes.getCount();
    int[] rows = new int[count * sizes.getMax()];
    double[] factors = new double[rows.length];
    int first = 0;
    int group = 0;
    for (GroupPenalty sum : parts.sums()) {
      Groups groups = sum.groups();
      for (int g = 0; g < groups.count(); g++) {
        for (int k = 0; sum.threshold(g) > 0 && k < sizes.getMax(); k++) {
          rows[k * count + group] = first + groups.entry(g, k < groups.size(g) ? k : 0);
          factors[k * count + group] = k < groups.size(g) ? sum.threshold(g) : 0;
        }
        group += sum.threshold(g) > 0 ? 1 : 0;
      }
      first += groups.entryCount();
    }
    return all.rows(rows).scaleRows(factors);
  }

  @Override
  public double[] y() {
    return y;
  }

  @Override
  public boolean asksForCertificates() {
    return true;
  }
}
