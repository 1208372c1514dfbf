package dev.ell1.bench.internal.run;

import java.util.List;

/** The samples of an experiment, in the order of its declaration, and how far it got. */
public record Results(Experiment experiment, List<Sample> samples, int finished, int planned) {
  public List<SampleGroup> rows() {
    return experiment.summary.apply(samples);
  }

  public boolean isComplete() {
    return finished == planned;
  }
}
