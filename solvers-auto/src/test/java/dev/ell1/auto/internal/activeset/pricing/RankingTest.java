package dev.ell1.auto.internal.activeset.pricing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RankingTest {
  @Property(seed = "1", tries = 300)
  void itKeepsTheScoresThatSortingWouldEvenWithTies(
      @ForAll @IntRange(max = 30) int wanted,
      @ForAll @IntRange(max = 200) int count,
      @ForAll long seed) {
    int[] scores = new Random(seed).ints(count, 0, 40).toArray();
    Ranking ranking = new Ranking(wanted, 5);
    for (int j = 0; j < count; j++) {
      if (ranking.admits(scores[j])) {
        ranking.add(j, scores[j]);
      }
    }
    assertArrayEquals(
        Arrays.stream(scores).filter(s -> s > 5).map(s -> -s).sorted().limit(wanted).toArray(),
        Arrays.stream(ranking.best()).map(j -> -scores[j]).sorted().toArray());
  }
}
