package dev.ell1.imaging;

import dev.ell1.Solution;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A recovered picture, and what the solves behind it proved. It is immutable. */
public final class Reconstruction {
  private final Image image;
  private final double @Nullable [] complexPixels;
  private final FitFigures fit;
  private final Solution worst;
  private final int solves;
  private final long products;

  Reconstruction(
      Image image,
      double @Nullable [] complexPixels,
      FitFigures fit,
      Solution worst,
      int solves,
      long products) {
    this.image = image;
    this.complexPixels = complexPixels;
    this.fit = fit;
    this.worst = worst;
    this.solves = solves;
    this.products = products;
  }

  /** Returns the picture; of a scan, as {@link Image#ofScan} shows it. */
  public Image image() {
    return image;
  }

  /**
   * Returns the complex picture of a scan, in the units of its data under the unitary DFT. With two
   * sets of maps, or coils that were solved one by one, it is their root sum of squares. Slices
   * follow one another.
   */
  public Optional<double[]> complexPixels() {
    return Optional.ofNullable(complexPixels).map(double[]::clone);
  }

  /**
   * Returns λ in the units of the data: of a picture's brightness, or the mean over the slices. It
   * is 0 where the data were fitted exactly or within a slack.
   */
  public double lambda() {
    return fit.lambda();
  }

  /** Returns the standard deviation of a measurement's noise, as it was estimated or given. */
  public double noise() {
    return fit.noise();
  }

  /** Returns the root mean square by which the result misses a measurement. */
  public double residual() {
    return fit.residual();
  }

  /** Returns the most sets of coil maps that a slice was solved with, or 0. */
  public int mapSets() {
    return fit.mapSets();
  }

  /**
   * Returns the solve with the worst status and, among those, the weakest certificate. If it is
   * optimal, all are. Its x holds pixels, or their coefficients in a basis.
   */
  public Solution worst() {
    return worst;
  }

  /**
   * Returns the number of solves: one for each tile of each colour component, slice or separate
   * coil.
   */
  public int solves() {
    return solves;
  }

  /** Returns the applications of A or Aᴴ that all the solves took. */
  public long products() {
    return products;
  }

  @Override
  public String toString() {
    return "%s from %s solves, at worst %s".formatted(image, solves, worst);
  }
}
