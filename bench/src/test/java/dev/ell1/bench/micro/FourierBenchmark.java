package dev.ell1.bench.micro;

import dev.ell1.linear.Execution;
import dev.ell1.linear.Products;
import dev.ell1.linear.Vectors;
import dev.ell1.operators.Operators;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The DCT and the DFT beside JTransforms, on one thread. Both leave their input as it was. */
public class FourierBenchmark extends Micro {
  @Param({"8192", "32768", "131072", "10000"})
  public int n;

  private Products dct;
  private Products dft;
  private DoubleDCT_1D peerDct;
  private DoubleFFT_1D peerDft;
  private double[] real;
  private double[] realOut;
  private double[] complex;
  private double[] complexOut;

  @Setup
  public void open() {
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    dct = Operators.dct(n).open(Execution.serial());
    dft = Operators.dft(n).open(Execution.serial());
    peerDct = new DoubleDCT_1D(n);
    peerDft = new DoubleFFT_1D(n);
    real = values(n);
    realOut = values(n);
    complex = values(2 * n);
    complexOut = values(2 * n);
  }

  @Benchmark
  public void dct() {
    dct.apply(real, realOut);
  }

  @Benchmark
  public void dctOfJTransforms() {
    Vectors.copy(real, realOut);
    peerDct.forward(realOut, true);
  }

  @Benchmark
  public void dft() {
    dft.apply(complex, complexOut);
  }

  @Benchmark
  public void dftOfJTransforms() {
    Vectors.copy(complex, complexOut);
    peerDft.complexForward(complexOut);
  }
}
