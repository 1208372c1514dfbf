package example;

import dev.ell1.prox.Groups;
import dev.ell1.prox.Norm;
import dev.ell1.spi.Option;
import dev.ell1.term.NamedNorm;
import java.util.Arrays;

/** The sorted l1 norm by name, with weights in proportion to √log(2n/(qk)) that fall from 1. */
public final class Slope extends NamedNorm {
  private static final Option<Double> Q =
      Option.real("q", "(0, 1]", "A larger q makes the weights fall faster.").withDefault(0.1);

  public Slope() {
    super("sorted-l1", "SLOPE, which penalises the largest coefficients most", Q);
  }

  @Override
  public Norm norm(Groups groups, int columns) {
    double[] w = new double[groups.entryCount()];
    double scale = 2 * w.length / valueOf(Q);
    Arrays.setAll(w, k -> Math.sqrt(Math.log(scale / (k + 1)) / Math.log(scale)));
    return new SortedL1(w);
  }
}
