package dev.ell1.testkit;

import static dev.ell1.spi.Promise.OPTIMUM;
import static dev.ell1.testkit.internal.law.LawCheck.on;
import static dev.ell1.testkit.internal.law.ProblemSampler.ILL_CONDITIONED;
import static dev.ell1.testkit.internal.law.ProblemSampler.WELL_CONDITIONED;

import dev.ell1.Series;
import dev.ell1.input.BadInputException;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Promise;
import dev.ell1.testkit.internal.law.Accounting;
import dev.ell1.testkit.internal.law.Allocation;
import dev.ell1.testkit.internal.law.Conduct;
import dev.ell1.testkit.internal.law.Declarations;
import dev.ell1.testkit.internal.law.HardCases;
import dev.ell1.testkit.internal.law.LawCheck;
import dev.ell1.testkit.internal.law.Optimality;
import dev.ell1.testkit.internal.law.ProblemSampler;
import dev.ell1.testkit.internal.law.Promises;
import dev.ell1.testkit.internal.law.RandomRecovery;
import dev.ell1.testkit.internal.law.RandomSeries;
import dev.ell1.testkit.internal.law.Soundness;
import dev.ell1.testkit.internal.law.Symmetries;
import dev.ell1.testkit.planted.Edge;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * What a solver must obey. Its capabilities decide which laws apply, and on which problems. Later
 * releases may add constants.
 */
