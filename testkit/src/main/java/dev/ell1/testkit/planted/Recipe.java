package dev.ell1.testkit.planted;

import dev.ell1.Solution;
import dev.ell1.input.BadInputException;
import dev.ell1.operators.Operator;
import dev.ell1.problem.Model;
import dev.ell1.term.Terms;
import dev.ell1.testkit.internal.draw.Draw;
import dev.ell1.testkit.internal.draw.ReferenceSolver;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The name of a problem with a known answer: a value for each {@link Trait}, and a seed. It is
 * immutable, and {@link #parse} reads its text back, so a failure can be pasted into a test.
 *
 * <p>Traits that cannot hold together give way, each to a simpler value: orthonormal rows in a tall
 * matrix, say, or a support above the rank. So set the sizes first; {@link #get} tells what holds.
 */
public final class Recipe {
  private final int[] choices;
  private final long seed;
  private final Terms terms;

  /** Takes, for each of {@link Trait#ALL}, the place of its value; 0 for those left out. */
  Recipe(int[] choices, long seed, Terms terms) {
    this.terms = terms;
    this.choices = Arrays.copyOf(choices, Trait.ALL.size());
    this.seed = seed;
    new TraitRules(this, this.choices).apply();
  }

  /** Returns a real, dense, unweighted and well-conditioned problem with one nonzero entry. */
  public static Recipe of(Model model, int rows, int columns) {
    return new Recipe(new int[0], 0, Terms.installed())
        .with(Trait.MODEL, model)
        .with(Trait.ROWS, rows)
        .with(Trait.COLUMNS, columns);
  }

  /**
   * Returns a problem of any kind, hard ones among them: each of the six models, every field and
   * storage, wide and tall, badly scaled, ill-conditioned and degenerate. Most are within 60×160;
   * the largest are 150×400. A seed names the same recipe on every JVM.
   */
  public static Recipe random(long seed) {
    return RandomRecipes.anyKind(seed);
  }

  /**
   * Returns a small problem in disguise: with an offset in b, with a nearly dependent basis of its
   * unpenalised columns, or with the equations of bp in different units. It is within 12×24.
   */
  public static Recipe randomDisguised(long seed) {
    return RandomRecipes.disguised(seed);
  }

  /**
   * Returns a composite problem: any loss with row weights, groups, a ridge term, bounds or joint
   * columns, or a penalty on Kx. It is within 40×80, in any units, and at times ill-conditioned.
   */
  public static Recipe randomComposite(long seed) {
    return RandomRecipes.composite(seed);
  }

  /** Returns a random real composite recipe with a {@link DisguiseKind}, each kind as often. */
  public static Recipe randomDisguisedComposite(long seed) {
    return RandomRecipes.disguisedComposite(seed);
  }

  /**
   * Reads what {@link #toString} writes, such as {@code model=lasso rows=8 columns=20 seed=3}.
   *
   * @throws BadInputException if a trait or a value is unknown
   */
  public static Recipe parse(String text) {
    return parse(text, Terms.installed());
  }

  /** Reads a recipe that may name other terms than those on the class path. */
  public static Recipe parse(String text, Terms terms) {
    int[] choices = new int[Trait.ALL.size()];
    long seed = 0;
    List<String> names = Trait.ALL.stream().map(Trait::toString).toList();
    for (String word : text.strip().split("\\s+", -1)) {
      String[] parts = word.split("=", 2);
      int at = names.indexOf(parts[0]);
      if (parts.length == 2 && at >= 0) {
        choices[at] = Trait.ALL.get(at).indexOf(parts[1], terms);
      } else {
        BadInputException.check(
            word.matches("seed=-?\\d+") && new BigInteger(parts[1]).bitLength() < 64,
            "'%s' is no part of a recipe. Write seed=NUMBER, or NAME=VALUE for one of %s.",
            word,
            names);
        seed = Long.parseLong(parts[1]);
      }
    }
    return new Recipe(choices, seed, terms);
  }

  /** Returns the terms that this recipe can name. */
  public Terms terms() {
    return terms;
  }

  /** Returns the value of a trait. */
  public <T> T get(Trait<T> trait) {
    return trait.values(terms).get(choice(trait));
  }

  /** Returns this recipe with another value for a trait, which must be one of its values. */
  public <T> Recipe with(Trait<T> trait, T value) {
    return withChoice(trait.position, trait.indexOf(value, terms));
  }

  /** Returns the seed of the entries of A, x and y. */
  public long seed() {
    return seed;
  }

  /** Returns this recipe with another seed: a problem of the same kind, with other entries. */
  public Recipe withSeed(long seed) {
    return new Recipe(choices, seed, terms);
  }

  /**
   * Builds the problem and its optimum, in O(mn·min(m, n)) time unless it is {@link Trait#DRAWN}.
   *
   * @throws BadInputException if it is drawn, and its terms do not go together or it is hard
   */
  public Planted plant() {
    if (get(Trait.DRAWN)) {
      Draw draw = Draw.of(this);
      Operator a = draw.matrix();
      Solution optimum = ReferenceSolver.solve(draw.problem(a, a));
      double least = optimum.certificate().objective();
      return new Planted(this, a, same -> draw.problem(same, a), optimum.x(), optimum.y(), least);
    }
    return CompositeDisguise.apply(
        isComposite() ? CompositePlanter.plant(this) : new Planter(this).plant());
  }

  /**
   * Returns the simplest recipe that a greedy search finds which still has a property, such as that
   * a solver fails on it. The model stays; every other trait moves towards its first value.
   *
   * @param attempts the most recipes to test
   */
  public Recipe shrink(Predicate<Recipe> property, int attempts) {
    Recipe best = this;
    Set<Recipe> tried = new HashSet<>(Set.of(this));
    for (Recipe before = null; !best.equals(before); ) {
      before = best;
      for (int at = 1; at < choices.length; at++) {
        // The simplest value, then half of the way there, a quarter of it, and so on.
        for (int stride = best.choices[at]; stride > 0; stride /= 2) {
          Recipe candidate = best.withChoice(at, Math.max(0, best.choices[at] - stride));
          if (tried.size() <= attempts && tried.add(candidate) && property.test(candidate)) {
            best = candidate;
          }
        }
      }
    }
    return best;
  }

  /** Returns the rank of A, leaving aside the column or the row of its edge. */
  int rank() {
    Edge edge = get(Trait.EDGE);
    return Math.min(get(Trait.ROWS) - edge.rows(), get(Trait.COLUMNS) - edge.columns());
  }

  boolean isComposite() {
    return get(Trait.MODEL) == Model.COMPOSITE
        || Trait.COMPOSITE.stream().anyMatch(trait -> choice(trait) > 0);
  }

  /** Returns the number of columns of x. */
  int width() {
    return get(Trait.JOINT) || get(Trait.LOSS) == LossKind.MULTINOMIAL ? 3 : 1;
  }

  int choice(Trait<?> trait) {
    return choices[trait.position];
  }

  private Recipe withChoice(int at, int choice) {
    int[] changed = choices.clone();
    changed[at] = choice;
    return new Recipe(changed, seed, terms);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Recipe that
        && Arrays.equals(choices, that.choices)
        && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(choices) + Long.hashCode(seed);
  }

  /** Returns the model, the sizes, each trait that does not have its first value, and the seed. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < choices.length; at++) {
      Trait<?> trait = Trait.ALL.get(at);
      if (choices[at] > 0 || at <= Trait.COLUMNS.position) {
        text.append(trait).append('=').append(Trait.spell(get(trait))).append(' ');
      }
    }
    return text.append("seed=").append(seed).toString();
  }
}
