package dev.ell1.imaging;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Samples at some places of a centred k-space, whose zero frequency is at ⌊side/2⌋. */
final class CartesianSampling implements Sampling {
  private final Voxels grid;
  private final int[] places;

  /** The sample at each place, or −1. */
  private final int[] samples;

  /** The frequencies that count as 0. */
  private final int[] origin;

  /** Takes the places in rising order. */
  CartesianSampling(Voxels grid, int[] places, int[] origin) {
    this.grid = grid;
    this.places = places;
    this.origin = origin;
    samples = new int[grid.size()];
    Arrays.fill(samples, -1);
    for (int k = 0; k < places.length; k++) {
      samples[places[k]] = k;
    }
  }

  @Override
  public Voxels grid() {
    return grid;
  }

  @Override
  public Operator encoding() {
    int[] rows = new int[places.length];
    Arrays.setAll(rows, k -> grid.place(axis -> grid.centred(places[k], axis) - origin[axis]));
    return Operators.dft(grid.shape()).rows(rows);
  }

  /** This phase moves the origin of the picture from its centre to its corner. */
  @Override
  public void prepare(double[][] coils) {
    Coils.turn(k -> -turnsToCentre(places[k]), coils);
  }

  private double turnsToCentre(int place) {
    return grid.turns(axis -> grid.centred(place, axis), placeOf(new int[Voxels.AXES]));
  }

  private int placeOf(int[] frequency) {
    return grid.place(axis -> frequency[axis] + grid.side(axis) / 2);
  }

  @Override
  public double frequency(int sample, int axis) {
    return grid.centred(places[sample], axis) - origin[axis];
  }

  @Override
  public boolean hasMean() {
    return samples[placeOf(origin)] >= 0;
  }

  /** It is the largest sample, unless the centre is nearly as large or may be, being unmeasured. */
  @Override
  public int[] echo(double[] sizes) {
    int peak = Doubles.indexOf(sizes, Doubles.max(sizes));
    int[] echo =
        IntStream.range(0, Voxels.AXES).map(axis -> grid.centred(places[peak], axis)).toArray();
    int centre = samples[placeOf(new int[Voxels.AXES])];
    boolean centred =
        centre >= 0
            ? 2 * sizes[centre] >= sizes[peak]
            : Arrays.stream(echo)
                .allMatch(offset -> 2 * Math.abs(offset) <= CalibrationRegion.LEAST_SIDE);
    return centred ? new int[Voxels.AXES] : echo;
  }

  @Override
  public Sampling centredOn(int[] echo) {
    return new CartesianSampling(grid, places, echo);
  }

  @Override
  public boolean calibrates(double[][] coils) {
    return box(coils) != null;
  }

  /** A box of k-space, by the indices of its first place and its sides. */
  private record Box(Voxels corner, Voxels sides) {
    int place(Voxels whole, int inner) {
      return whole.place(axis -> corner.side(axis) + sides.index(inner, axis));
    }
  }

  /**
   * Returns the full box around the echo, or else that around the centre, if one is large enough.
   */
  private @Nullable Box box(double[][] coils) {
    return Stream.of(echo(Coils.rootSumOfSquares(coils)), new int[Voxels.AXES])
        .map(seed -> grown(placeOf(seed)))
        .filter(
            box ->
                IntStream.range(0, Voxels.AXES)
                    .allMatch(
                        axis ->
                            grid.side(axis) == 1
                                || box.sides.side(axis) >= CalibrationRegion.LEAST_SIDE))
        .findFirst()
        .orElse(null);
  }

  /** Moves each face of a box outwards in turn, as long as the new layer was measured. */
  private Box grown(int seed) {
    int[] first = IntStream.range(0, Voxels.AXES).map(axis -> grid.index(seed, axis)).toArray();
    int[] sides = {1, 1, 1};
    int largest = samples[seed] < 0 ? 0 : CalibrationRegion.largestSide(grid);
    for (int face = 0; face < 2 * Voxels.AXES * largest; face++) {
      int axis = face % Voxels.AXES;
      int[] corner = first.clone();
      int[] thin = sides.clone();
      corner[axis] += face / Voxels.AXES % 2 == 0 ? -1 : sides[axis];
      thin[axis] = 1;
      Box layer = new Box(Voxels.of(corner), Voxels.of(thin));
      if (sides[axis] < largest
          && corner[axis] >= 0
          && corner[axis] < grid.side(axis)
          && IntStream.range(0, layer.sides.size())
              .allMatch(p -> samples[layer.place(grid, p)] >= 0)) {
        first[axis] = Math.min(first[axis], corner[axis]);
        sides[axis]++;
      }
    }
    return new Box(Voxels.of(first), Voxels.of(sides));
  }

  @Override
  public CalibrationRegion calibration(double[][] coils) {
    Box box = Objects.requireNonNull(box(coils));
    int[] inside = IntStream.range(0, box.sides.size()).map(p -> box.place(grid, p)).toArray();
    double[][] values = new double[coils.length][2 * inside.length];
    for (int c = 0; c < coils.length; c++) {
      double[] coil = coils[c];
      Arrays.setAll(values[c], k -> coil[2 * samples[inside[k / 2]] + k % 2]);
    }
    Coils.turn(p -> turnsToCentre(inside[p]), values);
    int echo = Ints.indexOf(inside, placeOf(origin));
    return new CalibrationRegion(
        box.sides, echo >= 0 ? echo : box.sides.place(axis -> box.sides.side(axis) / 2), values);
  }
}
