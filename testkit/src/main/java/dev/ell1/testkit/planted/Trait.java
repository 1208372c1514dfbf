package dev.ell1.testkit.planted;

import com.google.common.collect.Lists;
import dev.ell1.input.BadInputException;
import dev.ell1.problem.Model;
import dev.ell1.term.NamedTerm;
import dev.ell1.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One thing that a {@link Recipe} decides, with the values that it can take. Later releases may add
 * traits and values.
 *
 * @param <T> the type of its values
 */
public final class Trait<T> {
  /**
   * Every trait, in the order of declaration. That is the order of printing and of shrinking: sizes
   * come early, so that shrinking is quick. Only the constructor adds to it.
   */
  static final List<Trait<?>> ALL = new ArrayList<>();

  private static final List<Boolean> NO_YES = List.of(false, true);
  private static final List<Integer> EXPONENTS =
      List.of(0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8, -8);

  /**
   * The model. With groups, joint columns or a K it is the form of the problem, whose own model is
   * then composite. As a form, composite is the lasso.
   */
  public static final Trait<Model> MODEL = new Trait<>("model", List.of(Model.values()));

  /** m, from 2 to 500. */
  public static final Trait<Integer> ROWS = new Trait<>("rows", range(2, 500));

  /** n, from 2 to 2,000. */
  public static final Trait<Integer> COLUMNS = new Trait<>("columns", range(2, 2000));

  /** The number of penalised entries that are not 0, at most the rank of A. */
  public static final Trait<Integer> SUPPORT = new Trait<>("support", range(1, 500));

  /** Real or complex. */
  public static final Trait<Numbers> NUMBERS = new Trait<>("numbers", List.of(Numbers.values()));

  /** Whether x must be nonnegative. */
  public static final Trait<Boolean> NONNEGATIVE = new Trait<>("nonnegative", NO_YES);

  /** The kind of weights. */
  public static final Trait<Weights> WEIGHTS = new Trait<>("weights", List.of(Weights.values()));

  /** Whether the penalty has no effect: λ = 0, or a τ that the optimum does not reach. */
  public static final Trait<Boolean> SLACK = new Trait<>("slack", NO_YES);

  /** How A is held. */
  public static final Trait<Storage> STORAGE = new Trait<>("storage", List.of(Storage.values()));

  /** Whether the rows of A are orthonormal, and declared so. */
  public static final Trait<Boolean> ORTHONORMAL = new Trait<>("orthonormal", NO_YES);

  /** The degeneracy. */
  public static final Trait<Edge> EDGE = new Trait<>("edge", List.of(Edge.values()));

  /** About the condition number of A before its columns are scaled: 2, 4, 10, 100, … 10,000. */
  public static final Trait<Integer> CONDITION =
      new Trait<>("condition", List.of(2, 4, 10, 100, 1000, 10_000));

  /** The decades over which the norms of the columns spread, up to 6. */
  public static final Trait<Integer> COLUMN_DECADES = new Trait<>("column-decades", range(0, 6));

  /** The decades over which the entries of x spread, up to 5. */
  public static final Trait<Integer> X_DECADES = new Trait<>("x-decades", range(0, 5));

  /** ‖b − Ax‖/‖Ax‖ at the optimum, and so about λ/λmax: 0.3, 0.1, 0.03, 0.01, 0.001, … 1e-6. */
  public static final Trait<Double> NOISE =
      new Trait<>("noise", List.of(0.3, 0.1, 0.03, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6));

  /** The power of ten that multiplies A, from −8 to 8. */
  public static final Trait<Integer> A_EXPONENT = new Trait<>("a-exponent", EXPONENTS);

  /** The power of ten that multiplies x, from −8 to 8. */
  public static final Trait<Integer> X_EXPONENT = new Trait<>("x-exponent", EXPONENTS);

  /** The power of ten that multiplies the weights, from −8 to 8. */
  public static final Trait<Integer> WEIGHT_EXPONENT = new Trait<>("weight-exponent", EXPONENTS);

  /**
   * A constant in b, this many decades above the rest of it, up to 11. A column of ones with weight
   * 0 absorbs it, so it needs {@link Weights#WITH_ZEROS}.
   */
  public static final Trait<Integer> OFFSET_DECADES = new Trait<>("offset-decades", range(0, 11));

  /**
   * The decades to which the unpenalised columns are dependent, up to 12: they are 1, t and perhaps
   * t² for a t far from 0. It needs {@link Weights#WITH_ZEROS}, and an x of either sign.
   */
  public static final Trait<Integer> BASIS_DECADES = new Trait<>("basis-decades", range(0, 12));

  /** The decades over which the units of the equations of bp spread, up to 18. */
  public static final Trait<Integer> ROW_DECADES = new Trait<>("row-decades", range(0, 18));

  /** About the correlation between any two columns: 0, 0.5, 0.9, 0.99 or 0.999. */
  public static final Trait<Double> CORRELATION =
      new Trait<>("correlation", List.of(0.0, 0.5, 0.9, 0.99, 0.999));

  /** Whether the last entry of x is in the support, so that a loop that stops short shows. */
  public static final Trait<Boolean> LAST_IN_SUPPORT = new Trait<>("last-in-support", NO_YES);

