package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.law.Trial.SETTINGS;
import static dev.ell1.testkit.internal.law.Violation.require;

import dev.ell1.Settings;
import dev.ell1.input.BadInputException;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Option;
import dev.ell1.stop.StoppingRule;
import dev.ell1.testkit.internal.linear.CountingOperator;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Storage;
import dev.ell1.testkit.planted.Trait;
import java.util.HashSet;
import java.util.Set;

/** The laws that tie what a solver takes to what it declares. */
public final class Declarations {
  public static final Settings PUBLISHED = SETTINGS.withStop(StoppingRule.published());

  private Declarations() {}

  /**
   * A model must be taken in its plain form, and a feature in some model. It may be under the
   * published stop alone, and for one kind of operator alone.
   */
  public static void takesWhatItDeclares(Trial trial) {
    if (trial.isComposite()) {
      trial.offer(trial.problem, SETTINGS);
      return;
    }
    Recipe recipe = trial.planted.recipe();
    Set<Feature> features = Feature.of(trial.problem);
    Set<Model> models =
        features.isEmpty() ? Set.of(trial.problem.model()) : trial.capabilities().models();
    for (Model model : models.stream().filter(each -> each != Model.COMPOSITE).toList()) {
      for (int k = 0; k < 2 * Storage.values().length; k++) {
        Recipe sibling = recipe.with(Trait.MODEL, model).with(Trait.ORTHONORMAL, k % 2 == 0);
        sibling =
            sibling
                .with(Trait.STORAGE, Trait.STORAGE.values().get(k / 2))
                .withSeed(recipe.seed() + k);
        Problem problem = Trial.problemOf(sibling);
        boolean taken =
            trial.solver.serves(problem) || trial.solver.objection(problem, PUBLISHED).isEmpty();
        if (taken && Feature.of(problem).containsAll(features)) {
          return;
        }
      }
    }
    throw new Violation(
        "It declares %s, but takes no such problem: %s."
            .formatted(
                features.isEmpty() ? models : features,
                trial.solver.objection(trial.problem, SETTINGS).orElse("it objects")));
  }

  public static void refusesTheRest(Trial trial) {
    Capabilities declared = trial.capabilities();
    boolean otherTerms =
        trial.isComposite()
            && declared.composite().filter(kinds -> kinds.includes(trial.problem)).isEmpty();
    if (otherTerms
        || !declared.models().contains(trial.problem.model())
        || !declared.features().containsAll(Feature.of(trial.problem))
        || !declared.need().isMetBy(trial.problem)) {
      requireRefusal(trial, SETTINGS, "A problem outside its capabilities");
    }
    if (declared.publishedTolerance().isEmpty()) {
      requireRefusal(trial, PUBLISHED, "A published stop that it does not have");
    }
    requireRefusal(trial, SETTINGS.withOption("no such option", 1), "An unknown option");
    Set<String> names = new HashSet<>();
    for (Option<?> option : trial.solver.provider().options()) {
      require(names.add(option.name()), "Two of its options are named %s.", option.name());
      requireRefusal(trial, SETTINGS.withOption(option.name(), "NaN"), option.name() + " = NaN");
    }
  }

  private static void requireRefusal(Trial trial, Settings settings, String what) {
    CountingOperator watched = new CountingOperator(trial.planted.matrix());
    try {
      trial.solver.solve(trial.on(watched), settings.withMaxIterations(1));
    } catch (BadInputException refused) {
      require(watched.products() == 0, "%s was refused only after some products.", what);
      return;
    }
    throw new Violation(what + " was not refused.");
  }
}
