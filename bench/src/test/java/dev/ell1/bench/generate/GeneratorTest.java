package dev.ell1.bench.generate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ell1.input.BadInputException;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeneratorTest {
  @ParameterizedTest
  @EnumSource(Ensemble.class)
  void theSeedDecidesTheInstanceAndBIsItsImage(Ensemble ensemble) {
    Generator generator = Generator.of(ensemble, 20, 64, 5);
    Instance instance = generator.draw(7);
    assertArrayEquals(instance.data(), generator.draw(7).data());
    assertFalse(Arrays.equals(instance.data(), generator.draw(8).data()));
    assertArrayEquals(instance.operator().apply(instance.signal()), instance.data());
    assertEquals(5, Arrays.stream(instance.signal()).filter(value -> value != 0).count());
    assertEquals(20, instance.operator().rowCount());
  }

  @ParameterizedTest
  @EnumSource(names = {"GAUSSIAN_ORTHONORMAL_ROWS", "DCT", "DFT", "WALSH_HADAMARD"})
  void rowsAreOrthonormalEvenWhenThereAreAsManyAsColumns(Ensemble ensemble) {
    Operator a = ensemble.draw(64, 64, new SplittableRandom(1));
    double[] y = Ensemble.normal(a.range().length(64), new SplittableRandom(2));
    assertTrue(a.hasOrthonormalRows());
    assertArrayEquals(y, a.apply(a.applyAdjoint(y)), 1e-13);
  }

  @Test
  void unitColumnsHaveNormOne() {
    Operator a = Ensemble.GAUSSIAN_UNIT_COLUMNS.draw(3, 4, new SplittableRandom(1));
    assertEquals(1, Vectors.norm(a.apply(new double[] {0, 0, 1, 0})), 1e-15);
  }

  @Test
  void everyIndexIsEquallyLikely() {
    SplittableRandom random = new SplittableRandom(3);
    int[] counts = new int[5];
    for (int draw = 0; draw < 10_000; draw++) {
      Arrays.stream(Ensemble.subset(2, 5, random)).forEach(index -> counts[index]++);
    }
    Arrays.stream(counts).forEach(count -> assertEquals(4000, count, 200));
  }

  @Test
  void spikesSpanTheDynamicRange() {
    double[] x = Generator.of(Ensemble.DCT, 10, 1000, 1000).withDynamicRange(3).draw(1).signal();
    var decades = Arrays.stream(x).map(value -> Math.log10(Math.abs(value))).summaryStatistics();
    assertTrue(decades.getMin() >= 0 && decades.getMax() <= 3);
    assertEquals(1.5, decades.getAverage(), 0.1);
  }

  @Test
  void eachNoiseHasItsSizeAndLeavesTheSignalAlone() {
    Generator clean = Generator.of(Ensemble.DCT, 2500, 4096, 50);
    assertEquals(0.1 * 50, clean.withWhiteNoise(0.1).draw(1).noiseNorm(), 0.25);
    assertEquals(0.1 * 50, clean.withSignalNoise(0.1).draw(1).noiseNorm(), 0.25);
    Instance struck = clean.withImpulsiveNoise(0.04).draw(1);
    double peak = Vectors.normInf(clean.draw(1).data(), Field.REAL);
    assertEquals(10 * peak, struck.noiseNorm(), 1e-12);
    assertArrayEquals(clean.draw(1).signal(), struck.signal());
  }

  @Test
  void impossibleGeneratorsAreRefused() {
    assertThrows(BadInputException.class, () -> Generator.of(Ensemble.DCT, 9, 8, 1));
    assertThrows(BadInputException.class, () -> Generator.ofRatios(Ensemble.DCT, 8, Double.NaN, 1));
    assertThrows(
        BadInputException.class, () -> Generator.of(Ensemble.DCT, 4, 8, 1).withWhiteNoise(-1));
    assertThrows(
        BadInputException.class,
        () -> Generator.of(Ensemble.GAUSSIAN, 1 << 20, 1 << 20, 1).draw(1));
  }
}