  /** The loss. This trait and those down to {@link #BOUNDS} need the model lasso or composite. */
  public static final Trait<LossKind> LOSS = new Trait<>("loss", List.of(LossKind.values()));

  /** The weights of the rows in the loss. None is +∞. */
  public static final Trait<Weights> ROW_WEIGHTS =
      new Trait<>("row-weights", List.of(Weights.values()));

  /** About ρ·max‖x_g‖/λ: 0, 0.3 or 3. With {@link #SLACK}, λ is then 0. */
  public static final Trait<Double> RIDGE = new Trait<>("ridge", List.of(0.0, 0.3, 3.0));

  /** Whether x has bounds: finite, infinite or 0, and some of them reached. */
  public static final Trait<Boolean> BOUNDS = new Trait<>("bounds", NO_YES);

  /** The columns in a group, up to 8. They are scattered, and one group may be smaller. */
  public static final Trait<Integer> GROUP_SIZE = new Trait<>("group-size", range(1, 8));

  /** Whether x has three columns, and each of its rows lies within one group. */
  public static final Trait<Boolean> JOINT = new Trait<>("joint", NO_YES);

  /** The K of a penalty on Kx, in bp, bpdn, lasso or l1l1. The support counts the pieces of x. */
  public static final Trait<AnalysisKind> ANALYSIS =
      new Trait<>("analysis", List.of(AnalysisKind.values()));

  /** The disguise of a real composite problem. Coded outliers also go with plain l1l1. */
  public static final Trait<DisguiseKind> DISGUISE =
      new Trait<>("disguise", List.of(DisguiseKind.values()));

  /** The decades that this disguise spans, up to 18; for an offset, up to 10. */
  public static final Trait<Integer> DISGUISE_DECADES =
      new Trait<>("disguise-decades", range(0, 18));

  /**
   * Whether the data are drawn first and the optimum is computed, to a gap of 1e-10. Any terms that
   * the library lets go together can then be combined. The traits below this one imply it.
   */
  public static final Trait<Boolean> DRAWN = new Trait<>("drawn", NO_YES);

  /** Whether the loss has offsets. */
  public static final Trait<Boolean> OFFSETS = new Trait<>("offsets", NO_YES);

  /** The far end of the loss's range at which the data lie. */
  public static final Trait<Extreme> EXTREME = new Trait<>("extreme", List.of(Extreme.values()));

  /** An installed loss that {@link #LOSS} does not have, such as {@code gamma}, or {@code none}. */
  public static final Trait<String> NAMED_LOSS = named("loss");

  /** An installed penalty, such as {@code nuclear}, or {@code none}. */
  public static final Trait<String> NAMED_PENALTY = named("penalty");

  /** The traits that make a problem composite, whatever its form. */
  static final List<Trait<?>> COMPOSITE =
      List.of(LOSS, ROW_WEIGHTS, RIDGE, BOUNDS, GROUP_SIZE, JOINT, ANALYSIS);

  /** The traits that random recipes vary. Seeds depend on this list, so it must not grow. */
  static final List<Trait<?>> BASIC = ALL.subList(0, WEIGHT_EXPONENT.position + 1);

  /** The position in {@link #ALL}. */
  final int position = ALL.size();

  private final String name;
  private final Function<Terms, List<T>> values;

  private Trait(String name, List<T> values) {
    this(name, terms -> values);
  }

  private Trait(String name, Function<Terms, List<T>> values) {
    this.name = name;
    this.values = values;
    ALL.add(this);
  }

  private static Trait<String> named(String kind) {
    List<String> planted = Stream.of(LossKind.values()).map(Trait::spell).toList();
    return new Trait<>(
        "named-" + kind,
        terms -> {
          Stream<String> names =
              terms.all().stream()
                  .filter(term -> term.kind().equals(kind))
                  .map(NamedTerm::name)
                  .filter(name -> !planted.contains(name));
          return Stream.concat(Stream.of("none"), names.sorted()).toList();
        });
  }

  private static List<Integer> range(int first, int last) {
    return IntStream.rangeClosed(first, last).boxed().toList();
  }

  /** Returns the values that this trait can take, the simplest first. */
  public List<T> values() {
    return values(Terms.installed());
  }

  /** Returns the same where the terms are others than those on the class path. */
  public List<T> values(Terms terms) {
    return values.apply(terms);
  }

  /** Returns the place among the values of one that is given, or written. */
  int indexOf(Object value, Terms terms) {
    int index = values(terms).indexOf(value);
    List<String> words = Lists.transform(values(terms), Trait::spell);
    index = index < 0 ? words.indexOf(spell(value)) : index;
    if (index < 0) {
      String range =
          words.size() > EXPONENTS.size()
              ? words.get(0) + " to " + words.get(words.size() - 1)
              : String.join(", ", words);
      throw BadInputException.refusal("The trait %s is %s; it takes %s.", name, value, range);
    }
    return index;
  }

  /** Returns a value as it is written in a recipe. */
  static String spell(Object value) {
    return value.toString().replaceFirst("\\.0$", "").toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the name that a recipe's text uses. */
  @Override
  public String toString() {
    return name;
  }
}
