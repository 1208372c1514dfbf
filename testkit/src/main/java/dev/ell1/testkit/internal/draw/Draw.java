package dev.ell1.testkit.internal.draw;

import static dev.ell1.input.BadInputException.check;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multisets;
import dev.ell1.linear.LinearOperator;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Model;
import dev.ell1.problem.MultiColumnOperator;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Option;
import dev.ell1.term.NamedPenalty;
import dev.ell1.term.NamedTerm;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.Seeds;
import dev.ell1.testkit.planted.AnalysisKind;
import dev.ell1.testkit.planted.Edge;
import dev.ell1.testkit.planted.Extreme;
import dev.ell1.testkit.planted.LossKind;
import dev.ell1.testkit.planted.Numbers;
import dev.ell1.testkit.planted.Recipe;
import dev.ell1.testkit.planted.Trait;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;

/**
 * A problem whose terms are put together freely, with whatever the library lets go together. Each
 * part has random numbers of its own, so one can change while all others keep their bits.
 *
 * @param redraws how often the part that belongs to a trait was drawn again. A belongs to {@link
 *     Trait#CONDITION}, b to {@link Trait#SUPPORT}, and λ, ε and τ to {@link Trait#NOISE}.
 */
public record Draw(Recipe recipe, ImmutableMultiset<Trait<?>> redraws) {
  /** The traits that only say how A is made. */
  private static final List<Trait<?>> OF_MATRIX =
      List.of(
          Trait.NUMBERS,
          Trait.STORAGE,
          Trait.ORTHONORMAL,
          Trait.CONDITION,
          Trait.COLUMN_DECADES,
          Trait.CORRELATION,
          Trait.A_EXPONENT);

  public static Draw of(Recipe recipe) {
    return new Draw(recipe, ImmutableMultiset.of());
  }

  /** Returns this with other values in the part that belongs to a trait. */
  public Draw redrawn(Trait<?> part) {
    return new Draw(
        recipe, ImmutableMultiset.<Trait<?>>builder().addAll(redraws).add(part).build());
  }

  <T> T get(Trait<T> trait) {
    return recipe.get(trait);
  }

  Random random(Trait<?> part) {
    return Seeds.random(Objects.hash(recipe.seed(), part.toString(), redraws.count(part)));
  }

  /** Returns the number of columns of x. */
  int width() {
    boolean several =
        get(Trait.JOINT)
            || get(Trait.LOSS) == LossKind.MULTINOMIAL
            || term(Trait.NAMED_PENALTY)
                .filter(term -> ((NamedPenalty) term).takesMatrix())
                .isPresent();
    return term(Trait.NAMED_LOSS)
        .map(loss -> loss.example(Operators.identity(4), new Random(1)).xLength() / 4)
        .orElse(several ? 3 : 1);
  }

  /** Returns the term that a trait names. Its options are off their defaults, or near an end. */
  Optional<NamedTerm> term(Trait<String> trait) {
    String kind = trait == Trait.NAMED_LOSS ? "loss" : "penalty";
    String name = get(trait);
    return recipe.terms().all().stream()
        .filter(term -> term.name().equals(name) && term.kind().equals(kind))
        .findFirst()
        .map(term -> withOptions(term, random(trait)));
  }

  private NamedTerm withOptions(NamedTerm plain, Random random) {
    Extreme extreme = get(Trait.EXTREME);
    NamedTerm term = plain;
    for (Option<?> option : plain.options()) {
      List<String> far = OptionValues.nearEnd(option, extreme == Extreme.HIGH).texts();
      boolean atEnd = (extreme == Extreme.LOW || extreme == Extreme.HIGH) && !far.isEmpty();
      List<String> texts = atEnd ? far : OptionValues.of(option).texts();
      // A default is as likely as any other value.
      int defaults = option.defaultValue().isPresent() && !atEnd ? 1 : 0;
      int choice = random.nextInt(Math.max(1, texts.size() + defaults));
      term = choice < texts.size() ? term.withOption(option.name(), texts.get(choice)) : term;
    }
    return term;
  }

  /** Returns the size of an entry of A in a well-conditioned problem. */
  double entry() {
    int longer = Math.max(get(Trait.ROWS), get(Trait.COLUMNS));
    return StrictMath.pow(10, get(Trait.A_EXPONENT)) / Math.sqrt(longer);
  }

  /** Returns the size of the entries of an x for which those of Ax are about 2. */
  double coefficient() {
    return 2 / (entry() * Math.sqrt(get(Trait.SUPPORT)));
  }

