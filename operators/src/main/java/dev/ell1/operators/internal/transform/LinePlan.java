package dev.ell1.operators.internal.transform;

import dev.ell1.linear.Execution;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A 1-D transform, or some of its rows, on our own FFTs. */
final class LinePlan extends Line {
  /** The parts of a tile share a cache set, which has room for more lines read than written. */
  private static final int PARTS_READ = 8;

  private static final int PARTS_WRITTEN = 4;

  private final Reduction reduction;
  private final Fft fft;
  private final OutputPermutation outward;
  private final OutputPermutation inward;

  LinePlan(Reduction reduction, int @Nullable [] rows) {
    super(reduction.field, reduction.length);
    this.reduction = reduction;
    fft = reduction.fft;
    inward = new OutputPermutation(reduction, rows, PARTS_WRITTEN);
    // Selected rows fill no cache lines, so a second table would gain nothing.
    outward = rows == null ? new OutputPermutation(reduction, null, PARTS_READ) : inward;
  }

  @Override
  public Runner open(Execution execution) {
    return new Phases(execution);
  }

  /** Finishes the transform of one group, and writes its outputs from out[at] on. */
  private void forwardGroup(double[] data, int group, double[] out, int at) {
    transformGroup(data, false, group);
    reduction.finish(data, false, group);
    outward.gather(data, out, at, group);
  }

  /** The adjoint of {@link #forwardGroup}. */
  private void adjointGroup(double[] data, int group, double[] y, int at) {
    if (!inward.fillScratch()) {
      clear(data, group);
      if (Fft.partner(group) != group) {
        clear(data, Fft.partner(group));
      }
    }
    inward.scatter(data, y, at, group);
    reduction.finish(data, true, group);
    transformGroup(data, true, group);
  }

  private void transformGroup(double[] data, boolean inverse, int group) {
    fft.block(data, inverse, group);
    if (Fft.partner(group) != group) {
      fft.block(data, inverse, Fft.partner(group));
    }
  }

  private void clear(double[] data, int block) {
    int size = fft.length / fft.blocks;
    Arrays.fill(data, fft.re + block * size, fft.re + (block + 1) * size, 0);
    Arrays.fill(data, fft.im + block * size, fft.im + (block + 1) * size, 0);
  }

  /** Runs the plan in phases. Threads share each phase if the FFT has several blocks. */
  private final class Phases implements Runner, IntConsumer {
    /** The phases before and after the top passes, which are the phases from 0 on. */
    private static final int LOAD = -1;

    private static final int GROUPS = -2;

    private final Execution execution;
    private final double[] data;

    // The call in progress, kept here so that a task captures nothing and need not be allocated.
    private double[] signal;
    private double[] spectrum;
    private int signalAt;
    private int spectrumAt;
    private boolean adjoint;
    private int phase;

    Phases(Execution execution) {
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
        reduction.unload(signal, signalAt, data, task, fft.blocks);
      } else {
        reduction.load(signal, signalAt, data, task, fft.blocks);
      }
    }

    private void group(int block) {
      if (Fft.partner(block) < block) {
        return;
      }
      if (adjoint) {
        adjointGroup(data, block, spectrum, spectrumAt);
      } else {
        forwardGroup(data, block, spectrum, spectrumAt);
      }
    }
  }
}
