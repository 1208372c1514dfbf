package dev.ell1.imaging;

import static dev.ell1.input.BadInputException.check;

import dev.ell1.operators.Operator;
import dev.ell1.operators.analysis.Analysis;
import dev.ell1.operators.wavelet.Wavelet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a likely picture has little of: a penalty for any size. It is immutable. */
public final class Prior {
  /** The total variation, which suits drawings and other pictures of flat regions. */
  public static final Prior TOTAL_VARIATION = new Prior("tv", null, 0);

  /** The best prior for photographs: the db2 frame with three levels. */
  public static final Prior PHOTOGRAPH = frame(Wavelet.DB2, Analysis.DEFAULT_LEVELS);

  /** The best prior for MRI: the Haar frame with one level. */
  public static final Prior MRI = frame(Wavelet.HAAR, 1);

  /** By the number of levels, from 0 for total variation; from the best λ for denoising. */
  private static final double[] STRENGTHS = {1.15, 1.55, 1.15, 1};

  private static final String FRAME = "frame-";

  private final String name;
  private final @Nullable Wavelet wavelet;
  private final int levels;

  private Prior(String name, @Nullable Wavelet wavelet, int levels) {
    this.name = name;
    this.wavelet = wavelet;
    this.levels = levels;
  }

  /** Returns the l1 norm of the details of an undecimated wavelet transform. */
  public static Prior frame(Wavelet wavelet, int levels) {
    check(levels >= 1, "The number of levels is %s; it must be at least 1.", levels);
    return new Prior(FRAME + wavelet, wavelet, levels);
  }

  /**
   * Returns the l1 norm in an orthonormal wavelet basis, which every solver of the six models
   * takes.
   */
  public static Prior basis(Wavelet wavelet, int levels) {
    return new Prior(wavelet.toString(), wavelet, frame(wavelet, levels).levels);
  }

  /**
   * Returns the prior named {@code tv}, {@code tv-anisotropic}, or {@code frame-} and a wavelet's
   * name.
   *
   * @param levels the number of levels, if it is a frame
   */
  public static Prior named(String name, int levels) {
    if (name.startsWith(FRAME)) {
      return frame(Wavelet.named(name.substring(FRAME.length())), levels);
    }
    check(
        name.equals("tv") || name.equals("tv-anisotropic"),
        "There is no prior '%s'. Choose tv, tv-anisotropic, frame-haar, or one of frame-db2 to"
            + " frame-db10.",
        name);
    return new Prior(name, null, 0);
  }

  /** Returns the number of levels of a frame or a basis, and 0 for total variation. */
  public int levels() {
    return levels;
  }

  /** Returns the operator from coefficients to pixels if this is a basis, and otherwise null. */
  @Nullable Operator synthesis(int[] shape) {
    if (wavelet == null || !isBasis()) {
      return null;
    }
    Voxels grid = Voxels.of(Arrays.stream(shape).filter(side -> side > 1).toArray());
    check(
        grid.depth() == 1, "A wavelet basis is for pictures. For a volume, choose a frame or tv.");
    return wavelet.basis(grid.height(), grid.width()).withLevels(levels);
  }

  /** Returns the penalty on Kx for arrays of a shape. A basis gives its frame. */
  Analysis on(int[] shape) {
    return wavelet == null ? Analysis.named(name, shape) : Analysis.frame(wavelet, shape, levels);
  }

  /** Returns how many values of Kx there are for each pixel. */
  int bands(int axes) {
    return wavelet == null ? axes : isBasis() ? 0 : levels * ((1 << axes) - 1);
  }

  /** Returns true if the prior takes opposite borders of an array for neighbours. */
  boolean wraps() {
    return wavelet != null && !(wavelet == Wavelet.HAAR && isBasis());
  }

  /**
   * Returns the usual slack. A photograph is not sparse in a basis, where an exact fit is worse.
   */
  double slack() {
    return isBasis() ? 0.4 : 0;
  }

  boolean isBasis() {
    return wavelet != null && !name.startsWith(FRAME);
  }

  /** Returns the factor for λ at which this prior smooths about as much as a deep frame does. */
  double strength() {
    return STRENGTHS[Math.min(levels, STRENGTHS.length - 1)];
  }

  /** Returns the name, such as {@code frame-db2}. */
  @Override
  public String toString() {
    return name;
  }
}
