package dev.ell1.imaging;

import dev.ell1.Solution;
import java.util.Optional;

/** A recovered picture, and what the solves behind it proved. It is immutable. */
public final class Reconstruction {
  private final ChannelProblems.Result result;
  private final Solution worst;
  private final int solves;
  private final long products;

  Reconstruction(ChannelProblems.Result result, Solution worst, int solves, long products) {
    this.result = result;
    this.worst = worst;
    this.solves = solves;
    this.products = products;
  }

  /** Returns the picture. */
  public Image image() {
    return result.image;
  }

  /**
   * Returns the complex picture of a scan, in the units of its data under the unitary DFT. Where
   * several coils were solved one by one there is no phase, and this is the root sum of squares.
   */
  public Optional<double[]> complexPixels() {
    return Optional.ofNullable(result.complexPixels).map(double[]::clone);
  }

  /**
   * Returns the solve with the worst status and, among those, the weakest certificate. If it is
   * optimal, all are. Its x holds pixels, or their coefficients in a basis.
   */
  public Solution worst() {
    return worst;
  }

  /** Returns the number of solves: one for each colour component or separate coil. */
  public int solves() {
    return solves;
  }

  /** Returns the applications of A or Aᴴ that all the solves took. */
  public long products() {
    return products;
  }

  @Override
  public String toString() {
    return "%s from %s solves, at worst %s".formatted(result.image, solves, worst);
  }
}
