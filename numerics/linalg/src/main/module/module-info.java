module dev.ell1.linalg {
  requires com.google.common;
  requires static transitive org.jspecify;

  exports dev.ell1.input;
  exports dev.ell1.linear;
  exports dev.ell1.internal.algebra to
      dev.ell1.auto,
      dev.ell1.core,
      dev.ell1.operators,
      dev.ell1.regression,
      dev.ell1.spark;
  exports dev.ell1.internal.check to
      dev.ell1.core,
      dev.ell1.operators,
      dev.ell1.regression;
  exports dev.ell1.internal.dense to
      dev.ell1.auto,
      dev.ell1.core,
      dev.ell1.operators,
      dev.ell1.regression,
      dev.ell1.spark;
  exports dev.ell1.internal.kernel to
      dev.ell1.auto,
      dev.ell1.bench,
      dev.ell1.core,
      dev.ell1.operators,
      dev.ell1.regression,
      dev.ell1.simd,
      dev.ell1.spark;
  exports dev.ell1.internal.sparse to
      dev.ell1.core,
      dev.ell1.auto,
      dev.ell1.operators;
  exports dev.ell1.internal.text to
      dev.ell1.cli,
      dev.ell1.core,
      dev.ell1.io,
      dev.ell1.jobs,
      dev.ell1.regression,
      dev.ell1.table;

  uses dev.ell1.internal.kernel.Kernels;
  uses dev.ell1.internal.kernel.VectorSupport;
}
