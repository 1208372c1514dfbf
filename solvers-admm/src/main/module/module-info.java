module dev.ell1.admm {
  requires dev.ell1.core;
  requires static transitive org.jspecify;

  provides dev.ell1.spi.SolverProvider with
      dev.ell1.admm.internal.PrimalAdm.Provider,
      dev.ell1.admm.internal.DualAdm.Provider;
}
