package dev.ell1.bench.micro;

import dev.ell1.internal.kernel.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Passes over vectors in the cache, on the vector kernels and on their scalar twins. */
public class PassBenchmark extends Micro {
  private static final int LENGTH = 2048;

  /** More signs than a branch predictor can learn. */
  private static final int INPUTS = 32;

  @Param({"simd", "scalar"})
  public String kernels;

  private Kernels active;
  private double[][] inputs;
  private double[] out;
  private int turn;

  /** Each parameter has its own JVM, which chooses its kernels on first use. */
  @Setup
  public void choose() {
    System.setProperty("ell1.kernels", kernels);
    active = Kernels.active();
    if (!active.name().equals(kernels)) {
      throw new IllegalStateException("This JVM runs the " + active.name() + " kernels.");
    }
    inputs = vectors(INPUTS, LENGTH);
    out = values(LENGTH);
  }

  @Benchmark
  public void shrink() {
    active.shrink(nextInput(), -0.5, 0.5, out, 0, LENGTH);
  }

  @Benchmark
  public double dot() {
    return active.dot(inputs[0], out, 0, LENGTH);
  }

  @Benchmark
  public double squaredDistance() {
    return active.squaredDistance(inputs[0], out, 0, LENGTH);
  }

  @Benchmark
  public double sumAbs() {
    return active.sumAbs(out, 0, LENGTH);
  }

  @Benchmark
  public double maxAbs() {
    return active.maxAbs(out, 0, LENGTH);
  }

  private double[] nextInput() {
    turn = (turn + 1) % INPUTS;
    return inputs[turn];
  }
}
