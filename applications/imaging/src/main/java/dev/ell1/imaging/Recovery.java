package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import com.google.common.primitives.Doubles;
import dev.ell1.Settings;
import dev.ell1.Solvers;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Recovers a picture as the most likely one that fits the data, under a {@link Prior}. That is one
 * certified solve for each colour component, tile or slice. These may run side by side, and call a
 * listener of the settings from several threads. What cannot fit the heap is refused first.
 * Interrupting the thread ends a recovery with a {@link CancellationException}. This class is
 * immutable.
 */
public final class Recovery {

  private final @Nullable Prior prior;
  private final Solvers solvers;
  private final String solver;
  private final Settings settings;

  private Recovery(@Nullable Prior prior, Solvers solvers, String solver, Settings settings) {
    this.prior = prior;
    this.solvers = Objects.requireNonNull(solvers);
    this.solver = Objects.requireNonNull(solver);
    this.settings = Objects.requireNonNull(settings);
  }

  /** Returns: the best prior for the data, by the best solver, to a certified 1e-3. */
  public static Recovery defaults() {
    return new Recovery(null, Solvers.installed(), Solvers.AUTO, Settings.defaults());
  }

  /** Returns this with another prior. */
  public Recovery withPrior(Prior likely) {
    return new Recovery(Objects.requireNonNull(likely), solvers, solver, settings);
  }

  /** Returns this with the solver of the given name, which may be {@link Solvers#AUTO}. */
  public Recovery withSolver(Solvers among, String name) {
    return new Recovery(prior, among, name, settings);
  }

  /** Returns this with other settings. Their limits apply to each solve. */
  public Recovery withSettings(Settings eachSolve) {
    return new Recovery(prior, solvers, solver, eachSolve);
  }

  /** Recovers a picture with no slack, or in a basis with 0.4. */
  public Reconstruction recover(Measurements measurements) {
    return recover(measurements, priorOr(Prior.PHOTOGRAPH).slack());
  }

  /**
   * Recovers a picture by basis pursuit. Each solve may miss the data by the slack times their
   * median size, in root mean square, or by about σ if that is more; what is missed beyond the
   * noise is put back at the end.
   */
  public Reconstruction recover(Measurements measurements, double slack) {
    check(slack >= 0 && slack <= 1, "The slack is %s; it must be from 0 to 1.", slack);
    return measurements.recover(priorOr(Prior.PHOTOGRAPH), slack, solves());
  }

  /** Reconstructs a scan by the lasso, with the λ that suits its noise. */
  public Reconstruction recover(KSpace scan) {
    return recover(1, slice -> scan, OptionalDouble.empty());
  }

  /**
   * Reconstructs a scan with λ as the given ratio of the brightest zero-filled pixel, over the root
   * of the number of coils if each is solved alone. A larger ratio gives a smoother picture.
   */
  public Reconstruction recover(KSpace scan, double ratio) {
    return recover(1, slice -> scan, OptionalDouble.of(ratio));
  }

  /**
   * Reconstructs slices of one shape side by side, with a ratio for λ or by their noise. Each is
   * asked for when its turn comes, from any thread, so only a few are in memory at once.
   */
  public Reconstruction recover(int count, IntFunction<KSpace> slices, OptionalDouble ratio) {
    check(count > 0, "There are %s slices; give at least one.", count);
    check(
        ratio.orElse(0.5) > 0 && ratio.orElse(0.5) < 1,
        "The ratio for lambda is %s; it is a share of the brightest pixel, so it must be above 0 and below 1.",
        ratio.orElse(0));
    Prior used = priorOr(Prior.MRI);
    KSpace first = slices.apply(0);
    // The result is held as slices, as one array, as a picture and in the caller's copy.
    double results = 4.0 * count * 2 * Double.BYTES * first.sampling.grid().size();
    int atOnce = Solves.fitting(first, results, ScanModel.bytes(first, used, 1));
    Solves solves = solves();
    ScanModel.Solved[] solved = new ScanModel.Solved[count];
    // Any slice may turn out to need two sets of maps.
    solves.forEach(
        count,
        Math.max(1, atOnce / 2),
        index -> {
          KSpace slice = index == 0 ? first : slices.apply(index);
          check(
              Arrays.equals(slice.shape(), first.shape()),
              "Slice %s is a %s, but the first is a %s.",
              index,
              slice,
              first);
          solved[index] = new ScanModel(slice, used, solves).solve(ratio);
        });
    double[][] pixels =
        Arrays.stream(solved).map(ScanModel.Solved::pixels).toArray(double[][]::new);
    FitFigures fit = FitFigures.of(Arrays.stream(solved).map(ScanModel.Solved::fit).toList());
    return solves.result(Image.ofScan(first.shape(), pixels), Doubles.concat(pixels), fit);
  }

  /** Restores a damaged picture. */
  public Reconstruction recover(Damage damage) {
    check(
        damage.smooths() || !damage.isBlurred(),
        "Lambda is 0, but an exact fit of a blurred picture is all noise. Raise it.");
    return new Restoration(damage, solves())
        .run(priorOr(Prior.PHOTOGRAPH), priorOr(damage.bestPrior()));
  }

  private Prior priorOr(Prior best) {
    return Objects.requireNonNullElse(prior, best);
  }

  private Solves solves() {
    return new Solves(solvers, solver, settings, Thread.currentThread());
  }
}
