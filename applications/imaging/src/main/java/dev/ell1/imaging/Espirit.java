package dev.ell1.imaging;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates coil maps (M. Uecker and others, "ESPIRiT: an eigenvalue approach to autocalibrating
 * parallel MRI", Magnetic Resonance in Medicine 71, 2014). The patches of fully sampled k-space
 * span a subspace. At each pixel the projection on it is a coils × coils matrix, and the maps are
 * its eigenvectors for the eigenvalue 1. Where the object folds over, there are two.
 *
 * <p>Each map takes the phase of the blurred picture, which leaves the prior a nearly real one.
 * Where no eigenvalue is near 1, the coils' blurred pictures themselves serve as the maps.
 */
final class Espirit {
  /** An eigenvalue of the patches' covariance below this share of the largest is not signal. */
  private static final double LEAST_SIGNAL = 5e-4;

  /** The weight of an eigenvector rises from 0 to 1 between these eigenvalues. */
  private static final double NO_MAP = 0.8;

  private static final double FULL_MAP = 0.95;

  /** A second set is kept if it explains this share of the blurred pictures' energy. */
  private static final double FOLDED = 2e-3;

  private final CalibrationRegion calibration;
  private final Voxels kernel;
  private final int coils;

  /**
   * The projection on the signal's subspace. A patch holds all coils of one place after another.
   */
  private final double[][] projection;

  /** The deviation of a sample's noise. */
  final double noise;

  /** Takes a bound on the noise. */
  Espirit(CalibrationRegion calibration, double mostNoise) {
    this.calibration = calibration;
    Voxels box = calibration.box();
    int longest = box.rank() == Voxels.AXES ? 4 : 5;
    kernel = Voxels.of(axis -> Math.min(longest, (box.side(axis) + 2) / 3));
    coils = calibration.coils().length;
    int n = coils * kernel.size();
    Voxels corners = Voxels.of(axis -> box.side(axis) - kernel.side(axis) + 1);
    List<double[]> patches = new ArrayList<>();
    for (int corner = 0; corner < corners.size(); corner++) {
      int start = corner;
      double[] patch = new double[2 * n];
      for (int k = 0; k < kernel.size(); k++) {
        int offset = k;
        int place = box.place(axis -> corners.index(start, axis) + kernel.index(offset, axis));
        System.arraycopy(Coils.at(calibration.coils(), place), 0, patch, 2 * coils * k, 2 * coils);
      }
      patches.add(patch);
    }
    HermitianEigen eigen = new HermitianEigen(HermitianEigen.outerSum(n, patches));
    // By the Marchenko-Pastur law, the singular values of r×n noise lie within σ(√r ± √n). A third
    // of
    // the rank is taken to be signal, and the value at nine tenths of it is measured.
    double rank = Math.min(n, patches.size());
    double longer = Math.max(n, patches.size()) - rank / 3;
    double low = Math.sqrt(Math.max(0, eigen.value((int) (0.9 * rank))));
    noise = Math.min(mostNoise, low / (Math.sqrt(longer) - 0.6 * Math.sqrt(2 * rank / 3)));
    double edge = Math.pow(noise * (Math.sqrt(n) + Math.sqrt(patches.size())), 2);
    double least = Math.max(LEAST_SIGNAL * eigen.value(0), edge);
    List<double[]> signal =
        IntStream.range(0, n).filter(k -> eigen.value(k) > least).mapToObj(eigen::vector).toList();
    projection = HermitianEigen.outerSum(n, signal);
  }

  /** Returns one set of maps or two. */
  double[][][] maps(Voxels picture, Execution execution) {
    boolean volume = picture.rank() == Voxels.AXES;
    // One set is smooth, so it is interpolated. Two sets change places abruptly.
    Voxels coarse = Voxels.of(axis -> Math.min(picture.side(axis), volume ? 24 : 32));
    double[][][] sets = on(coarse, execution);
    if (sets.length > 1) {
      coarse = Voxels.of(axis -> Math.min(picture.side(axis), volume ? 48 : 256));
      sets = on(coarse, execution);
    }
    for (double[][] set : sets) {
      Voxels from = coarse;
      execution.forEach(set.length, c -> set[c] = interpolated(set[c], from, picture));
    }
    double[] sizes = Coils.rootSumOfSquares(sets[0]);
    for (double[] map : sets[0]) {
      for (int k = 0; k < map.length; k++) {
        map[k] = sizes[k / 2] > 0 ? map[k] / sizes[k / 2] : 0;
      }
    }
    return sets;
  }

  /** Returns the sets on a grid that covers the field of view, with its centre first. */
  private double[][][] on(Voxels grid, Execution execution) {
    double[][][] matrices = new double[coils][][];
    Operator dft = Operators.dft(grid.shape());
    execution.forEach(coils, c -> matrices[c] = matrixRow(c, grid, dft));
    double[][] blurred = calibration.pictures(grid);
    double[][][] sets = new double[2][coils][2 * grid.size()];
    double[] folded = new double[grid.size()];
    execution.forEach(
        grid.size(),
        p -> {
          double[][] rows = new double[coils][];
          Arrays.setAll(rows, c -> Coils.at(matrices[c], p));
          HermitianEigen eigen = new HermitianEigen(rows);
          double[] seen = Coils.at(blurred, p);
          for (int set = 0; set < sets.length; set++) {
            double weight =
                Math.max(0, Math.min(1, (eigen.value(set) - NO_MAP) / (FULL_MAP - NO_MAP)));
            double[] map = new double[seen.length];
            if (weight > 0) {
              double[] vector = eigen.vector(set);
              double[] overlap = Coils.overlap(vector, seen);
              double size = Math.max(Field.COMPLEX.modulus(overlap, 0), Double.MIN_NORMAL);
              Coils.add(weight * overlap[0] / size, weight * overlap[1] / size, vector, map);
              folded[p] = set * weight * size;
            }
            if (set == 0) {
              Coils.add(
                  (1 - weight) / Math.max(Vectors.norm(seen), Double.MIN_NORMAL), 0, seen, map);
            }
            for (int k = 0; k < map.length; k++) {
              sets[set][k / 2][2 * p + k % 2] = map[k];
            }
          }
        });
    double energy = Arrays.stream(blurred).mapToDouble(coil -> Vectors.dot(coil, coil)).sum();
    return Arrays.copyOf(sets, Vectors.dot(folded, folded) > FOLDED * energy ? 2 : 1);
  }

  /** Returns one row of every pixel's matrix: the inverse DFT of the projection's diagonal sums. */
  private double[][] matrixRow(int row, Voxels grid, Operator dft) {
    double[][] lags = new double[coils][2 * grid.size()];
    double scale = Math.sqrt(grid.size()) / kernel.size();
    for (int pair = 0; pair < kernel.size() * kernel.size(); pair++) {
      int a = pair / kernel.size();
      int b = pair % kernel.size();
      int lag = grid.place(axis -> kernel.index(a, axis) - kernel.index(b, axis));
      for (int k = 0; k < 2 * coils; k++) {
        lags[k / 2][2 * lag + k % 2] += scale * projection[a * coils + row][2 * b * coils + k];
      }
    }
    return Arrays.stream(lags).map(dft::applyAdjoint).toArray(double[][]::new);
  }

  /** Interpolates linearly along each axis, from a grid whose centre is first to a centred one. */
  private static double[] interpolated(double[] map, Voxels from, Voxels to) {
    double[] values = map;
    int inner = 2;
    for (int axis = Voxels.AXES - 1; axis >= 0; inner *= to.side(axis--)) {
      int known = from.side(axis);
      int wanted = to.side(axis);
      double[] finer = new double[values.length / known * wanted];
      for (int line = 0; line < finer.length / inner; line++) {
        double at = (double) Math.floorMod(line % wanted - wanted / 2, wanted) * known / wanted;
        int before = (line / wanted * known + (int) at) * inner;
        int after = (line / wanted * known + ((int) at + 1) % known) * inner;
        double share = at - (int) at;
        for (int k = 0; k < inner; k++) {
          finer[line * inner + k] = (1 - share) * values[before + k] + share * values[after + k];
        }
      }
      values = finer;
    }
    return values;
  }
}
