module dev.ell1.simd {
  requires dev.ell1.linalg;
  requires java.management;
  requires jdk.management;
  requires static jdk.incubator.vector;
  requires static transitive org.jspecify;

  provides dev.ell1.internal.kernel.Kernels with
      dev.ell1.simd.internal.VectorKernels;
  provides dev.ell1.internal.kernel.VectorSupport with
      dev.ell1.simd.internal.HotSpotSupport;
}
