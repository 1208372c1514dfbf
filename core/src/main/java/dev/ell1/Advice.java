package dev.ell1;

import dev.ell1.certificate.Certificate;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Promise;
import dev.ell1.spi.SolverProvider;
import java.util.Locale;

/** The sentences that say why a solve ended as it did, and what to try next. */
final class Advice {
  /** An error above this proves too little for a looser tolerance to be worth suggesting. */
  private static final double USEFUL = 1e-2;

  static final String PARTLY_SEPARATED =
      "Some unpenalised entries of x separate a part of the rows, as when one level of a category has"
          + " a single class or only counts of 0. The loss is proved, but those entries would grow for"
          + " ever, so their values mean nothing. Penalise them, or merge the level with another.";

  private Advice() {}

  /** Returns the message of a solution, which is empty if there is nothing to say. */
  static String on(
      Status status, SolverProvider solver, Problem problem, double[] x, Certificate certificate) {
    return switch (status) {
      case OPTIMAL -> whyZero(problem, x);
      case STOPPED, CANCELLED -> "";
      case ITERATION_LIMIT ->
          "The iteration limit came first. Raise it (--max-iterations), or try"
              + remedies(problem, certificate);
      case TIME_LIMIT ->
          "The time limit came first. Raise it (--time-limit), or try"
              + remedies(problem, certificate);
      case STALLED ->
          !solver.capabilities().promises().contains(Promise.OPTIMUM)
              ? "The solver "
                  + solver.name()
                  + " promises no optimum, and has ended by its own rule. For a proof, solve with auto from this x (--start)."
              : "The solver can get no closer: either rounding hides what is left to gain or to prove, or the"
                  + " problem is too ill-conditioned for it. Try"
                  + remedies(problem, certificate);
      case NUMERICAL_FAILURE ->
          "A product or a step gave NaN or an infinity. Check the operator, or bring A and b nearer"
              + " to 1 in size.";
      case INFEASIBLE ->
          "No x fits, and y is the proof. If b has noise, use bpdn with an epsilon near the norm of"
              + " the noise, or the lasso.";
      case NO_OPTIMUM ->
          "There is no optimum: the loss keeps falling as the unpenalised entries of x grow, as it"
              + " does if they separate the classes or if all counts are 0. Penalise those entries"
              + " (--lambda, --ridge), or bound them.";
    };
  }

  private static String remedies(Problem problem, Certificate certificate) {
    StringBuilder text = new StringBuilder();
    if (problem.fidelity().isConstraint()) {
      text.append(problem.epsilon() > 0 ? " a larger epsilon," : " bpdn with an epsilon");
      text.append(" near the norm of the noise in b (--epsilon);");
    }
    text.append(" a looser tolerance (--tol");
    if (certificate.error() > 0 && certificate.error() < USEFUL) {
      double reached = Math.ceil(Math.log10(certificate.error()));
      text.append(String.format(Locale.ROOT, " 1e%.0f would have been met", reached));
    }
    return text.append("); or centred columns and a centred b, in like units.").toString();
  }

  private static String whyZero(Problem problem, double[] x) {
    int width = problem.operator().domain().width();
    int free = problem.penalty().freeCount();
    if (free == problem.operator().columnCount()) {
      return "";
    }
    for (int k = 0; k < x.length; k++) {
      if (x[k] != 0 && !problem.penalty().isFree(k / width)) {
        return "";
      }
    }
    String zero = free == 0 ? "x = 0" : "Every penalised entry of x is 0";
    if (problem.hasLambda() && problem.lambda() > 0 && !problem.fidelity().isConstraint()) {
      return zero
          + ", because lambda is at least lambda max. A smaller lambda (--lambda-ratio below 1)"
          + " lets entries in.";
    }
    boolean loose = problem.epsilon() > 0;
    return loose ? zero + ", because that already fits b to within epsilon." : "";
  }
}
