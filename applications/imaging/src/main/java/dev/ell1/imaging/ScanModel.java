package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.linear.Field;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves a scan as one lasso for all coils if it has maps, and otherwise as one for each. */
final class ScanModel {
  /** More coils are compressed to this many, which see nearly all that they do. */
  private static final int MOST_COILS = 12;

  /** The share of the samples, the farthest from the centre, in which the noise is measured. */
  private static final double OUTER = 0.1;

  private static final int MOST_COVARIANCE_SAMPLES = 1 << 14;

  private static final double LAMBDA_FACTOR = 0.42;
  private static final double DETAIL_POWER = 0.7;

  /** A smaller ratio of λ to the brightest pixel gains little, and takes thousands of products. */
  private static final double LEAST_RATIO = 5e-4;

  /**
   * This share of the samples is held out, but none within this radius, which no others predict.
   */
  private static final double HELD_OUT = 0.1;

  private static final double LEAST_PULL = 0.9;
  private static final double CENTRE = 0.2;
  private static final double PATH_STEP = 2.5;

  private final KSpace scan;
  private final Prior prior;
  private final Solves solves;
  private final Voxels grid;
  private double[][] data;
  private double @Nullable [][][] maps;

  /** The complex picture in the units of the data, and its fit. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Solved(double[] pixels, FitFigures fit) {}

  ScanModel(KSpace scan, Prior prior, Solves solves) {
    this.scan = scan;
    this.prior = prior;
    this.solves = solves;
    grid = scan.sampling.grid();
    data = scan.data;
    maps = scan.maps;
  }

  /** Returns the bytes that a scan and its solve take. */
  static double bytes(KSpace scan, Prior prior, int sets) {
    Voxels grid = scan.sampling.grid();
    int coils = Math.min(scan.coilCount(), MOST_COILS);
    double pixels = 2.0 * sets * grid.size();
    double held = 2.0 * scan.count() * scan.coilCount() + pixels * (scan.coilCount() + 2 * coils);
    return Double.BYTES * held
        + scan.sampling.bytes()
        + Solves.bytes(prior, grid.rank(), pixels, 2.0 * scan.count() * coils);
  }

  /** Takes λ as a share of the brightest zero-filled pixel, or chooses it. */
  Solved solve(OptionalDouble ratio) {
    boolean joint = scan.hasMaps();
    boolean estimated = joint && maps == null;
    compress();
    int[] echo = echo();
    Sampling sampling = scan.sampling.centredOn(echo);
    Espirit espirit = estimated ? new Espirit(sampling.calibration(data), noise(sampling)) : null;
    double noise = espirit == null ? noise(sampling) : espirit.noise;
    double[][][] sets = espirit == null ? maps : espirit.maps(grid, solves.execution());
    int count = sets == null ? 1 : sets.length;
    var unused = Solves.fitting(scan, 0, bytes(scan, prior, count));
    Operator a = sets == null ? sampling.encoding() : Operators.coilMaps(sets, sampling.encoding());
    double[][] channels = joint ? new double[][] {Doubles.concat(data)} : data;
    double[][] filled = Arrays.stream(channels).map(a::applyAdjoint).toArray(double[][]::new);
    // With λ in proportion to Aᴴb, the picture does not depend on the units of the maps either.
    // Coils that are solved alone get one λ, since their noise is alike.
    double[] brightness = Coils.rootSumOfSquares(filled);
    Vectors.scale(1 / Math.sqrt(channels.length), brightness, brightness);
    double peak = Doubles.max(brightness);
    check(
        peak > 0, "The maps are 0 wherever the coils saw something. Do they belong to this scan?");
    int[] shape = scan.shape();
    // The pictures of the sets stand one after another along the first axis that has a length.
    shape[IntStream.range(0, shape.length).filter(axis -> shape[axis] > 1).min().orElse(0)] *=
        count;
    double strength = prior.strength() / Prior.MRI.strength();
    double lambda;
    if (ratio.isPresent()) {
      lambda = strength * ratio.getAsDouble() * peak;
    } else {
      double gain = Operators.norm(a) / Operators.norm(sampling.encoding());
      double least = strength * LEAST_RATIO * peak;
      double suited = Math.max(least, strength * lambda(brightness, shape, gain * noise));
      lambda = data.length == 1 ? heldOut(sampling, shape, a, suited, least) : suited;
    }
    Operator pinned = sets == null ? a : pinned(a, sets, estimated);
    double misfit = 0;
    List<double[]> pictures = new ArrayList<>();
    for (double[] b : channels) {
      double[] padded = Arrays.copyOf(b, 2 * pinned.rowCount());
      double[] x = solves.pixels(prior, shape, pinned, on -> Problem.lasso(on, padded, lambda));
      misfit = Math.hypot(misfit, Vectors.distance(a.apply(x), b));
      for (int set = 0; set < count; set++) {
        double[] pixels =
            Arrays.copyOfRange(x, set * x.length / count, (set + 1) * x.length / count);
        if (sets != null) {
          weigh(sets[set], estimated, pixels);
        } else if (!sampling.hasMean()) {
          darkenBorder(pixels);
        }
        pictures.add(pixels);
      }
    }
    double[] pixels =
        pictures.size() == 1
            ? pictures.get(0)
            : Field.COMPLEX.fromReal(Coils.rootSumOfSquares(pictures.toArray(double[][]::new)));
    if (pictures.size() == 1 && !estimated) {
      Coils.turn(p -> grid.turns(axis -> echo[axis], p), pixels);
    }
    Vectors.scale(scan.unit, pixels, pixels);
    double residual = misfit / Math.sqrt((double) data.length * scan.count());
    return new Solved(
        pixels,
        new FitFigures(
            scan.unit * lambda, scan.unit * noise, scan.unit * residual, joint ? count : 0));
  }

