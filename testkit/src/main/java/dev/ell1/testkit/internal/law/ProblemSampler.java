package dev.ell1.testkit.internal.law;

import static dev.ell1.testkit.internal.linear.Seeds.pick;

import com.google.common.collect.Sets;
import dev.ell1.linear.Vectors;
import dev.ell1.problem.Model;
import dev.ell1.spi.Capabilities;
import dev.ell1.spi.Feature;
import dev.ell1.spi.Need;
import dev.ell1.spi.TermKinds;
import dev.ell1.term.Terms;
import dev.ell1.testkit.planted.Edge;
import dev.ell1.testkit.planted.Numbers;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Storage;
import dev.ell1.testkit.planted.Trait;
import dev.ell1.testkit.planted.Weights;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.primes.Primes;

/** The problems that a law is tried on, within what the solver declares. */
public enum ProblemSampler {
  /** Well-conditioned, in any units from 1e-8 to 1e8. */
  WELL_CONDITIONED,
  /** As {@link #WELL_CONDITIONED}, each with an {@link Edge}. */
  DEGENERATE,
  /** As {@link #WELL_CONDITIONED}, in units near 1, which a paper's constants may assume. */
  UNSCALED,
  /** Ill-conditioned and with a small λ, for laws that hold at every step, however slow. */
  ILL_CONDITIONED,
  /** Columns with a correlation from 0.5 to 0.999. */
  CORRELATED,
  /** Columns whose norms spread over three to six decades. */
  UNEVEN_COLUMNS,
  /**
   * With an offset in b, dependent unpenalised columns or uneven rows, as far as it serves them.
   */
  DISGUISED,
  /** Well-conditioned, with prime sizes, and the last column in the support. */
  PRIME,
  /** As {@link #PRIME}, with over a thousand columns or with hundreds of nonzeros. */
  LARGE,
  /** About 100×200 with a few nonzeros, which any method for sparse recovery finds. */
  VERY_SPARSE,
  /** Each model on its own, then each feature on its own. */
  DECLARED,
  /** Whether declared or not. */
  EVERYTHING,
  /** By {@link Coverage}: every pair of the models, terms and features that the solver takes. */
  PAIRS,
  /** By {@link Coverage}: every loss at each {@link Extreme}, with offsets and without. */
  EXTREMES,
  /** By {@link Coverage}: a drawn problem for every model, term and feature. */
  ASPECTS;

  /**
   * The greatest κ on which a solver must converge. A gradient method then gains eight digits in
   * κ²·ln 10⁸ ≈ 1,800 steps once it has the support, and the default budget is fifty times that.
   */
  private static final double MOST_CONDITION = 10;

  /** Up to this κ a gradient step, which gains a share 1/κ², stays well above the rounding. */
  private static final double MOST_HARD_CONDITION = 1e4;

  private static final double FEATURE_SHARE = 0.4;

  /** The budget assumes a linear rate, which need not hold at a tie. So no law draws one. */
  private static final List<Edge> EDGES =
      List.copyOf(EnumSet.complementOf(EnumSet.of(Edge.NONE, Edge.TIE)));

  private static final Capabilities ALL =
      Capabilities.serving(Model.BP, Model.values())
          .withComposite(TermKinds.ANY)
          .with(Feature.COMPLEX, Feature.values());

  /** A composite problem's weights are part of its terms, and need no declaration. */
  private static final Set<Feature> OF_ANY_TERMS =
      EnumSet.of(Feature.WEIGHTS, Feature.ZERO_WEIGHTS);

  /** Returns true if its problems come from {@link Coverage}, and not from {@link #draw}. */
  public boolean covers() {
    return this == PAIRS || this == EXTREMES || this == ASPECTS;
  }

  /** Returns the forms that take turns: those of the six models, or the composite ones. */
  public List<Recipe> forms(Capabilities declared, Terms terms, boolean composite, Random random) {
    List<Recipe> forms =
        new ArrayList<>(ProblemForms.all(this == EVERYTHING ? ALL : declared, terms));
    forms.removeIf(form -> ProblemForms.isComposite(form) != composite);
    // The optimum of a large drawn problem would take too long to find.
    forms.removeIf(form -> this == LARGE && form.get(Trait.DRAWN));
    if (composite) { // There are more of these than most laws have problems.
      Collections.shuffle(forms, random);
    }
    return forms;
  }

