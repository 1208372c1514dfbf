package dev.ell1;

import dev.ell1.certificate.Certificate;
import dev.ell1.certificate.internal.Stack;
import dev.ell1.input.Message;
import dev.ell1.input.Parameter;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Promise;
import dev.ell1.spi.SolverProvider;
import java.util.Locale;
import java.util.stream.IntStream;

/** The sentences that say why a solve ended as it did, and what to try next. */
final class Advice {
  /** An error above this proves too little for a looser tolerance to be worth suggesting. */
  private static final double USEFUL = 1e-2;

  private static final Parameter ITERATIONS =
      new Parameter("max-iterations", "Settings.withMaxIterations");
  private static final Parameter TIME = new Parameter("time-limit", "Settings.withTimeLimit");
  private static final Parameter TOLERANCE = new Parameter("tol", "Settings.withTolerance");
  private static final Parameter START = new Parameter("start", "Settings.withStart");
  private static final Parameter EPSILON = new Parameter("epsilon", "Problem.withEpsilon");
  private static final Parameter LAMBDA = new Parameter("lambda", "Problem.withLambda");
  private static final Parameter RATIO =
      new Parameter("lambda-ratio", "lambda over Solvers.lambdaMax");
  private static final Parameter RIDGE = new Parameter("ridge", "ElasticNet");

  static final Message PARTLY_SEPARATED =
      Message.of(
          "Some unpenalised entries of x separate a part of the rows, as when one level of a category has"
              + " a single class or only counts of 0. The loss is proved, but those entries would grow for"
              + " ever, so their values mean nothing. Penalise them, or merge the level with another.");

  private Advice() {}

  /** Returns the message of a solution, which is empty if there is nothing to say. */
  static Message on(
      Status status, SolverProvider solver, Problem problem, double[] x, Certificate certificate) {
    return switch (status) {
      case OPTIMAL -> whyZero(problem, x);
      case STATIONARY, STOPPED, CANCELLED -> Message.NONE;
      case ITERATION_LIMIT ->
          Message.of(
              "The iteration limit came first. Raise it (%s), or try %s",
              ITERATIONS, remedies(problem, certificate));
      case TIME_LIMIT ->
          Message.of(
              "The time limit came first. Raise it (%s), or try %s",
              TIME, remedies(problem, certificate));
      case STALLED ->
          !solver.capabilities().promises().contains(Promise.OPTIMUM)
              ? Message.of(
                  "The solver %s promises no optimum, and has ended by its own rule. For a proof, solve with auto from this x (%s).",
                  solver.name(), START)
              : Message.of(
                  "The solver can get no closer: either rounding hides what is left to gain or to prove, or the"
                      + " problem is too ill-conditioned for it. Try %s",
                  remedies(problem, certificate));
      case NUMERICAL_FAILURE ->
          Message.of(
              "A product or a step gave NaN or an infinity. Check the operator, or bring A and b nearer to 1 in size.");
      case INFEASIBLE ->
          Message.of(
              "No x fits, and y is the proof. If b has noise, use bpdn with an epsilon near the norm of the noise, or the lasso.");
      case NO_OPTIMUM ->
          Message.of(
              "There is no optimum: the loss keeps falling as the unpenalised entries of x grow, as it does if they"
                  + " separate the classes or if all counts are 0. Penalise those entries (%s, %s), or bound them.",
              LAMBDA, RIDGE);
    };
  }

  private static Message remedies(Problem problem, Certificate certificate) {
    double error = certificate.error();
    String met =
        error > 0 && error < USEFUL
            ? String.format(
                Locale.ROOT, " 1e%.0f would have been met", Math.ceil(Math.log10(error)))
            : "";
    // Centring is for the columns of a table. It would change a transform or a scanner's matrix.
    boolean isTable = problem.operator().hasColumns() && Stack.of(problem) == null;
    Message usual =
        Message.of(
            "a looser tolerance (%s%s)%s.",
            TOLERANCE, met, isTable ? "; or centred columns and a centred b, in like units" : "");
    if (!problem.fidelity().isConstraint()) {
      return usual;
    }
    String looser = problem.epsilon() > 0 ? "a larger epsilon," : "bpdn with an epsilon";
    return Message.of("%s near the norm of the noise in b (%s); %s", looser, EPSILON, usual);
  }

  private static Message whyZero(Problem problem, double[] x) {
    int width = problem.operator().domain().width();
    int free = problem.penalty().freeCount();
    if (free == problem.operator().columnCount()
        || IntStream.range(0, x.length)
            .anyMatch(k -> x[k] != 0 && !problem.penalty().isFree(k / width))) {
      return Message.NONE;
    }
    String zero = free == 0 ? "x = 0" : "Every penalised entry of x is 0";
    if (problem.hasLambda() && problem.lambda() > 0 && !problem.fidelity().isConstraint()) {
      return Message.of(
          "%s, because lambda is at least lambda max. A smaller lambda (%s below 1) lets entries in.",
          zero, RATIO);
    }
    return problem.epsilon() > 0
        ? Message.of("%s, because that already fits b to within epsilon.", zero)
        : Message.NONE;
  }
}
