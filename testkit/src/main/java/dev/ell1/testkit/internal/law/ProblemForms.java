package dev.ell1.testkit.internal.law;

import com.google.common.collect.Maps;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.term.Terms;
import dev.ell1.testkit.planted.AnalysisKind;
import dev.ell1.testkit.planted.LossKind;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The forms that a law takes in turn: the six models, and each kind of composite problem. */
public final class ProblemForms {

  /** One problem of each composite form, to ask capabilities about. */
  private static final Map<Recipe, Problem> EXAMPLES = Maps.toMap(composite(), Trial::problemOf);

  private ProblemForms() {}

  private static List<Recipe> composite() {
    List<String> forms = new ArrayList<>();
    for (LossKind loss : LossKind.values()) {
      for (String penalty : List.of("", "ridge=0.3", "group-size=3", "bounds=true")) {
        forms.add("model=composite loss=" + loss + " " + penalty);
      }
    }
    for (String model : List.of("composite", "bp", "bpdn", "ball")) {
      forms.add("model=" + model + " group-size=2");
      forms.add("model=" + model + " joint=true");
    }
    forms.add("model=l1l1 group-size=2");
    forms.add("model=composite loss=multinomial joint=true");
    forms.add("model=composite ridge=3 group-size=2");
    forms.add("model=composite ridge=3 slack=true");
    for (String model : List.of("lasso", "bp", "bpdn", "l1l1")) {
      for (AnalysisKind kind : EnumSet.complementOf(EnumSet.of(AnalysisKind.NONE))) {
        forms.add("model=" + model + " analysis=" + kind);
      }
    }
    return forms.stream().map(form -> Recipe.parse("rows=8 columns=16 " + form)).toList();
  }

  /**
   * Returns a recipe for each form that the capabilities serve, the six models first. A solver that
   * serves no composite form that can be planted gets the drawn ones of its named terms, if those
   * have all their methods.
   */
  public static List<Recipe> all(Capabilities served, Terms terms) {
    List<Recipe> composite =
        List.copyOf(Maps.filterValues(EXAMPLES, each -> served.objection(each).isEmpty()).keySet());
    if (composite.isEmpty() && served.composite().isPresent()) {
      composite =
          named(
              terms,
              problem ->
                  problem.penalty().isConvex()
                      && problem.fidelity().hasConjugate()
                      && served.objection(problem).isEmpty());
    }
    Stream<Recipe> models =
        served.models().stream()
            .filter(model -> model != Model.COMPOSITE)
            .map(model -> Recipe.of(model, 8, 16));
    return Stream.concat(models, composite.stream())
        .map(form -> Recipe.parse(form.toString(), terms))
        .toList();
  }

  /** Returns true for a form that is none of the six models. */
  static boolean isComposite(Recipe form) {
    return form.get(Trait.DRAWN) || EXAMPLES.containsKey(form);
  }

  /** Returns a drawn recipe for each named term whose problem passes a test. */
  static List<Recipe> named(Terms terms, Predicate<Problem> test) {
    Recipe plain = Recipe.parse("model=composite rows=8 columns=16", terms);
    return Stream.of(Trait.NAMED_LOSS, Trait.NAMED_PENALTY)
        .flatMap(trait -> trait.values(terms).stream().skip(1).map(name -> plain.with(trait, name)))
        .filter(recipe -> exists(recipe, test))
        .toList();
  }

  /** Returns true if a recipe's terms go together, and its problem passes a test. */
  static boolean exists(Recipe recipe, Predicate<Problem> test) {
    Problem problem;
    try {
      problem = Trial.problemOf(recipe);
    } catch (RuntimeException refusedOrBroken) {
      // A term that throws breaks its own laws, and no solver's.
      return false;
    }
    return test.test(problem);
  }
}