  /**
   * Returns the recipe with the given number. Forms and features take turns, so that few draws
   * cover all; more features come by chance.
   */
  public Recipe draw(
      Capabilities declared, List<Recipe> forms, boolean composite, int number, Random random) {
    Capabilities within = this == EVERYTHING ? ALL : declared;
    Recipe recipe = shape(forms.get(number % forms.size()), within.need(), composite, random);
    List<Model> models = forms.stream().map(form -> form.get(Trait.MODEL)).toList();
    Set<Feature> served = Sets.union(within.features(), composite ? OF_ANY_TERMS : Set.of());
    List<Feature> features = served.stream().filter(this::suits).sorted().toList();

    if (this == DECLARED) {
      int turn = number % (models.size() + features.size()) - models.size();
      Model model = models.stream().filter(Model::hasLambda).findFirst().orElse(models.get(0));
      return turn < 0 || composite
          ? recipe
          : give(recipe.with(Trait.MODEL, model), features.get(turn));
    }
    for (Feature feature : features) {
      boolean rare = feature == Feature.ZERO_LAMBDA || feature == Feature.REAL_X;
      if (random.nextDouble() < (rare ? FEATURE_SHARE / 2 : FEATURE_SHARE)) {
        recipe = give(recipe, feature);
      }
    }
    int turn = number % (features.size() + 1);
    recipe = turn < features.size() ? give(recipe, features.get(turn)) : recipe;
    recipe = composite ? harden(recipe, Trait.ROW_WEIGHTS, 0, random) : recipe;
    if (recipe.get(Trait.MODEL).hasTau() && suits(Feature.ZERO_LAMBDA)) {
      recipe = recipe.with(Trait.SLACK, random.nextDouble() < FEATURE_SHARE / 2);
    }
    if (this == DEGENERATE) {
      Edge inTurn = EDGES.get(number / models.size() % EDGES.size());
      List<Edge> ofComposite = List.of(Edge.ZERO_COLUMN, Edge.ZERO_ANSWER);
      recipe = recipe.with(Trait.EDGE, composite ? pick(random, ofComposite) : inTurn);
    }
    recipe = vary(recipe, Trait.CONDITION, this == ILL_CONDITIONED ? 4 : 2, random);
    recipe = vary(recipe, Trait.NOISE, this == ILL_CONDITIONED ? 6 : 3, random);
    recipe = vary(recipe, Trait.X_DECADES, 2, random);
    if (this != UNSCALED && random.nextBoolean()) {
      recipe = harden(harden(recipe, Trait.A_EXPONENT, 0, random), Trait.X_EXPONENT, 0, random);
    }
    recipe = inUnitsOfK(recipe);
    return switch (this) {
      case CORRELATED -> harden(recipe, Trait.CORRELATION, 1, random);
      case UNEVEN_COLUMNS -> harden(recipe, Trait.COLUMN_DECADES, 3, random);
      case DISGUISED -> disguise(recipe, features.contains(Feature.ZERO_WEIGHTS), random);
      case PRIME, LARGE -> recipe.with(Trait.LAST_IN_SUPPORT, true);
      case VERY_SPARSE -> recipe.with(Trait.X_DECADES, 0);
      default -> recipe;
    };
  }

  /** K has no units, so units of A would make [A; K] ill-conditioned. */
  public static Recipe inUnitsOfK(Recipe recipe) {
    return Coverage.isPlain(recipe, Trait.ANALYSIS) ? recipe : recipe.with(Trait.A_EXPONENT, 0);
  }

  /** Unpenalised entries are one in sixteen or all, too many for the rows of a wide problem. */
  private boolean suits(Feature feature) {
    return !(this == LARGE || this == VERY_SPARSE)
        || !(feature == Feature.ZERO_LAMBDA || feature == Feature.ZERO_WEIGHTS);
  }

  private static Recipe disguise(Recipe plain, boolean unpenalised, Random random) {
    Recipe recipe = harden(plain, Trait.ROW_DECADES, 0, random);
    if (!unpenalised) {
      return recipe;
    }
    recipe = recipe.with(Trait.WEIGHTS, Weights.WITH_ZEROS);
    return harden(
        recipe, random.nextBoolean() ? Trait.OFFSET_DECADES : Trait.BASIS_DECADES, 3, random);
  }

