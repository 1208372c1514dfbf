module dev.ell1.greedy {
  requires dev.ell1.core;
  requires commons.math3;
  requires static transitive org.jspecify;

  provides dev.ell1.spi.SolverProvider with
      dev.ell1.greedy.internal.Omp.Provider,
      dev.ell1.greedy.internal.Stomp.Provider,
      dev.ell1.greedy.internal.Amp.Provider;
}
