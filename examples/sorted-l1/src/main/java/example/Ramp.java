package example;

import dev.ell1.prox.Groups;
import dev.ell1.prox.Norm;
import dev.ell1.spi.Option;
import dev.ell1.term.NamedNorm;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Σ wⱼ|xⱼ| with rising weights. */
public final class Ramp extends NamedNorm {
  static final Option<Double> RISE = Option.real("rise", "[0, inf)", "The slope.").withDefault(1.0);

  public Ramp() {
    super("ramp", "Penalises later columns more", RISE);
  }

  @Override
  public Norm norm(Groups groups, int columns) {
    int n = groups.entryCount();
    double[] w = IntStream.range(0, n).mapToDouble(j -> 1 + valueOf(RISE) * j / n).toArray();
    return new Norm() {
      public double value(double[] x) {
        return IntStream.range(0, n).mapToDouble(j -> w[j] * Math.abs(x[j])).sum();
      }

      public double dual(double[] z) {
        return IntStream.range(0, n).mapToDouble(j -> Math.abs(z[j]) / w[j]).max().orElse(0);
      }

      public void prox(double[] v, double step, double[] out) {
        Arrays.setAll(out, j -> Math.signum(v[j]) * Math.max(0, Math.abs(v[j]) - step * w[j]));
      }

      public Optional<Groups> blocks() {
        return Optional.of(groups.withWeights(w));
      }
    };
  }
}