public enum Law {
  /** A solver cannot pass by objecting to everything, nor declare what it never takes. */
  DECLARATION(
      "It takes plain problems of each model and feature that it declares.",
      on(ProblemSampler.DECLARED, 12, Declarations::takesWhatItDeclares).withoutShrinking()),
  /** The refusal is a {@link BadInputException}, and comes before any product. */
  REFUSAL(
      "Whatever it does not declare is refused before any work.",
      on(ProblemSampler.EVERYTHING, 36, Declarations::refusesTheRest)),
  /** For a solver that promises an optimum, as are the laws down to {@link #STORAGE}. */
  FIXED_POINT(
      "The answer solves x = prox(x + t A'y) and its twin for the residual.",
      on(WELL_CONDITIONED, 24, Optimality::isFixedPoint).given(OPTIMUM)),
  /** With default settings, on well-conditioned problems in any units. */
  PLANTED_OPTIMUM(
      "It reaches a planted optimum within the default budget.",
      on(WELL_CONDITIONED, 48, Optimality::reachesOptimum).given(OPTIMUM)),
  /** Each {@link Edge} but a tie, in each model. */
  DEGENERATE(
      "So it does with zero, constant or repeated columns, repeated rows or x = 0.",
      on(ProblemSampler.DEGENERATE, 36, Optimality::reachesOptimum).given(OPTIMUM)),
  /** From 1e-3 to 1e-10. */
  TOLERANCE(
      "A tighter tolerance is met too, and gives no worse an answer.",
      on(WELL_CONDITIONED, 12, Optimality::tightens).given(OPTIMUM)),
  /** Every iterate stays as near to the optimum as the tolerance pins x. */
  STATIONARY(
      "Started at an optimal x and y, it stays there.",
      on(WELL_CONDITIONED, 24, Optimality::staysAtOptimum).given(OPTIMUM)),
  /** From a random x, y or both, and from the solve before in a {@link Series}. */
  WARM_START(
      "It reaches the optimum from any start, and after a related problem.",
      on(WELL_CONDITIONED, 12, Optimality::convergesFromElsewhere).given(OPTIMUM)),
  /** On a problem whose optimum is not planted, where the model allows one. */
  AGREEMENT(
      "It agrees on the objective with every other solver that serves the problem.",
      on(WELL_CONDITIONED, 6, Optimality::agreesWithPeers).given(OPTIMUM)),
  /** By factors from 1e-8 to 1e8. */
  SCALING(
      "Changing the units of A and b changes only the units of x.",
      on(ProblemSampler.UNSCALED, 12, Symmetries::underScaling).onSixModelsOnly().given(OPTIMUM)),
  /** The weights move with their columns. */
  PERMUTATION(
      "Reordering rows and columns only reorders x.",
      on(WELL_CONDITIONED, 12, Symmetries::underPermutation).onSixModelsOnly().given(OPTIMUM)),
  /** Columns keep their signs if x is nonnegative. */
  PHASES(
      "Turning the signs or phases of rows and columns only turns those of x.",
      on(WELL_CONDITIONED, 12, Symmetries::underPhases).onSixModelsOnly().given(OPTIMUM)),
  /** Among the forms that the solver takes. */
  STORAGE(
      "Dense, sparse and matrix-free forms of A give one answer.",
      on(WELL_CONDITIONED, 6, Symmetries::underStorage).given(OPTIMUM)),
  /** For a solver that promises no optimum and is no heuristic. The answer must be feasible too. */
  FEASIBILITY(
      "Promising only a feasible point, it reaches one.",
      on(WELL_CONDITIONED, 48, Promises::becomesFeasible)
          .onSixModelsOnly()
          .when(capabilities -> !capabilities.promises().contains(OPTIMUM))
          .when(Law::isNoHeuristic)),
  /** For {@link Promise#MONOTONE}. */
  MONOTONE(
      "The objective never rises.",
      on(ILL_CONDITIONED, 24, Promises::descends).given(Promise.MONOTONE)),
  /** For {@link Promise#RATE_1_OVER_K} and {@link Promise#RATE_1_OVER_K_SQUARED}. */
  RATE(
      "The promised rate, 1/k or 1/k^2, holds at every step.",
      on(ILL_CONDITIONED, 24, Promises::keepsItsRate)
          .onSixModelsOnly()
          .when(Promises::includeARate)),
  /** For {@link Promise#DETECTS_INFEASIBILITY}. */
  INFEASIBILITY(
      "An inconsistent problem ends as infeasible, with a true proof.",
      on(WELL_CONDITIONED, 12, Promises::provesInfeasibility)
          .onSixModelsOnly()
          .given(Promise.DETECTS_INFEASIBILITY)
          .when(Promises::allowInconsistency)),
  /** For a solver that has one. Such a rule proves nothing, so no accuracy is demanded. */
  PUBLISHED_STOP(
      "The published stopping rule is met, and the true gap reported.",
      on(ProblemSampler.UNSCALED, 12, Promises::meetsPublishedRule)
          .onSixModelsOnly()
          .when(capabilities -> capabilities.publishedTolerance().isPresent())
          .when(Law::isNoHeuristic)),
  /** Also when a limit ends the solve. */
  HONESTY(
      "Iterates are admissible, and the status, figures and counts are true.",
      on(WELL_CONDITIONED, 24, Conduct::reportsTheTruth)),
  /** The time runs out inside a product. */
  LIMITS(
      "Limits on iterations and time are obeyed.", on(WELL_CONDITIONED, 6, Conduct::obeysLimits)),
  /** The interrupt arrives inside a product. */
  INTERRUPTION(
      "An interrupt ends the solve at once, and its flag stays set.",
      on(WELL_CONDITIONED, 12, Conduct::obeysInterruption)),
  /** The NaN arrives in mid-solve. */
  BREAKDOWN(
      "An operator that gives NaN ends the solve at a finite point.",
      on(WELL_CONDITIONED, 12, Conduct::survivesBreakdown)),
  /** Among them the arrays that are lent without a copy: Aᴴb and dense columns. */
  INPUTS(
      "Inputs are left as they were, and what is opened is closed.",
      on(WELL_CONDITIONED, 12, Conduct::leavesInputsAlone)),
  /** With another solve in between. */
  REPEATABILITY("The same input gives the same bits.", on(WELL_CONDITIONED, 12, Conduct::repeats)),
  /** One solve is held inside a product while another runs. */
  THREADS(
      "Two solves at once do not disturb each other.",
      on(WELL_CONDITIONED, 12, Conduct::sharesNothingBetweenThreads)),
  /** For {@link Promise#NO_ALLOCATION}. The first step may still set things up. */
  ALLOCATION(
      "A step allocates nothing.",
      on(WELL_CONDITIONED, 12, Allocation::isAbsent)
          .given(Promise.NO_ALLOCATION)
          .when(capabilities -> Allocation.isMeasurable())
          .withoutShrinking()),

