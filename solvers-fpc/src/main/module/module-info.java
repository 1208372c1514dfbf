module dev.ell1.fpc {
  requires dev.ell1.core;
  requires static transitive org.jspecify;

  provides dev.ell1.spi.SolverProvider with
      dev.ell1.fpc.internal.FixedPointContinuation.Provider,
      dev.ell1.fpc.internal.BarzilaiBorwein.Provider,
      dev.ell1.fpc.internal.ActiveSetContinuation.Provider;
}
