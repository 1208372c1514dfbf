module dev.ell1.interior {
  requires dev.ell1.core;
  requires static transitive org.jspecify;

  provides dev.ell1.spi.SolverProvider with
      dev.ell1.interior.internal.TruncatedNewton.Provider;
}