  /**
   * Under a Laplace prior whose details have the mean size d, the most likely picture has λ = σ²/d.
   * The powers and the factor are fitted to the best λ of two dozen scans.
   */
  private static double lambda(double[] brightness, int[] shape, double noise) {
    if (brightness.length == 1) {
      return 0;
    }
    double details = Vectors.norm1(Prior.MRI.on(shape).operator().apply(brightness), Field.REAL);
    return LAMBDA_FACTOR
        * noise
        * Math.pow(Math.min(2, noise * brightness.length / details), DETAIL_POWER);
  }

  /**
   * One coil cannot tell noise from fine detail, so the λ of its noise is only a bound. From there
   * λ falls as long as the picture predicts better the samples that it was not given.
   */
  private double heldOut(Sampling sampling, int[] shape, Operator a, double most, double least) {
    SplittableRandom random = new SplittableRandom(0);
    BitSet held = new BitSet();
    for (int k = 0; k < a.rowCount(); k++) {
      held.set(k, random.nextDouble() < HELD_OUT && sampling.radius(k) > CENTRE);
    }
    int[] given = IntStream.range(0, a.rowCount()).filter(k -> !held.get(k)).toArray();
    if (held.isEmpty() || given.length == 0 || most <= least) {
      return most;
    }
    double[] b = Operators.identity(a.rowCount()).rows(given).onComplexVectors().apply(data[0]);
    Operator fitted = a.rows(given).withNormBound(Operators.norm(a));
    Solves trials = solves.forTrials();
    double best = most;
    double lowest = Double.POSITIVE_INFINITY;
    for (double next = most; next >= least; next /= PATH_STEP) {
      double lambda = next;
      double[] misfit =
          a.apply(trials.pixels(prior, shape, fitted, on -> Problem.lasso(on, b, lambda)));
      Vectors.subtract(data[0], misfit, misfit);
      double error =
          held.stream().mapToDouble(k -> Math.pow(Field.COMPLEX.modulus(misfit, k), 2)).sum();
      if (error >= lowest) {
        break;
      }
      lowest = error;
      best = lambda;
    }
    return best;
  }