  /** By an oracle in exact arithmetic. The solver need not converge. */
  SOUNDNESS(
      "No status and no bound is false, however the problem is disguised.",
      on(ProblemSampler.DISGUISED, 24, Soundness::holdsUnderDisguise).onSixModelsOnly()),

  /** For a solver that declares itself a heuristic. The returned answer is what counts. */
  RECOVERY(
      "As a heuristic, it recovers a sparse x from Gaussian measurements.",
      on(ProblemSampler.VERY_SPARSE, 12, RandomRecovery::recovers)
          .onSixModelsOnly()
          .when(Predicate.not(Law::isNoHeuristic))
          .withoutShrinking()),

  /** For a solver that promises an optimum, as are the laws down to {@link #OPTIONS}. */
  SIZE(
      "It nears the optimum with hundreds of nonzeros, or over 1,000 columns.",
      on(ProblemSampler.LARGE, 6, HardCases::copesWithSize).given(OPTIMUM).withoutShrinking()),

  /** A solver that is slow there passes; one that stops getting nearer does not. */
  CORRELATION(
      "It nears the optimum when the columns are strongly correlated.",
      on(ProblemSampler.CORRELATED, 18, HardCases::copesWithConditioning).given(OPTIMUM)),

  /** Over up to six decades. */
  COLUMN_NORMS(
      "It nears the optimum when the columns have very different norms.",
      on(ProblemSampler.UNEVEN_COLUMNS, 24, HardCases::copesWithConditioning).given(OPTIMUM)),

  /** On 2, 3, 4 or 7 threads. {@link #SIZE} does the same on large problems. */
  PARALLELISM(
      "It nears the optimum on threads whose number divides no size.",
      on(ProblemSampler.PRIME, 12, HardCases::copesWithThreads).given(OPTIMUM)),

  /** With each choice of each option, and with each number somewhat above and below its default. */
  OPTIONS(
      "It nears the optimum with any one option off its default.",
      on(ProblemSampler.UNSCALED, 12, HardCases::copesWithOptions).given(OPTIMUM)),

  /** A read is proved by changing a lent column and seeing the step change. */
  COUNTING(
      "Work on fetched columns is counted.",
      on(ILL_CONDITIONED, 12, Accounting::countsItsColumns).onSixModelsOnly()),

  /** A step may do the work of a hundred products between two polls. */
  POLLING(
      "A long step polls for cancellation.",
      on(ProblemSampler.CORRELATED, 6, Accounting::pollsInLongSteps).withoutShrinking()),
  /** Whatever two things it takes together are drawn together, in up to some 200 problems. */
  PAIRS(
      "It nears the optimum with every pair of its models, terms and features.",
      on(ProblemSampler.PAIRS, 1000, HardCases::copesWithCombination).given(OPTIMUM)),
  /** Each {@link dev.ell1.testkit.planted.Extreme} of each loss. */
  EXTREMES(
      "It nears the optimum at the far ends of each loss's range.",
      on(ProblemSampler.EXTREMES, 1000, HardCases::copesWithCombination).given(OPTIMUM)),
  /** A, b, the parameters, the weights, the terms and the model change, one at a time. */
  SERIES(
      "Through any changes in a series, it gives the answers of fresh solves.",
      on(ProblemSampler.ASPECTS, 1000, RandomSeries::agreesWithFreshSolves).given(OPTIMUM));

  private final String statement;

  @SuppressWarnings("ImmutableEnumChecker") // Its functions hold no state.
  final LawCheck check;

  Law(String statement, LawCheck check) {
    this.statement = statement;
    this.check = check;
  }

  private static boolean isNoHeuristic(Capabilities capabilities) {
    return capabilities.heuristicFor().isEmpty();
  }

  /** Returns the law with the given name, such as {@code fixed-point}. */
  public static Law named(String name) {
    for (Law law : values()) {
      if (law.toString().equalsIgnoreCase(name)) {
        return law;
      }
    }
    throw new BadInputException(
        "There is no law '" + name + "'. The laws are " + Arrays.toString(values()) + ".");
  }

  /** Returns the law in one sentence. */
  public String statement() {
    return statement;
  }

  /** Returns the name that reports use, such as {@code fixed-point}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
