package dev.ell1.testkit.planted;

import dev.ell1.problem.Model;
import java.util.Arrays;
import java.util.Set;

/**
 * Makes the traits of a new recipe agree. A trait that cannot hold gives way to a simpler value.
 */
@SuppressWarnings(
    "ArrayRecordComponent") // The choices are the recipe's own, which the rules change.
record TraitRules(Recipe recipe, int[] choices) {
  private static final Set<Model> ANALYSIS_FORMS =
      Set.of(Model.BP, Model.BPDN, Model.LASSO, Model.L1L1);

  void apply() {
    if (Arrays.stream(choices, Trait.DRAWN.position, choices.length)
        .anyMatch(choice -> choice > 0)) {
      reconcileDrawn();
      return;
    }
    reconcileTerms();
    if (recipe.isComposite()) {
      reconcileComposite();
    }
    reconcileBasics();
    reconcileDisguises();
    reconcileCompositeDisguise();
  }

  /** Terms that do not go together are refused when the problem is built. */
  private void reconcileDrawn() {
    choices[Trait.DRAWN.position] = 1;
    reset(Trait.X_DECADES, Trait.WEIGHT_EXPONENT, Trait.LAST_IN_SUPPORT);
    reset(Trait.OFFSET_DECADES, Trait.BASIS_DECADES, Trait.ROW_DECADES);
    reset(Trait.DISGUISE, Trait.DISGUISE_DECADES);
    cap(Trait.SUPPORT, Math.min(get(Trait.ROWS), get(Trait.COLUMNS)));
    if (get(Trait.EDGE) != Edge.ZERO_DATA && get(Trait.EDGE) != Edge.ZERO_ANSWER) {
      reset(Trait.EDGE);
    }
    if (get(Trait.ROWS) > get(Trait.COLUMNS)) {
      reset(Trait.ORTHONORMAL);
    } else if (get(Trait.ORTHONORMAL)) {
      reset(Trait.CONDITION, Trait.COLUMN_DECADES, Trait.A_EXPONENT, Trait.CORRELATION);
    }
  }

  private void reconcileCompositeDisguise() {
    LossKind loss = get(Trait.LOSS);
    boolean analysis = get(Trait.ANALYSIS) != AnalysisKind.NONE;
    boolean hasLoss = get(Trait.MODEL) == Model.COMPOSITE || get(Trait.MODEL) == Model.LASSO;
    boolean fits =
        switch (get(Trait.DISGUISE)) {
          case NONE -> false;
          case COLUMN_UNITS -> recipe.isComposite() && get(Trait.RIDGE) == 0;
          case FAR_CELL -> loss.hasDiscreteData();
          case OFFSET -> analysis && get(Trait.ANALYSIS) != AnalysisKind.PICTURE_FRAME;
          case WEIGHTLESS_ROWS -> recipe.isComposite() && hasLoss && !analysis;
          case CODED_OUTLIERS ->
              get(Trait.MODEL) == Model.L1L1 || loss == LossKind.HUBER || loss == LossKind.QUANTILE;
        };
    if (!fits || get(Trait.NUMBERS) != Numbers.REAL) {
      reset(Trait.DISGUISE, Trait.DISGUISE_DECADES);
    }
    cap(Trait.DISGUISE_DECADES, get(Trait.DISGUISE) == DisguiseKind.OFFSET ? 10 : 18);
  }

  private void reconcileTerms() {
    Model model = get(Trait.MODEL);
    if (model != Model.LASSO && model != Model.COMPOSITE) {
      reset(Trait.LOSS, Trait.ROW_WEIGHTS, Trait.RIDGE, Trait.BOUNDS);
    }
    boolean tiny = Math.min(get(Trait.ROWS), get(Trait.COLUMNS)) < 4;
    if (tiny && get(Trait.LOSS) == LossKind.MULTINOMIAL) {
      reset(Trait.LOSS);
    }
    boolean multinomial = get(Trait.LOSS) == LossKind.MULTINOMIAL;
    boolean squared = get(Trait.LOSS) == LossKind.SQUARED;
    if (model == Model.ENVELOPE) {
      reset(Trait.GROUP_SIZE, Trait.JOINT);
    } else if (tiny || model == Model.L1L1 || !(squared || multinomial)) {
      reset(Trait.JOINT);
    }
    cap(
        Trait.GROUP_SIZE,
        Math.min(8, Math.max(1, Math.min(get(Trait.ROWS), get(Trait.COLUMNS)) / 2)));
    if (get(Trait.GROUP_SIZE) > 1 || recipe.width() > 1) {
      reset(Trait.BOUNDS);
    }
    boolean otherTerms =
        Trait.COMPOSITE.stream()
            .anyMatch(trait -> !trait.equals(Trait.ANALYSIS) && recipe.choice(trait) > 0);
    int block = get(Trait.ANALYSIS).isOnPicture() ? 2 * AnalysisKind.HEIGHT : 1;
    if (otherTerms || tiny || get(Trait.COLUMNS) < block || !ANALYSIS_FORMS.contains(model)) {
      reset(Trait.ANALYSIS);
    } else {
      cap(Trait.COLUMNS, get(Trait.COLUMNS) / block * block);
    }
  }

