package dev.ell1.bench.internal.suite;

import dev.ell1.problem.Problem;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Named problems, each made when it is needed.
 *
 * @param tolerance the one at which a problem counts as solved, unless the caller sets another
 */
public record Suite(String name, double tolerance, Map<String, Supplier<Problem>> problems) {
  /** The names of the generated suites. */
  public static final List<String> GENERATED =
      List.of("sensing", "regression", "ill-conditioned", "imaging");

  public static final double TOLERANCE = 1e-6;

  /** A picture looks no better beyond this gap. */
  private static final double IMAGING_TOLERANCE = 1e-4;

  /** Returns one of the {@link #GENERATED} suites. */
  public static Suite generated(String name, long seed) {
    GeneratedProblems problems = new GeneratedProblems(seed);
    switch (name) {
      case "sensing" -> problems.addSensing();
      case "regression" -> problems.addRegression();
      case "ill-conditioned" -> problems.addIllConditioned();
      case "imaging" -> problems.addImaging();
      default -> throw new IllegalArgumentException(name);
    }
    return new Suite(name, name.equals("imaging") ? IMAGING_TOLERANCE : TOLERANCE, problems.all);
  }
}
