package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Execution;
import java.util.function.IntConsumer;

/** Runs a {@link LinePlan} in phases. Threads share each phase if the FFT has several blocks. */
final class LineProducts implements Line.Runner, IntConsumer {
  /** The phases before and after the top passes, which are the phases from 0 on. */
  private static final int LOAD = -1;

  private static final int GROUPS = -2;

  private final LinePlan plan;
  private final Fft fft;
  private final Execution execution;
  private final double[] data;

  // The call in progress, kept here so that a task captures nothing and need not be allocated.
  private double[] signal;
  private double[] spectrum;
  private int signalAt;
  private int spectrumAt;
  private boolean adjoint;
  private int phase;

  LineProducts(LinePlan plan, Execution execution) {
    this.plan = plan;
    this.fft = plan.reduction.fft;
    this.execution = execution;
    data = fft.newScratch();
    signal = data;
    spectrum = data;
  }

  @Override
  public void run(boolean adjoint, double[] in, int inAt, double[] out, int outAt) {
    this.adjoint = adjoint;
    signal = adjoint ? out : in;
    signalAt = adjoint ? outAt : inAt;
    spectrum = adjoint ? in : out;
    spectrumAt = adjoint ? inAt : outAt;
    share(adjoint ? GROUPS : LOAD);
    int passes = fft.topPasses();
    for (int pass = 0; pass < passes; pass++) {
      share(adjoint ? passes - 1 - pass : pass);
    }
    share(adjoint ? LOAD : GROUPS);
  }

  private void share(int phase) {
    this.phase = phase;
    execution.forEach(fft.blocks, this);
  }

  @Override
  public void accept(int task) {
    if (phase >= 0) {
      fft.topPass(data, adjoint, phase, task, fft.blocks);
    } else if (phase == GROUPS) {
      // From the top, so that the two groups of one block come last and even out the threads.
      group(fft.blocks - 1 - task);
    } else if (adjoint) {
      plan.reduction.unload(signal, signalAt, data, task, fft.blocks);
    } else {
      plan.reduction.load(signal, signalAt, data, task, fft.blocks);
    }
  }

  private void group(int block) {
    if (Fft.partner(block) < block) {
      return;
    }
    if (adjoint) {
      plan.adjointGroup(data, block, spectrum, spectrumAt);
    } else {
      plan.forwardGroup(data, block, spectrum, spectrumAt);
    }
  }
}
