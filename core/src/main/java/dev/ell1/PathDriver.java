package dev.ell1;

import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.PathCertifier;
import dev.ell1.certificate.internal.SpotChecks;
import dev.ell1.problem.Problem;
import dev.ell1.spi.PathIteration;
import dev.ell1.spi.PathIteration.Proposal;
import dev.ell1.spi.SolverProvider;
import dev.ell1.stop.Progress;
import dev.ell1.stop.StoppingRule;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Asks a {@link PathIteration} for the fits of a path, and hands on those that it can prove. */
final class PathDriver {
  /** The most proposals for one problem. Each that fails lets the solver take in more columns. */
  private static final int MOST_ATTEMPTS = 12;

  /** Under a lower limit on the steps, the caller means to watch a solve that is cut short. */
  private static final int FEWEST_STEPS = 100;

  /** A lower tolerance is near the rounding, and needs all that a full solve can do. */
  private static final double LEAST_TOLERANCE = 1e-13;

  final PathIteration iteration;
  private final SolveContext context;
  private final OpenOperator open;
  private final PathCertifier certifier;

  /**
   * The proposals of the last round, and the problems and certificates of those that are proved.
   */
  private List<Proposal> proposals = List.of();

  private List<Problem> problems = List.of();
  private List<Certificate> proofs = List.of();
  private int taken;

  /** True if the solver has proposed anything. */
  boolean hasMoved;

  PathDriver(PathIteration iteration, SolveContext context) {
    this.iteration = iteration;
    this.context = context;
    this.open = context.open;
    this.certifier = new PathCertifier(context.problem(), open.columns);
  }

  /** Returns true if the settings ask for nothing but a proved answer to a suitable problem. */
  static boolean suits(Problem problem, Settings settings) {
    return settings.stop().equals(StoppingRule.certified())
        && settings.maxIterations() >= FEWEST_STEPS
        && settings.tolerance().orElse(1) >= LEAST_TOLERANCE
        && PathCertifier.suits(problem);
  }

  /** Returns true if the next problem lies on this path. */
  boolean continuesWith(SolverProvider next, Problem problem) {
    return context.provider.equals(next)
        && suits(problem, context.settings)
        && problem.differsOnlyInPenalty(context.problem());
  }

  /**
   * Returns the optimum of the first of the problems, or null if the solver finds none. The
   * solution shares the solver's arrays until the next call.
   */
  @Nullable Solution solve(List<Problem> ahead) {
    Problem problem = ahead.get(0);
    try {
      for (int attempt = 0; taken == proofs.size(); attempt++) {
        if (attempt == MOST_ATTEMPTS || !advance(ahead)) {
          return null;
        }
      }
      Certificate proof = proofs.get(taken);
      Proposal proposal = proposals.get(taken);
      if (!problems.get(taken++).equals(problem)) {
        return null;
      }
      open.meter.iterations += proposal.steps();
      Solution solution = new Driver(context).graded(problem, proposal.x(), proof);
      Consumer<Progress> listener = context.settings.listener;
      if (listener != null) {
        // A listener hears only of the end of a fit.
        context.latest = proof;
        context.best = proof;
        listener.accept(new Monitor(context, proposal::x, solution::y));
      }
      return solution;
    } catch (CancellationException | GuardedProducts.NotFinite cut) {
      return null;
    }
  }

  private boolean advance(List<Problem> ahead) {
    // A time limit applies to each problem, so they cannot share their work.
    int most = context.settings.timeLimit().isPresent() ? 1 : ahead.size();
    int count = 1;
    while (count < Math.min(most, PathIteration.MOST_PROPOSALS)
        && continuesWith(context.provider, ahead.get(count))) {
      count++;
    }
    problems = ahead.subList(0, count);
    problems.forEach(problem -> SpotChecks.run(problem, open.products.products, open.execution));
    proposals = iteration.propose(problems, proofs.size());
    proofs =
        proposals.isEmpty()
            ? List.of()
            : certifier.prove(problems, proposals, context.certificateTolerance());
    taken = 0;
    hasMoved |= !proposals.isEmpty();
    return !proposals.isEmpty();
  }
}
