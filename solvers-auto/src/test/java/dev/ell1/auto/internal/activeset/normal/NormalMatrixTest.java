package dev.ell1.auto.internal.activeset.normal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.internal.sparse.NormalMatrix;
import dev.ell1.internal.sparse.SparseNormal;
import dev.ell1.internal.sparse.SparsePattern;
import dev.ell1.internal.sparse.SparseVectors;
import dev.ell1.linear.Column;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NormalMatrixTest {
  @Property(seed = "1", tries = 30)
  void eachFactorisationSolvesTheSystemOfTheDefinition(
      @ForAll @IntRange(min = 1, max = 70) int order,
      @ForAll @IntRange(min = 1, max = 1200) int count,
      @ForAll long seed) {
    Random random = new Random(seed);
    List<Column> vectors = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int size = random.nextInt(50) == 0 ? order : 2;
      int[] positions = random.ints(size, 0, order).distinct().sorted().toArray();
      vectors.add(
          Column.sparse(positions, random.doubles(size, -1, 1).toArray(), 0, positions.length));
    }
    List<Column> transposed = SparseVectors.transposeOf(vectors, order);
    Execution serial = Execution.serial();
    double[] d = random.doubles(count, 0.1, 10).toArray();
    double[] e = random.doubles(order, 0.1, 1).toArray();
    double[] expected = random.doubles(order, -1, 1).toArray();
    for (NormalMatrix normal :
        List.of(
            new DenseNormal(vectors, false, order, serial),
            new DenseNormal(
                transposed.stream().map(c -> Column.dense(c.asDense(count))).toList(),
                true,
                order,
                serial),
            new SparseNormal(
                transposed,
                count,
                SparsePattern.of(vectors, transposed, 1e9, 1e9, serial),
                serial))) {
      double[] v = new double[order];
      Vectors.multiply(e, expected, v);
      for (int k = 0; k < count; k++) {
        vectors.get(k).addTo(d[k] * vectors.get(k).dot(expected), v);
      }
      normal.factor(d, e);
      normal.factor(d, e);
      normal.solve(v);
      assertArrayEquals(expected, v, 1e-10);
    }
  }

  @Test
  void minimumDegreeFillsAGridFarLessThanItsBandDoes() {
    int side = 40;
    List<Column> edges = new ArrayList<>();
    for (int node = 0; node < side * side; node++) {
      for (int next : new int[] {node % side < side - 1 ? node + 1 : -1, node + side}) {
        if (next >= 0 && next < side * side) {
          edges.add(Column.sparse(new int[] {node, next}, new double[] {1, -1}, 0, 2));
        }
      }
    }
    List<Column> nodes = SparseVectors.transposeOf(edges, side * side);
    SparsePattern pattern = SparsePattern.of(edges, nodes, 1e9, 1e9, Execution.serial());
    assertEquals(nodes.size(), Arrays.stream(pattern.order).distinct().count());
    int entries = Arrays.stream(pattern.columns).mapToInt(column -> column.length).sum();
    assertTrue(entries < side * side * side / 3, entries + " entries");
  }

  @Test
  void theDenseFactorKeepsADirectionThatTheGramMatrixLoses() {
    // M has the eigenvalues 2 along (1, 1), and 2e-20 along (1, −1).
    List<Column> vectors =
        List.of(Column.dense(new double[] {1, 1}), Column.dense(new double[] {1, -1}));
    NormalMatrix normal = new DenseNormal(vectors, false, 2, Execution.serial());
    normal.factor(new double[] {1, 1e-20}, new double[2]);
    double[] v = {2e-20, -2e-20};
    normal.solve(v);
    assertArrayEquals(new double[] {1, -1}, v, 1e-4);
  }

  @Test
  void minimumDegreeLeavesAnArrowWithoutFill() {
    List<Column> spokes =
        IntStream.range(1, 100)
            .mapToObj(j -> Column.sparse(new int[] {0, j}, new double[] {1, 1}, 0, 2))
            .toList();
    SparsePattern sparsity =
        SparsePattern.of(
            spokes, SparseVectors.transposeOf(spokes, 100), 1e9, 1e9, Execution.serial());
    assertEquals(99, Arrays.stream(sparsity.columns).mapToInt(column -> column.length).sum());
  }
}