  private void reconcileComposite() {
    reset(Trait.NONNEGATIVE, Trait.ORTHONORMAL, Trait.WEIGHT_EXPONENT);
    reset(Trait.OFFSET_DECADES, Trait.BASIS_DECADES, Trait.ROW_DECADES);
    boolean analysis = get(Trait.ANALYSIS) != AnalysisKind.NONE;
    if (analysis) {
      reset(Trait.WEIGHTS, Trait.X_DECADES);
    }
    boolean constrained = get(Trait.MODEL) == Model.BP || get(Trait.MODEL) == Model.BPDN;
    if (get(Trait.EDGE) == Edge.ZERO_ANSWER && !analysis && !constrained) {
      cap(Trait.WEIGHTS, Weights.POSITIVE);
    } else if (analysis || get(Trait.EDGE) != Edge.ZERO_COLUMN) {
      reset(Trait.EDGE);
    }
    if (get(Trait.LOSS) != LossKind.SQUARED || get(Trait.BOUNDS)) {
      reset(Trait.NUMBERS);
    }
    if (get(Trait.LOSS).hasDiscreteData()) {
      reset(Trait.NOISE, Trait.X_EXPONENT);
    }
    if (get(Trait.LOSS) == LossKind.MULTINOMIAL) {
      // More would lift the other classes' entries of z past λ.
      cap(Trait.RIDGE, 0.3);
    }
    if (get(Trait.RIDGE) == 0 || get(Trait.LOSS) == LossKind.MULTINOMIAL) {
      reset(Trait.SLACK);
    }
  }

  private void reconcileBasics() {
    Model model = get(Trait.MODEL);
    Edge edge = get(Trait.EDGE);
    if (model == Model.BP || model == Model.BPDN || edge == Edge.ZERO_ANSWER) {
      reset(Trait.SLACK);
    }
    if (model == Model.BP) {
      reset(Trait.NOISE);
    }
    if (get(Trait.SLACK) && (edge == Edge.CONSTANT_COLUMN || edge == Edge.TIE)) {
      reset(Trait.EDGE);
    }
    if (recipe.rank() < get(Trait.ROWS) || get(Trait.EDGE) == Edge.CONSTANT_COLUMN) {
      reset(Trait.ORTHONORMAL);
    } else if (get(Trait.ORTHONORMAL)) {
      reset(Trait.CONDITION, Trait.COLUMN_DECADES, Trait.A_EXPONENT);
    }
    if (get(Trait.ORTHONORMAL) || recipe.rank() < 2) {
      reset(Trait.CORRELATION);
    }
    if (get(Trait.NONNEGATIVE) && get(Trait.NUMBERS) == Numbers.COMPLEX) {
      reset(Trait.NONNEGATIVE);
    }
    if (recipe.rank() < 2 || (edge == Edge.ZERO_ANSWER && !model.hasLambda())) {
      cap(Trait.WEIGHTS, Weights.POSITIVE);
    }
    if (get(Trait.WEIGHTS) == Weights.NONE) {
      reset(Trait.WEIGHT_EXPONENT);
    }
    int room = get(Trait.WEIGHTS) == Weights.WITH_ZEROS ? recipe.rank() - 1 : recipe.rank();
    cap(Trait.SUPPORT, room);
  }

  private void reconcileDisguises() {
    Edge edge = get(Trait.EDGE);
    if (get(Trait.ORTHONORMAL) || get(Trait.MODEL) != Model.BP) {
      reset(Trait.ROW_DECADES);
    }
    if (get(Trait.ORTHONORMAL)
        || get(Trait.WEIGHTS) != Weights.WITH_ZEROS
        || !edge.allowsOffset()) {
      reset(Trait.OFFSET_DECADES, Trait.BASIS_DECADES);
    }
    if (get(Trait.NONNEGATIVE) || recipe.rank() - get(Trait.SUPPORT) < 2) {
      reset(Trait.BASIS_DECADES);
    }
    if (get(Trait.OFFSET_DECADES) > 0) {
      // What is planted must stay well above the rounding of b.
      cap(Trait.NOISE, 1e-2);
      cap(Trait.X_DECADES, 2);
      cap(Trait.COLUMN_DECADES, 2);
    }
  }

  private void reset(Trait<?>... traits) {
    for (Trait<?> trait : traits) {
      choices[trait.position] = 0;
    }
  }

  private <T> void cap(Trait<T> trait, T most) {
    choices[trait.position] = Math.min(recipe.choice(trait), trait.indexOf(most, recipe.terms()));
  }

  private <T> T get(Trait<T> trait) {
    return recipe.get(trait);
  }
}
