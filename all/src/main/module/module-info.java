module dev.ell1.all {
  requires transitive dev.ell1.core;
  requires transitive dev.ell1.operators;
  requires dev.ell1.simd;
  requires transitive dev.ell1.regression;
  requires transitive dev.ell1.imaging;
  requires dev.ell1.auto;
  requires dev.ell1.proximal;
  requires dev.ell1.admm;
  requires dev.ell1.fpc;
  requires dev.ell1.onel1;
  requires dev.ell1.interior;
  requires dev.ell1.greedy;
}
