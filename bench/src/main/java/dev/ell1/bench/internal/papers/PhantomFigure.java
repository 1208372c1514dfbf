package dev.ell1.bench.internal.papers;

import com.google.common.base.Joiner;
import dev.ell1.bench.internal.run.ConfiguredSolver;
import dev.ell1.bench.internal.run.Experiment;
import dev.ell1.bench.internal.run.Labels;
import dev.ell1.bench.internal.run.Metric;
import dev.ell1.bench.internal.run.Sample;
import dev.ell1.imaging.Mask;
import dev.ell1.imaging.Phantom;
import dev.ell1.imaging.Spectrum;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operator;
import dev.ell1.operators.wavelet.Wavelet;
import dev.ell1.problem.Problem;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/** Figure 4.5 of Hale, Yin and Zhang: the Shepp-Logan phantom, sparse in the Haar basis. */
final class PhantomFigure {
  private static final int SIDE = 128;

  /** The paper does not give its λ. This one shrinks a coefficient by a quarter of a grey level. */
  private static final double LAMBDA = 1e-3;

  private static final int ZOOM = 2;
  private static final List<Double> DELTAS = List.of(0.25, 0.5, 0.75);

  private PhantomFigure() {}

  static Experiment experiment(Papers options, List<ConfiguredSolver> compared) {
    LongFunction<List<Sample>> trial =
        seed -> compared.stream().flatMap(each -> recover(each, seed).stream()).toList();
    return new Experiment("fpc-figure-4.5", "Fixed-point continuation, Figure 4.5: the phantom")
        .explain(
            """
            The 128×128 Shepp-Logan phantom, from random rows of the DCT of its pixels (the mean is
            always among them), by the lasso on its Haar coefficients with λ = 1e-3. The paper finds
            the picture good except at delta = 0.25.
            """)
        .labelled(Labels.SOLVER, Labels.DELTA)
        .measuring(Metric.ERROR, Metric.PRODUCTS, Metric.GAP)
        .add(Labels.NONE, options.trials(2, 10), trial);
  }

  private static List<Sample> recover(ConfiguredSolver configured, long seed) {
    double[] phantom = Phantom.sheppLogan(SIDE);
    Operator haar = Wavelet.named("haar").basis(SIDE, SIDE);
    List<double[]> pictures = new ArrayList<>(List.of(phantom));
    List<Sample> samples = new ArrayList<>();
    for (double delta : DELTAS) {
      Operator sensing = Mask.uniform(Spectrum.DCT, 1, phantom.length, delta, seed).operator();
      Sample sample =
          configured.solve(
              Problem.lasso(sensing.times(haar), sensing.apply(phantom), LAMBDA),
              (measured, solution) -> {
                double[] picture = haar.apply(solution.x());
                pictures.add(picture);
                return measured.with(
                    Metric.ERROR, Vectors.distance(picture, phantom) / Vectors.norm(phantom));
              });
      samples.add(sample.under(Labels.of(Labels.DELTA, delta)));
    }
    if (pictures.size() > DELTAS.size()) {
      String caption =
          "The phantom, and what %s recovers at delta = %s"
              .formatted(configured.label(), Joiner.on(", ").join(DELTAS));
      samples.set(
          0, samples.get(0).showing(page -> page.withPicture(caption, sideBySide(pictures))));
    }
    return samples;
  }

  private static BufferedImage sideBySide(List<double[]> pictures) {
    int side = ZOOM * SIDE;
    BufferedImage strip =
        new BufferedImage(side * pictures.size(), side, BufferedImage.TYPE_BYTE_GRAY);
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < strip.getWidth(); column++) {
        double value = pictures.get(column / side)[row / ZOOM * SIDE + column % side / ZOOM];
        strip
            .getRaster()
            .setSample(column, row, 0, (int) Math.round(255 * Math.min(1, Math.max(0, value))));
      }
    }
    return strip;
  }
}
