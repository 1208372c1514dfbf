package dev.ell1.operators.internal.transform;

import dev.ell1.internal.kernel.TransformKernels;
import dev.ell1.linear.Execution;
import dev.ell1.linear.Field;
import dev.ell1.linear.Products;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A 1-D DCT or DFT, or some of its rows. */
final class LinePlan implements Plan {
  /** The parts of a tile share a cache set, which has room for more lines read than written. */
  private static final int PARTS_READ = 8;

  private static final int PARTS_WRITTEN = 4;

  final Reduction reduction;
  private final Fft fft;
  private final OutputPermutation outward;
  private final OutputPermutation inward;

  LinePlan(Field field, int length, int @Nullable [] rows, TransformKernels kernels) {
    reduction = Reduction.of(field, length, kernels);
    fft = reduction.fft;
    inward = new OutputPermutation(reduction, rows, PARTS_WRITTEN);
    // Selected rows fill no cache lines, so a second table would gain nothing.
    outward = rows == null ? new OutputPermutation(reduction, null, PARTS_READ) : inward;
  }

  @Override
  public Phases open(Execution execution) {
    return new Phases(execution);
  }

  /** Runs the plan in phases. Threads share each phase if the FFT has several blocks. */
  final class Phases implements Products, IntConsumer {
    /** The phases before and after the top passes, which are the phases from 0 on. */
    private static final int LOAD = -1;

    private static final int GROUPS = -2;

    private final Execution execution;
    private final double[] data;

    // The call in progress, kept here so that a task captures nothing and need not be allocated.
    private double[] signal = {};
    private double[] spectrum = {};
    private int at;
    private boolean adjoint;
    private int phase;

    Phases(Execution execution) {
      this.execution = execution;
      data = fft.newScratch();
    }

    @Override
    public void apply(double[] x, double[] out) {
      run(false, x, out, 0);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      run(true, out, y, 0);
    }

    /** Transforms the line that starts at an index of both arrays, which may be one. */
    void run(boolean adjoint, double[] signal, double[] spectrum, int at) {
      this.adjoint = adjoint;
      this.signal = signal;
      this.spectrum = spectrum;
      this.at = at;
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
      } else {
        reduction.move(adjoint, signal, at, data, task, fft.blocks);
      }
    }

    /** Finishes the transform of one group and writes its outputs, or runs the adjoint of that. */
    private void group(int block) {
      int partner = Fft.partner(block);
      if (partner < block) {
        return;
      } else if (adjoint) {
        inward.scatter(data, spectrum, at, block);
        reduction.finish(data, true, block);
      }
      fft.block(data, adjoint, block);
      if (partner != block) {
        fft.block(data, adjoint, partner);
      }
      if (!adjoint) {
        reduction.finish(data, false, block);
        outward.gather(data, spectrum, at, block);
      }
    }
  }
}