  /** Returns true if the law says something about this trial. Shrinking stays within these too. */
  public boolean admits(Trial trial) {
    if (covers() && trial.get(Trait.DRAWN)) {
      return !trial.oracle.isZero(trial.planted.objective())
          && Vectors.norm(trial.planted.x()) > 0
          && (this == ASPECTS || trial.problem.penalty().isConvex());
    }
    boolean served = trial.capabilities().objection(trial.problem).isEmpty();
    return switch (this) {
      case DECLARED, EVERYTHING -> true;
      case EXTREMES, ASPECTS -> false;
      case ILL_CONDITIONED, DISGUISED, LARGE, VERY_SPARSE -> served;
      case CORRELATED, UNEVEN_COLUMNS ->
          served && trial.conditioning.get().condition() <= MOST_HARD_CONDITION;
      default -> served && trial.conditioning.get().condition() <= MOST_CONDITION;
    };
  }

  private Recipe shape(Recipe form, Need need, boolean composite, Random random) {
    boolean orthonormal =
        need == Need.ORTHONORMAL_ROWS || (random.nextInt(3) == 0 && !composite && isOrdinary());
    boolean tall = !orthonormal && this != DECLARED && random.nextInt(4) == 0;
    int rows = 8 + random.nextInt(9);
    int columns = tall ? 4 + random.nextInt(rows - 4) : rows + 2 + random.nextInt(2 * rows);
    int support = 1 + random.nextInt(Math.min(rows, columns) / 4);
    if (this == PRIME) {
      rows = prime(11, 30, random);
      columns = prime(rows + 1, 3 * rows, random);
    } else if (this == CORRELATED && !tall) {
      // ‖A‖² is then many times the square of any column's norm.
      columns *= 3;
    } else if (this == VERY_SPARSE) {
      rows = 90 + random.nextInt(30);
      columns = 2 * rows + random.nextInt(20);
      support = 3 + random.nextInt(rows / 20);
    } else if (this == LARGE && random.nextBoolean()) {
      rows = prime(100, 140, random);
      columns = prime(1030, 2000, random);
      support = 10 + random.nextInt(10);
    } else if (this == LARGE) {
      // Planting orthonormal rows takes time m²n.
      rows = orthonormal ? prime(260, 300, random) : prime(450, 500, random);
      columns = prime(rows + 20, rows + 150, random);
      support = rows * (53 + random.nextInt(8)) / 100;
    }
    boolean explicit =
        need != Need.PRODUCTS && (need == Need.COLUMNS || need == Need.ROWS || !orthonormal);
    Storage storage =
        pick(random, explicit ? List.of(Storage.DENSE, Storage.SPARSE) : List.of(Storage.values()));
    return form.with(Trait.ROWS, rows)
        .with(Trait.COLUMNS, columns)
        .with(Trait.SUPPORT, support)
        .with(Trait.STORAGE, this == LARGE && !orthonormal ? Storage.SPARSE : storage)
        .with(Trait.ORTHONORMAL, orthonormal)
        .withSeed(random.nextInt(1_000_000));
  }

  /**
   * Returns false for the hard kinds. A solver may object to all of those, and they have
   * orthonormal rows only for a solver that needs them.
   */
  public boolean isOrdinary() {
    return !EnumSet.of(CORRELATED, UNEVEN_COLUMNS, DISGUISED, LARGE).contains(this);
  }

  private static int prime(int from, int below, Random random) {
    return pick(random, IntStream.range(from, below).filter(Primes::isPrime).boxed().toList());
  }

  /** Returns a recipe with a feature. */
  public static Recipe give(Recipe recipe, Feature feature) {
    boolean complex = recipe.get(Trait.NUMBERS) == Numbers.COMPLEX;
    return switch (feature) {
      case COMPLEX -> recipe.with(Trait.NUMBERS, Numbers.COMPLEX);
      case REAL_X -> recipe.with(Trait.NUMBERS, Numbers.REAL_X);
      case NONNEGATIVE ->
          (complex ? recipe.with(Trait.NUMBERS, Numbers.REAL) : recipe)
              .with(Trait.NONNEGATIVE, true);
      case WEIGHTS -> recipe.with(Trait.WEIGHTS, Weights.POSITIVE);
      case ZERO_WEIGHTS -> recipe.with(Trait.WEIGHTS, Weights.WITH_ZEROS);
      case ZERO_LAMBDA -> recipe.with(Trait.SLACK, true);
    };
  }

  /** Gives a trait any value but its first few. */
  private static <T> Recipe harden(Recipe recipe, Trait<T> trait, int few, Random random) {
    return recipe.with(trait, pick(random, trait.values().subList(few, trait.values().size())));
  }

  /** Gives a trait one of its first few values. */
  private static <T> Recipe vary(Recipe recipe, Trait<T> trait, int few, Random random) {
    return recipe.with(trait, trait.values().get(random.nextInt(few)));
  }
}
