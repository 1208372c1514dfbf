package dev.ell1.imaging;

import com.google.common.primitives.Booleans;
import com.google.common.primitives.Doubles;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.Operators;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** Restores a {@link Damage} in overlapping tiles: first its holes, then its blur and its noise. */
final class Restoration {
  /** A tile of this side takes at most 300 MB, and its margins add a tenth to the work. */
  private static final int TILE = 384;

  /** Tiles around holes are smaller, so that more of the sound pixels are left out. */
  private static final int HOLE_TILE = 64;

  /** Sound pixels do not move, so a hole needs fewer of them around it. */
  private static final int HOLE_OVERLAP = 8;

  /** Beyond this many pixels the edge of a tile no longer shows. */
  private static final int OVERLAP = 12;

  /** λ in the holes, as a share of a component's range: how far they may leave the smooth fill. */
  private static final double HOLE_LAMBDA = 0.1;

  /**
   * A sound pixel is this times an unknown, so it weighs a million times more than a filled one.
   */
  private static final double SOUND_SCALE = 1e-3;

  /** The given picture, its components, the result, and two copies to write it or to fill holes. */
  private static final int COPIES = 5;

  private final Damage damage;
  private final Image image;
  private final Solves solves;
  private final Window whole;

  /** The squared misfit of each tile of each component, in an order that threads do not change. */
  private final Map<Long, Double> misfits = new ConcurrentSkipListMap<>();

  Restoration(Damage damage, Solves solves) {
    this.damage = damage;
    this.image = damage.image;
    this.solves = solves;
    whole = new Window(0, 0, image.height(), image.width());
  }

  /** Takes the prior for the holes, and that for the rest. */
  Reconstruction run(Prior ofHoles, Prior prior) {
    boolean hasHoles = Booleans.contains(damage.lost, true);
    boolean smooths = damage.smooths();
    int reach = damage.isBlurred() ? Math.max(damage.kernel.length, damage.kernel[0].length) : 0;
    List<Window> tiles = whole.tiles(Math.max(TILE, 6 * reach));
    Window largest = tiles.get(tiles.size() - 1).grown(OVERLAP + 2 * reach).padded(0, 0);
    double area = (double) largest.height() * largest.width();
    double each =
        Math.max(
            smooths ? Solves.bytes(prior, 2, area, area) : 0,
            Solves.bytes(ofHoles, 2, Math.min(area, Math.pow(HOLE_TILE + 2 * HOLE_OVERLAP, 2)), 0));
    double size = (double) image.channelCount() * image.height() * image.width();
    int atOnce = Solves.fitting(image, COPIES * Double.BYTES * size, each);
    double[][] parts = OpponentColours.of(image);
    if (hasHoles) {
      fillHoles(parts, ofHoles, atOnce);
    }
    if (smooths || !hasHoles) {
      replace(parts, tiles, atOnce, (c, pixels, tile) -> smoothed(c, pixels, tile, prior, reach));
    }
    OpponentColours.toChannels(parts);
    for (int c = 0; !smooths && c < parts.length; c++) {
      double[] filled = parts[c];
      double[] given = image.plane(c);
      Arrays.setAll(filled, p -> damage.lost[p] ? filled[p] : given[p]);
    }
    double residual =
        smooths
            ? Math.sqrt(misfits.values().stream().mapToDouble(Double::doubleValue).sum() / size)
            : 0;
    for (int c = 0; damage.isOnlyNoisy() && c < parts.length; c++) {
      Clipping.undo(image.plane(c), damage.noiseOfAChannel(), parts[c]);
    }
    Image restored = Image.wrapClipped(image.height(), image.width(), parts);
    return solves.result(
        restored, null, new FitFigures(damage.lambda(prior), damage.noise(), residual, 0));
  }

  /** Computes the new pixels of a tile of one component. */
  private interface TileSolver {
    double[] solve(int component, double[] pixels, Window tile);
  }

