module dev.ell1.operators {
  requires transitive dev.ell1.core;
  requires com.google.common;
  requires commons.math3;
  requires static transitive org.jspecify;

  exports dev.ell1.operators;
  exports dev.ell1.operators.analysis;
  exports dev.ell1.operators.noise;
  exports dev.ell1.operators.wavelet;
  exports dev.ell1.internal.standard to
      dev.ell1.regression,
      dev.ell1.spark;
  exports dev.ell1.operators.internal.analysis to
      dev.ell1.auto;
  exports dev.ell1.operators.internal.spectral to
      dev.ell1.auto;
}
