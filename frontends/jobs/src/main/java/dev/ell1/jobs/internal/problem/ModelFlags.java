package dev.ell1.jobs.internal.problem;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.Settings;
import dev.ell1.jobs.internal.arguments.Arguments;
import dev.ell1.jobs.internal.arguments.Flag;
import dev.ell1.jobs.internal.arguments.Host;
import dev.ell1.operators.noise.Calibration;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flags that choose the model and set its parameters. */
final class ModelFlags {
  private static final String LAMBDA_FLAGS = "--lambda, --lambda-ratio or --alpha";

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
          "lambda-ratio", "R", "Lambda as a share of the least one that makes x zero. Try 0.1.");
  static final Flag<Double> ALPHA =
      Flag.number(
          "alpha", "A", "Lambda divided by the number of rows, as in scikit-learn and glmnet.");
  static final Flag<Double> TAU = Flag.number("tau", "T", "A bound on the l1 norm.");

  static final List<Flag<?>> ALL = List.of(MODEL, EPSILON, LAMBDA, LAMBDA_RATIO, ALPHA, TAU);

  private final @Nullable String name;
  private final @Nullable Double epsilon;
  private final @Nullable Double lambda;
  private final @Nullable Double ratio;
  private final @Nullable Double alpha;
  private final @Nullable Double tau;

  ModelFlags(Arguments given) {
    name = given.get(MODEL, "").equalsIgnoreCase("composite") ? null : given.get(MODEL);
    epsilon = given.get(EPSILON);
    // A ridge term with no other parameter means ridge regression.
    List<Flag<?>> others =
        given.given(
            LAMBDA, LAMBDA_RATIO, ALPHA, EPSILON, TAU, NoiseFlags.SIGMA, NoiseFlags.SIGNAL_SIGMA);
    boolean ridgeAlone = given.has(PenaltyFlags.RIDGE) && others.isEmpty() && name == null;
    lambda = ridgeAlone ? Double.valueOf(0) : given.get(LAMBDA);
    ratio = given.get(LAMBDA_RATIO);
    alpha = given.get(ALPHA);
    tau = given.get(TAU);
  }

  /** Returns the model, after refusing parameters that are missing, spare or out of range. */
  Model model(boolean knowsNoise) {
    List<String> lambdas = new ArrayList<>();
    note("--lambda", lambda, lambdas);
    note("--lambda-ratio", ratio, lambdas);
    note("--alpha", alpha, lambdas);
    check(lambdas.size() < 2, "%s each set lambda. Keep one.", String.join(" and ", lambdas));
    List<String> others = new ArrayList<>(lambdas);
    note("--epsilon", epsilon, others);
    note("--tau", tau, new ArrayList<>());
    check(
        tau == null || others.isEmpty(),
        "No model takes --tau together with %s. Keep one.",
        String.join(" and ", others));
    boolean hasLambda = !lambdas.isEmpty();
    Model model = name == null ? implied(hasLambda, knowsNoise) : Model.named(name);
    String flag = hasLambda ? lambdas.get(0) : LAMBDA_FLAGS;
    if (hasLambda || !knowsNoise || model == Model.L1L1) {
      agree(model, model.hasLambda(), hasLambda, flag, "lasso, envelope or l1l1");
    }
    if (epsilon != null || !knowsNoise) {
      agree(model, model.hasEpsilon(), epsilon != null, "--epsilon", "bpdn or envelope");
    }
    agree(model, model.hasTau(), tau != null, "--tau", "ball");
    return model;
  }

  /** Returns true if the model has a parameter that no flag gives. */
  boolean leavesOpen(Model model) {
    return (model.hasEpsilon() && epsilon == null) || leavesLambdaOpen(model);
  }

  boolean leavesLambdaOpen(Model model) {
    return model.hasLambda() && lambda == null && ratio == null && alpha == null;
  }

  private Model implied(boolean hasLambda, boolean knowsNoise) {
    if (tau != null) {
      return Model.BALL;
    } else if (hasLambda) {
      return epsilon == null ? Model.LASSO : Model.ENVELOPE;
    }
    return epsilon == null && !knowsNoise ? Model.BP : Model.BPDN;
  }

  private static void note(String flag, @Nullable Double value, List<String> given) {
    if (value != null) {
      check(
          value >= 0 && Double.isFinite(value),
          "%s is %s; it must be a finite number, 0 or more.",
          flag,
          value);
      given.add(flag);
    }
  }

  private static void agree(Model model, boolean has, boolean given, String flag, String takers) {
    check(given || !has, "The model %s needs %s.", model, flag);
    check(has || !given, "The model %s takes no %s. Drop it, or choose %s.", model, flag, takers);
  }

  /** Sets the parameters. Lambda comes last, since its largest value depends on all the rest. */
  Problem applyTo(
      Problem bare,
      Model model,
      int rows,
      @Nullable Calibration noise,
      Host host,
      Settings settings) {
    Problem problem = bare;
    if (epsilon != null) {
      problem = problem.withEpsilon(epsilon);
    } else if (noise != null && model.hasEpsilon()) {
      problem = problem.withEpsilon(noise.epsilon());
    }
    if (tau != null) {
      return problem.withTau(tau);
    } else if (lambda != null) {
      return problem.withLambda(lambda);
    } else if (alpha != null) {
      return problem.withLambda(alpha * rows);
    } else if (ratio != null) {
      return problem.withLambda(ratio * host.solvers().lambdaMax(problem, settings));
    } else if (noise != null && model.hasLambda()) {
      return problem.withLambda(noise.lambda());
    }
    return problem;
  }
}
