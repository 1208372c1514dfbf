package dev.ell1;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.internal.algebra.ColumnBlock;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.LinearOperator;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Context;
import dev.ell1.spi.Iteration;
import dev.ell1.spi.PathIteration;
import dev.ell1.spi.PathIteration.Proposal;
import dev.ell1.spi.SolverProvider;
import dev.ell1.stop.StoppingRule;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A solver's proposals are proved or dropped. Here A = I, so the optimum is a soft threshold. */
class PathDriverTest {
  private static final double[] B = {3, -2, 0.5, 1.5};

  private static final LinearOperator IDENTITY =
      new LinearOperator() {
        @Override
        public int rowCount() {
          return B.length;
        }

        @Override
        public int columnCount() {
          return B.length;
        }

        @Override
        public boolean hasColumns() {
          return true;
        }

        @Override
        public Products open(Execution execution) {
          List<Column> units =
              IntStream.range(0, B.length)
                  .mapToObj(j -> Column.sparse(new int[] {j}, new double[] {1}, 0, 1))
                  .toList();
          return new ColumnBlock(units, B.length, execution, count -> {});
        }
      };

  /** The last entry is unpenalised. */
  private static final List<Problem> PATH =
      DoubleStream.of(2.5, 2.2, 1.9, 1.6)
          .mapToObj(
              lambda -> Problem.lasso(IDENTITY, B, lambda).withWeights(new double[] {1, 1, 1, 0}))
          .toList();

  /** Proposes the optimum after a change, and counts the plain solves that are started. */
  private static final class Proposer implements SolverProvider, PathIteration {
    private final Consumer<Proposal> change;
    int plainSolves;

    Proposer(Consumer<Proposal> change) {
      this.change = change;
    }

    @Override
    public String name() {
      return "proposer";
    }

    @Override
    public String description() {
      return "";
    }

    @Override
    public Capabilities capabilities() {
      return Scripted.ALL;
    }

    @Override
    public Iteration start(Context context) {
      plainSolves++;
      return Scripted.primalDual(context);
    }

    @Override
    public Optional<PathIteration> startPath(Context context) {
      return Optional.of(this);
    }

    @Override
    public List<Proposal> propose(List<Problem> problems, int proved) {
      List<Proposal> proposals = new ArrayList<>();
      for (Problem problem : problems) {
        Proposal proposal = new Proposal(problem);
        problem.penalty().prox(B, 1, proposal.x());
        Vectors.subtract(B, proposal.x(), proposal.y());
        proposal.finish(1, true);
        change.accept(proposal);
        proposals.add(proposal);
      }
      return proposals;
    }

    @Override
    public double[] x() {
      return new double[B.length];
    }
  }

  private static int plainSolves(Consumer<Proposal> change) {
    Proposer proposer = new Proposer(change);
    try (Series series = Solver.of(proposer).series(Settings.defaults())) {
      Iterator<Solution> solutions = series.path(PATH);
      for (Problem problem : PATH) {
        Solution solution = solutions.next();
        double[] x = new double[B.length];
        problem.penalty().prox(B, 1, x);
        double least = problem.penalty().value(x) + Math.pow(Vectors.distance(B, x), 2) / 2;
        assertEquals(Status.OPTIMAL, solution.status());
        assertEquals(least, solution.certificate().objective(), 1e-8 * least);
        assertTrue(solution.certificate().dualValue() <= least * (1 + 1e-15));
      }
    }
    return proposer.plainSolves;
  }

  @Test
  void rightProposalsNeedNoPlainSolve() {
    assertEquals(0, plainSolves(proposal -> {}));
    assertEquals(0, plainSolves(proposal -> proposal.finish(1, false)));
  }

  @Test
  void aWrongXWithItsOwnGradientIsNotProved() {
    for (int entry = 0; entry < B.length; entry++) {
      int wrong = entry;
      Consumer<Proposal> change =
          proposal -> {
            proposal.x()[wrong] -= 0.01;
            proposal.y()[wrong] += 0.01;
          };
      assertEquals(PATH.size(), plainSolves(change));
    }
  }

  @Test
  void aYThatIsNotFiniteProvesNothing() {
    assertEquals(PATH.size(), plainSolves(proposal -> proposal.y()[2] = Double.NaN));
  }

  @Test
  void aListenerHearsEachFitAndARuleOfTheCallersGetsPlainSolves() {
    List<Long> heard = new ArrayList<>();
    Settings listening =
        Settings.defaults().withListener(progress -> heard.add(progress.iterations()));
    Proposer proposer = new Proposer(proposal -> {});
    for (Settings settings :
        List.of(listening, Settings.defaults().withStop(StoppingRule.afterIterations(2)))) {
      try (Series series = Solver.of(proposer).series(settings)) {
        series.path(PATH).forEachRemaining(solution -> assertTrue(solution.status().isSuccess()));
      }
    }
    assertEquals(List.of(1L, 1L, 1L, 1L), heard);
    assertEquals(PATH.size(), proposer.plainSolves);
  }
}
