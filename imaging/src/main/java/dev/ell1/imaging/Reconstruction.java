package dev.ell1.imaging;

import dev.ell1.Solution;

/** A recovered picture, and what the solves behind it proved. It is immutable. */
public final class Reconstruction {
  private final Image image;
  private final Solution worst;
  private final int solves;
  private final long products;

  Reconstruction(Image image, Solution worst, int solves, long products) {
    this.image = image;
    this.worst = worst;
    this.solves = solves;
    this.products = products;
  }

  /** Returns the picture. */
  public Image image() {
    return image;
  }

  /**
   * Returns the solve with the worst status and, among those, the weakest certificate. If it is
   * optimal, all are. Its x holds wavelet coefficients.
   */
  public Solution worst() {
    return worst;
  }

  /** Returns the number of solves: one for each shift of each channel or coil. */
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