  private void replace(double[][] parts, List<Window> tiles, int atOnce, TileSolver solver) {
    double[][] given = Arrays.stream(parts).map(double[]::clone).toArray(double[][]::new);
    solves.forEach(
        parts.length * tiles.size(),
        atOnce,
        task -> {
          int c = task / tiles.size();
          Window tile = tiles.get(task % tiles.size());
          double[] solved = solver.solve(c, given[c], tile);
          int[] pixels = tile.pixels(image);
          for (int p = 0; p < pixels.length; p++) {
            parts[c][pixels[p]] = solved[p];
          }
        });
  }

  /** A prior with periodic ends sees a mirror image past the borders, not the opposite border. */
  private Window surroundings(Window tile, int overlap, Prior prior) {
    Window wider = tile.grown(overlap).padded(0, 0);
    return prior.wraps() ? wider : wider.within(image);
  }

  /**
   * Solves min ½‖x − fill‖² + λ‖Kx‖ over the holes. The pull towards a smooth fill gives a lower
   * error than the prior alone, and spares the solver the slow modes of wide holes.
   */
  private void fillHoles(double[][] parts, Prior prior, int atOnce) {
    double[] lambdas = new double[parts.length];
    for (int c = 0; c < parts.length; c++) {
      SmoothFill.fill(parts[c], damage.lost, image.width());
      double range = Doubles.max(parts[c]) - Doubles.min(parts[c]);
      lambdas[c] = HOLE_LAMBDA * prior.strength() * Math.max(range, Math.ulp(1.0));
    }
    List<Window> tiles =
        whole.tiles(HOLE_TILE).stream()
            .flatMap(tile -> tile.around(image, p -> damage.lost[p]).stream())
            .toList();
    replace(
        parts,
        tiles,
        atOnce,
        (c, pixels, tile) -> {
          Window window = surroundings(tile, HOLE_OVERLAP, prior);
          int[] at = window.pixels(image);
          double[] scales =
              Arrays.stream(at).mapToDouble(p -> damage.lost[p] ? 1 : SOUND_SCALE).toArray();
          double[] b = new double[at.length];
          Arrays.setAll(b, p -> pixels[at[p]] / scales[p]);
          Analysis plain = prior.on(window.shape());
          Operator identity = Operators.identity(b.length);
          // This product offers no columns, which keeps the solver to steps: they are faster here.
          Operator k =
              plain
                  .operator()
                  .times(identity.scaleRows(scales))
                  .withNormBound(Operators.norm(plain.operator()));
          Problem fit = Problem.lasso(identity, b, lambdas[c]);
          double[] x = solves.solve(Analysis.of(k, plain.blocks()).applyTo(fit));
          Vectors.multiply(scales, x, x);
          return Window.pick(x, window.placesOf(tile));
        });
  }

  private double[] smoothed(int c, double[] pixels, Window tile, Prior prior, int reach) {
    Window window =
        reach > 0 ? tile.grown(OVERLAP + reach).within(image) : surroundings(tile, OVERLAP, prior);
    double[] seen = Window.pick(pixels, window.pixels(image));
    PeriodicExtension extension =
        reach > 0 ? new PeriodicExtension(window, damage.kernel, damage.noise(c)) : null;
    Window solved = extension == null ? window : extension.extended;
    Operator a = extension == null ? Operators.identity(seen.length) : extension.blur;
    double[] b = extension == null ? seen : extension.extend(seen, solved.placesOf(window));
    double lambda = damage.lambda(prior, c);
    double[] x =
        solves.pixels(
            prior,
            solved.shape(),
            a,
            on -> lambda == 0 ? Problem.basisPursuit(on, b) : Problem.lasso(on, b, lambda));
    int[] kept = solved.placesOf(tile);
    double misfit = Vectors.distance(Window.pick(a.apply(x), kept), Window.pick(b, kept));
    misfits.put(
        ((long) c * image.height() + tile.top()) * image.width() + tile.left(), misfit * misfit);
    return Window.pick(x, kept);
  }
}
