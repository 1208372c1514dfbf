package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.input.Message;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The flags that choose the model and set its parameters. */
record ModelFlags(Arguments given) {

  static final Flag<String> MODEL =
      Flag.text(
          "model",
          "NAME",
          "bp, bpdn, lasso, envelope, l1l1 or ball. By default the parameters choose: none means"
              + " bp, epsilon bpdn, lambda lasso, both envelope, tau ball.");
  static final Flag<Double> EPSILON =
      Flag.number("epsilon", "E", "The misfit |b - Ax| that is allowed.");
  static final Flag<Double> LAMBDA = Flag.number("lambda", "L", "The factor of the l1 norm.");
  static final Flag<Double> LAMBDA_RATIO =
      Flag.number(
          "lambda-ratio",
          "R",
          "Lambda as a share of the least one that makes x, or Kx, zero. Try 0.1.");
  static final Flag<Double> ALPHA =
      Flag.number(
          "alpha", "A", "Lambda divided by the number of rows, as in scikit-learn and glmnet.");
  static final Flag<Double> TAU = Flag.number("tau", "T", "A bound on the l1 norm.");

  static final List<Flag<?>> ALL = List.of(MODEL, EPSILON, LAMBDA, LAMBDA_RATIO, ALPHA, TAU);

  /** Returns the model, after refusing parameters that are missing, spare or out of range. */
  Model model() {
    given.refuseNegative(LAMBDA, LAMBDA_RATIO, ALPHA, EPSILON, TAU);
    given.refuseSeveral("set lambda", LAMBDA, LAMBDA_RATIO, ALPHA);
    for (Flag<?> other : given.given(LAMBDA, LAMBDA_RATIO, ALPHA, EPSILON)) {
      check(!given.has(TAU), "No model takes %s together with %s. Keep one.", TAU, other);
    }
    boolean knowsNoise = NoiseFlags.isGiven(given);
    List<Model> models =
        Stream.of(Model.values()).filter(model -> model != Model.COMPOSITE).toList();
    Model model = given.has(MODEL) ? given.choice(MODEL, models) : implied(knowsNoise);
    if (hasLambda() || !knowsNoise || model == Model.L1L1) {
      List<Flag<?>> lambdas = given.given(LAMBDA, LAMBDA_RATIO, ALPHA);
      Object flag =
          lambdas.isEmpty()
              ? Message.of("%s, %s or %s", LAMBDA, LAMBDA_RATIO, ALPHA)
              : lambdas.get(0);
      agree(model, model.hasLambda(), hasLambda(), flag, "lasso, envelope or l1l1");
    }
    if (given.has(EPSILON) || !knowsNoise) {
      agree(model, model.hasEpsilon(), given.has(EPSILON), EPSILON, "bpdn or envelope");
    }
    agree(model, model.hasTau(), given.has(TAU), TAU, "ball");
    return model;
  }

  /** A ridge term with no other parameter means ridge regression, whose lambda is 0. */
  private boolean hasLambda() {
    return given.any(LAMBDA, LAMBDA_RATIO, ALPHA)
        || (given.has(PenaltyFlags.RIDGE)
            && given.given(ALL).isEmpty()
            && !NoiseFlags.isGiven(given));
  }

  /** Returns true if the model has a parameter that no flag gives. */
  boolean leavesOpen(Model model) {
    return (model.hasEpsilon() && !given.has(EPSILON)) || leavesLambdaOpen(model);
  }

  boolean leavesLambdaOpen(Model model) {
    return model.hasLambda() && !hasLambda();
  }

  private Model implied(boolean knowsNoise) {
    if (given.has(TAU)) {
      return Model.BALL;
    } else if (hasLambda()) {
      return given.has(EPSILON) ? Model.ENVELOPE : Model.LASSO;
    }
    return given.has(EPSILON) || knowsNoise ? Model.BPDN : Model.BP;
  }

  private static void agree(Model model, boolean has, boolean given, Object flag, String takers) {
    check(given || !has, "The model %s needs %s.", model, flag);
    check(has || !given, "The model %s takes no %s. Drop it, or choose %s.", model, flag, takers);
  }

  /** Sets the parameters. Lambda comes last, since its largest value depends on all the rest. */
  Problem applyTo(
      Problem bare,
      Model model,
      int rows,
      @Nullable Calibration noise,
      ToDoubleFunction<Problem> lambdaMax) {
    Problem problem =
        noise != null && model.hasEpsilon() && !given.has(EPSILON)
            ? bare.withEpsilon(noise.epsilon())
            : given.change(bare, EPSILON, Problem::withEpsilon);
    if (given.has(ALPHA)) {
      return problem.withLambda(given.require(ALPHA) * rows);
    } else if (given.has(LAMBDA_RATIO)) {
      return problem.withLambda(given.require(LAMBDA_RATIO) * lambdaMax.applyAsDouble(problem));
    } else if (hasLambda()) {
      return problem.withLambda(given.get(LAMBDA, 0.0));
    } else if (noise != null && model.hasLambda()) {
      return problem.withLambda(noise.lambda());
    }
    return given.change(problem, TAU, Problem::withTau);
  }
}
