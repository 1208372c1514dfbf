package dev.ell1.testkit.planted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.certificate.Certificate;
import dev.ell1.input.BadInputException;
import dev.ell1.operators.SparseMatrix;
import dev.ell1.problem.Model;
import dev.ell1.problem.Problem;
import dev.ell1.spi.Feature;
import dev.ell1.testkit.internal.oracle.ExactOracle;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RecipeTest {
  @Provide
  Arbitrary<Planted> problems() {
    return PlantedProblems.any();
  }

  @Property(seed = "4", tries = 400)
  void thePlantedPairProvesItself(@ForAll("problems") Planted planted) {
    assertEquals(List.of(), flaws(planted));
  }

  @Test
  void randomRecipesProveThemselves() {
    assertEquals(List.of(), flaws(300));
  }

  @Test
  void compositeRecipesProveThemselves() {
    assertEquals(
        List.of(),
        IntStream.range(0, 120)
            .mapToObj(seed -> flaws(Recipe.randomComposite(seed).plant()))
            .flatMap(List::stream)
            .toList());
  }

  @Test
  @Tag("long")
  void manyRandomRecipesProveThemselves() {
    assertEquals(List.of(), flaws(6000));
  }

  private static List<String> flaws(int count) {
    return IntStream.range(0, count)
        .mapToObj(seed -> flaws(Recipe.random(seed).plant()))
        .flatMap(List::stream)
        .toList();
  }

  private static List<String> flaws(Planted planted) {
    Problem problem = planted.problem();
    Certificate certificate = Certificate.of(problem, planted.x(), planted.y());
    ExactOracle oracle = new ExactOracle(problem);
    // Only the rounding of the arrays stands between the planted pair and a gap of 0.
    double allowed =
        5e-9 * planted.objective()
            + 1e-12 * oracle.worthOfRounding(planted.x(), planted.y())
            + (planted.objective() == 0 ? oracle.lossOfRounding(planted.x()) : 0);
    boolean holds =
        certificate.infeasibility() <= 5e-9
            && Math.abs(certificate.objective() - planted.objective()) <= allowed
            && Math.abs(certificate.dualValue() - planted.objective()) <= allowed;

    return holds ? List.of() : List.of("\n" + planted + ": " + certificate);
  }

  @Test
  void randomRecipesTakeEveryKind() {
    List<Recipe> recipes = IntStream.range(0, 2000).mapToObj(Recipe::random).toList();
    for (Trait<?> trait : Trait.BASIC) {
      if (trait.values().size() < 20) {
        Set<?> taken = recipes.stream().map(r -> r.get(trait)).collect(Collectors.toSet());
        assertEquals(
            trait.values().size() - (trait.equals(Trait.MODEL) ? 1 : 0),
            taken.size(),
            trait.toString());
      }
    }
  }

  @Test
  void theTextReadsBack() {
    for (int seed = -50; seed < 50; seed++) {
      Recipe recipe = Recipe.random(seed);
      assertEquals(recipe, Recipe.parse(recipe.toString()));
    }
  }

  @Test
  void aMisspeltRecipeIsRefusedWithTheChoices() {
    assertTrue(refusal("model=ridge").contains("bp, bpdn, lasso"));
    assertTrue(refusal("rows=1").contains("2 to 500"));
    assertTrue(refusal("height=3").contains("rows"));
    assertTrue(refusal("seed=99999999999999999999").contains("seed=NUMBER"));
  }

  private static String refusal(String text) {
    return assertThrows(BadInputException.class, () -> Recipe.parse(text)).getMessage();
  }

  @Test
  void shrinkingKeepsOnlyWhatThePropertyNeeds() {
    Recipe start =
        Recipe.parse("model=l1l1 rows=40 columns=90 support=9 numbers=complex a-exponent=7 seed=5");
    Recipe shrunk =
        start.shrink(r -> r.get(Trait.ROWS) >= 13 && Math.abs(r.get(Trait.A_EXPONENT)) >= 3, 200);
    assertEquals("model=l1l1 rows=13 columns=2 a-exponent=3 seed=5", shrunk.toString());
  }

  @Test
  void eachTraitShowsInTheProblem() {
    Recipe plain = Recipe.of(Model.LASSO, 10, 30);
    assertEquals(Set.of(), Feature.of(plain.plant().problem()));
    assertEquals(
        Set.of(Feature.REAL_X, Feature.NONNEGATIVE, Feature.WEIGHTS, Feature.ZERO_WEIGHTS),
        Feature.of(
            plain
                .with(Trait.NUMBERS, Numbers.REAL_X)
                .with(Trait.NONNEGATIVE, true)
                .with(Trait.WEIGHTS, Weights.WITH_ZEROS)
                .plant()
                .problem()));
    assertEquals(0, plain.with(Trait.SLACK, true).plant().problem().lambda());
    Recipe free = plain.with(Trait.STORAGE, Storage.MATRIX_FREE);
    assertFalse(free.plant().problem().operator().hasColumns());
    Recipe sparse = plain.with(Trait.STORAGE, Storage.SPARSE);
    SparseMatrix stored = (SparseMatrix) sparse.plant().problem().operator();
    assertTrue(IntStream.range(0, 30).map(j -> stored.column(j).size()).sum() <= 4 * 30);
    double[] x = plain.with(Trait.SUPPORT, 4).plant().x();
    assertEquals(4, Arrays.stream(x).filter(value -> value != 0).count());
  }
}
