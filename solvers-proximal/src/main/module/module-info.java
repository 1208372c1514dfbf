module dev.ell1.proximal {
  requires dev.ell1.core;
  requires static transitive org.jspecify;

  provides dev.ell1.spi.SolverProvider with
      dev.ell1.proximal.internal.Proximity.ProximityProvider,
      dev.ell1.proximal.internal.Proximity.SplitProximityProvider,
      dev.ell1.proximal.internal.ProximalGradient.IstaProvider,
      dev.ell1.proximal.internal.ProximalGradient.FistaProvider,
      dev.ell1.proximal.internal.Spgl1.Provider,
      dev.ell1.proximal.internal.Nesta.Provider,
      dev.ell1.proximal.internal.Gpsr.Provider,
      dev.ell1.proximal.internal.Cgd.Provider,
      dev.ell1.proximal.internal.Pdhg.Provider;
}
