package dev.ell1.testkit.internal.law;

import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Capabilities;
import dev.ell1.testkit.internal.draw.Draw;
import dev.ell1.testkit.planted.AnalysisKind;
import dev.ell1.testkit.planted.LossKind;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The forms that a law takes in turn: the six models, and each kind of composite problem. */
public final class ProblemForms {
  private static final List<Recipe> MODELS =
      Trait.MODEL.values().stream()
          .filter(model -> model != Model.COMPOSITE)
          .map(model -> Recipe.of(model, 8, 16))
          .toList();

  private static final List<Recipe> COMPOSITE = composite();

  /** One problem of each composite form, to ask capabilities about. */
  private static final List<Problem> EXAMPLES =
      COMPOSITE.stream().map(form -> form.plant().problem()).toList();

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
    return forms.stream()
        .map(form -> Recipe.parse("rows=8 columns=16 " + form))
        .distinct()
        .toList();
  }

  /** Returns a recipe for each form that the capabilities serve, the six models first. */
  public static List<Recipe> all(Capabilities served) {
    return Stream.concat(models(served).stream(), composite(served).stream()).toList();
  }

  /** Returns a recipe for each of the six models that the capabilities serve. */
  static List<Recipe> models(Capabilities served) {
    return MODELS.stream().filter(form -> served.models().contains(form.get(Trait.MODEL))).toList();
  }

  /**
   * Returns a recipe for each composite form that the capabilities serve. A solver that serves none
   * that can be planted gets the drawn ones of its installed terms, if those have all their
   * methods.
   */
  public static List<Recipe> composite(Capabilities served) {
    List<Recipe> planted =
        IntStream.range(0, COMPOSITE.size())
            .filter(k -> served.objection(EXAMPLES.get(k)).isEmpty())
            .mapToObj(COMPOSITE::get)
            .toList();
    return !planted.isEmpty() || served.composite().isEmpty()
        ? planted
        : named(
            problem ->
                problem.penalty().isConvex()
                    && problem.fidelity().hasConjugate()
                    && served.objection(problem).isEmpty());
  }

  /** Returns a drawn recipe for each installed term whose problem passes a test. */
  static List<Recipe> named(Predicate<Problem> test) {
    Recipe plain = Recipe.of(Model.COMPOSITE, 8, 16);
    return Stream.of(Trait.NAMED_LOSS, Trait.NAMED_PENALTY)
        .flatMap(trait -> trait.values().stream().skip(1).map(name -> plain.with(trait, name)))
        .filter(recipe -> test.test(Draw.of(recipe).problem()))
        .toList();
  }
}
