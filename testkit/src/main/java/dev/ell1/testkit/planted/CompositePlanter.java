package dev.ell1.testkit.planted;

import dev.ell1.problem.Model;
import dev.ell1.testkit.internal.draw.Draw;
import dev.ell1.testkit.internal.linear.Matrices;
import dev.ell1.testkit.internal.linear.PlainVectors;
import dev.ell1.testkit.internal.linear.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Plants the optimum of a composite problem. {@link PlantedPenalty} gives x and a subgradient z,
 * {@link PlantedLoss} gives y, and this class moves a random A until Aᴴy = λz. For labels and
 * counts it also needs Ax = η. Both can hold if ⟨η,y⟩ = λ⟨x,z⟩, which decides the size of x.
 */
final class CompositePlanter {
  /** A vector with less than this share of its norm off those before it depends on them. */
  private static final double DEPENDENT = 1e-10;

  private CompositePlanter() {}

  static Planted plant(Recipe recipe) {
    Random random = Seeds.random(recipe.seed() - 1);
    double[][] columns = Matrices.columnsOf(Draw.matrixLike(recipe, recipe.seed()));
    double typicalEntry =
        PlainVectors.norm(columns) / Math.sqrt(columns.length * (double) recipe.get(Trait.ROWS));
    PlantedLoss loss = new PlantedLoss(recipe, random);
    PlantedPenalty penalty;
    if (recipe.get(Trait.ANALYSIS) == AnalysisKind.NONE) {
      double[] products = PlainVectors.times(1 / multiplier(typicalEntry, loss), loss.products);
      PlantedGroups groups = new PlantedGroups(recipe, random, products);
      if (recipe.get(Trait.EDGE) == Edge.ZERO_COLUMN) {
        groups.zeroOneColumn().ifPresent(j -> Arrays.fill(columns[j], 0));
      }
      penalty = groups;
    } else {
      penalty = new PlantedAnalysis(recipe, random);
    }
    loss.chooseDirections(penalty.freedom());
    double multiplier = multiplier(typicalEntry, loss);
    boolean keepZeros = recipe.get(Trait.STORAGE) == Storage.SPARSE && recipe.width() == 1;
    setInnerProducts(columns, loss.direction, times(multiplier, penalty.z), keepZeros);
    if (recipe.get(Trait.LOSS).hasDiscreteData()) {
      // What Ax lacks of η is orthogonal to y, so this leaves Aᴴy as it is.
      double[][] rows = Matrices.transposed(columns);
      setInnerProducts(rows, penalty.x, loss.predictor, false);
      System.arraycopy(Matrices.transposed(rows), 0, columns, 0, columns.length);
    }
    loss.fit(
        Arrays.stream(penalty.x).map(x -> Matrices.times(columns, x)).toArray(double[][]::new));

    Model model = recipe.get(Trait.MODEL);
    Numbers numbers = recipe.get(Trait.NUMBERS);
    double factor = loss.factor(multiplier);
    double lambda = model == Model.BP || model == Model.BPDN ? 1 : factor * multiplier;
    return new Planted(
        recipe,
        Matrices.of(columns, numbers.ofData(), recipe.get(Trait.STORAGE), false),
        a -> penalty.problem(a, loss, lambda),
        Matrices.rowByRow(penalty.x, numbers.ofX()),
        penalty.dual(Matrices.rowByRow(times(factor, loss.direction), numbers.ofData()), lambda),
        loss.value() + (model.hasTau() ? 0 : lambda * penalty.value()));
  }

  /** Returns the μ for which Aᴴy = μz changes A little. */
  private static double multiplier(double typicalEntry, PlantedLoss loss) {
    return typicalEntry * PlainVectors.norm(loss.direction) / PlantedMatrix.TYPICAL_Z;
  }

  /** Moves each vector v, by as little as it can, until vⱼᴴ·probes[k] = targets[k][j] for all k. */
  private static void setInnerProducts(
      double[][] vectors, double[][] probes, double[][] targets, boolean keepZeros) {
    List<double[]> earlierProbes = new ArrayList<>();
    List<double[]> earlierTargets = new ArrayList<>();
    for (int k = 0; k < probes.length; k++) {
      // Gram-Schmidt on the probes, with the same steps on their targets.
      double[] probe = probes[k].clone();
      double[] target = targets[k].clone();
      for (int l = 0; l < earlierProbes.size(); l++) {
        double[] earlier = earlierProbes.get(l);
        double re = PlainVectors.dot(earlier, probe) / PlainVectors.dot(earlier, earlier);
        double im = PlainVectors.cross(earlier, probe) / PlainVectors.dot(earlier, earlier);
        PlainVectors.addTimes(-re, -im, earlier, probe);
        PlainVectors.addTimes(-re, -im, earlierTargets.get(l), target);
      }
      if (PlainVectors.norm(probe) > DEPENDENT * PlainVectors.norm(probes[k])) {
        for (int j = 0; j < vectors.length; j++) {
          PlantedMatrix.setInnerProduct(
              vectors[j], probe, target[2 * j], target[2 * j + 1], keepZeros);
        }
        earlierProbes.add(probe);
        earlierTargets.add(target);
      }
    }
  }

  private static double[][] times(double factor, double[][] vectors) {
    return Arrays.stream(vectors).map(v -> PlainVectors.times(factor, v)).toArray(double[][]::new);
  }
}