  /** Returns the A of a planted lasso that has a recipe's traits of A. */
  public static LinearOperator matrixLike(Recipe recipe, long seed) {
    Recipe lasso = Recipe.of(Model.LASSO, recipe.get(Trait.ROWS), recipe.get(Trait.COLUMNS));
    for (Trait<?> trait : OF_MATRIX) {
      lasso = copy(trait, recipe, lasso);
    }
    return lasso.withSeed(seed).plant().matrix();
  }

  /** Returns A. At a loss's extremes, its first column is constant or has two far entries. */
  public Operator matrix() {
    LinearOperator plain = matrixLike(recipe, random(Trait.CONDITION).nextLong());
    Extreme extreme = get(Trait.EXTREME);
    boolean farRows = extreme == Extreme.FAR_ROWS;
    boolean shaped = farRows ? get(Trait.LOSS).hasDiscreteData() : new DrawnLoss(this).hasLink();
    if (extreme == Extreme.NONE || !shaped) {
      return Operators.of(plain);
    }
    check(!get(Trait.ORTHONORMAL), "The extremes of this loss do not go with orthonormal rows.");
    double[][] columns = Matrices.columnsOf(plain);
    for (int i = 0; i < get(Trait.ROWS); i++) {
      double far = (i == 0 || get(Trait.LOSS) == LossKind.POISSON ? -1000 : 1000) / coefficient();
      columns[0][2 * i] = !farRows ? entry() : i < DrawnLoss.FAR_ROWS ? far : columns[0][2 * i];
    }
    return Matrices.of(columns, plain.range(), get(Trait.STORAGE), false);
  }

  private static <T> Recipe copy(Trait<T> trait, Recipe source, Recipe target) {
    return target.with(trait, source.get(trait));
  }

  /** Returns true if the problems of both draws make the same operator of one A. */
  public boolean actsLike(Draw other) {
    return width() == other.width() && get(Trait.ANALYSIS) == other.get(Trait.ANALYSIS);
  }

  /** Returns true if this has the A, b and fidelity of an earlier draw. */
  public boolean hasLossOf(Draw other) {
    List<Trait<?>> ofPenalty =
        List.of(
            Trait.WEIGHTS,
            Trait.GROUP_SIZE,
            Trait.BOUNDS,
            Trait.RIDGE,
            Trait.SLACK,
            Trait.NAMED_PENALTY);
    Recipe alike = recipe;
    for (Trait<?> trait : ofPenalty) {
      alike = copy(trait, other.recipe, alike);
    }
    // A later draw has every redraw of an earlier one.
    return alike.equals(other.recipe)
        && ofPenalty.containsAll(Multisets.difference(redraws, other.redraws));
  }

  public Problem problem() {
    Operator a = matrix();
    return problem(a, a);
  }

  /**
   * Returns the problem on an operator that stands for {@link #matrix}.
   *
   * @param entries that matrix itself, on which no law counts the products
   * @throws BadInputException if its parts do not go together
   */
  public Problem problem(LinearOperator matrix, Operator entries) {
    LinearOperator acting = acting(matrix);
    Operator known = Operators.of(acting(entries));
    Model model = get(Trait.MODEL);
    DrawnLoss loss = new DrawnLoss(this);
    Problem bare = loss.on(acting, known);
    double level = get(Trait.NOISE) * (0.5 + random(Trait.NOISE).nextDouble());
    level = get(Trait.EDGE) == Edge.ZERO_ANSWER ? 10 : level;
    if (model.hasEpsilon()) {
      bare = bare.withEpsilon(level * loss.unit() * Math.sqrt(known.rowCount()));
    }
    boolean constrained = bare.fidelity().isConstraint();
    check(!(constrained && get(Trait.SLACK)), "The model %s has no lambda to be 0.", model);
    double lambda = constrained ? 1 : level * loss.lambdaScale(acting(entries));
    Problem problem = new DrawnPenalty(this, coefficient() * loss.unit()).on(bare, level, lambda);
    AnalysisKind kind = get(Trait.ANALYSIS);
    return kind == AnalysisKind.NONE
        ? problem
        : kind.on(get(Trait.COLUMNS), random(Trait.ANALYSIS)).applyTo(problem);
  }

  private LinearOperator acting(LinearOperator matrix) {
    LinearOperator a = get(Trait.NUMBERS) == Numbers.REAL_X ? matrix.onRealVectors() : matrix;
    return width() > 1 ? new MultiColumnOperator(a, width()) : a;
  }
}