  /** Keeps the principal components of the coils. */
  private void compress() {
    if (data.length > MOST_COILS) {
      double[] sizes = Coils.rootSumOfSquares(data);
      HermitianEigen eigen = Coils.covariance(data, largest(sizes, MOST_COVARIANCE_SAMPLES));
      double[][] kept =
          IntStream.range(0, MOST_COILS).mapToObj(eigen::vector).toArray(double[][]::new);
      data = Coils.mixed(data, kept);
      maps =
          maps == null
              ? null
              : Arrays.stream(maps).map(set -> Coils.mixed(set, kept)).toArray(double[][][]::new);
    }
  }

  private static IntStream largest(double[] values, int count) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double least = sorted[Math.max(0, sorted.length - count)];
    return IntStream.range(0, values.length).filter(k -> values[k] >= least);
  }

  /** Given maps may wind as the echo does, so then it is sought in what they leave. */
  private int[] echo() {
    Operator encoding = scan.sampling.encoding();
    double[][] spectra = data;
    if (maps != null) {
      Operator first = Operators.coilMaps(maps[0], encoding);
      spectra = new double[][] {encoding.apply(first.applyAdjoint(Doubles.concat(data)))};
    }
    return scan.sampling.echo(Coils.rootSumOfSquares(spectra));
  }

  /**
   * Returns the deviation of a sample's noise, from the edge of k-space. The signal there lies
   * mostly in a few combinations of the coils, so the median one is taken.
   */
  private double noise(Sampling sampling) {
    double[] radii = IntStream.range(0, scan.count()).mapToDouble(sampling::radius).toArray();
    int wanted = (int) Math.min(MOST_COVARIANCE_SAMPLES, Math.ceil(OUTER * radii.length));
    int[] outer = largest(radii, wanted).toArray();
    double weights = Arrays.stream(outer).mapToDouble(k -> Math.pow(sampling.weight(k), 2)).sum();
    double variance = Coils.covariance(data, Arrays.stream(outer)).value(data.length / 2) / weights;
    return Math.sqrt(Math.max(0, variance));
  }

  /**
   * Adds rows that draw a pixel to 0 where its map fades out or is 0. Left to the prior alone, such
   * pixels would take ten times the products.
   */
  private Operator pinned(Operator a, double[][][] sets, boolean estimated) {
    double[] pulls =
        Arrays.stream(sets)
            .flatMapToDouble(set -> Arrays.stream(Coils.rootSumOfSquares(set)))
            .map(size -> estimated ? 1 - size : size == 0 ? 1 : 0)
            .toArray();
    int[] faded = IntStream.range(0, pulls.length).filter(p -> pulls[p] > LEAST_PULL).toArray();
    if (faded.length == 0) {
      return a;
    }
    double norm = Operators.norm(a);
    return a.stack(Operators.identity(pulls.length).scaleRows(pulls).rows(faded).scaled(norm))
        .withNormBound(Math.hypot(1, 1 - LEAST_PULL) * norm);
  }

  /**
   * Where maps are cut to 0, a prior would smear the nearest pixels. An estimated second set fades
   * out instead, and the picture is what the coils see of it.
   */
  private static void weigh(double[][] set, boolean estimated, double[] pixels) {
    double[] sizes = Coils.rootSumOfSquares(set);
    Arrays.setAll(pixels, k -> pixels[k] * (estimated ? sizes[k / 2] : Math.signum(sizes[k / 2])));
  }

  /**
   * Without the zero frequency, neither the data nor a prior fix the mean. The border of a scan is
   * mostly air, so its median is made 0.
   */
  private void darkenBorder(double[] pixels) {
    IntPredicate isOnBorder =
        p ->
            IntStream.range(0, Voxels.AXES)
                .anyMatch(
                    axis ->
                        grid.side(axis) > 1 && (grid.index(p, axis) + 1) % grid.side(axis) <= 1);
    int[] border = IntStream.range(0, grid.size()).filter(isOnBorder).toArray();
    IntToDoubleFunction median =
        part ->
            Arrays.stream(border)
                .mapToDouble(p -> pixels[2 * p + part])
                .sorted()
                .toArray()[border.length / 2];
    double[] air = {median.applyAsDouble(0), median.applyAsDouble(1)};
    Arrays.setAll(pixels, p -> pixels[p] - air[p % 2]);
  }
}
