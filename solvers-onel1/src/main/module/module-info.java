module dev.ell1.onel1 {
  requires dev.ell1.core;
  requires commons.math3;
  requires static transitive org.jspecify;

  provides dev.ell1.spi.SolverProvider with
      dev.ell1.onel1.internal.OrthonormalExpansion.ExactProvider,
      dev.ell1.onel1.internal.OrthonormalExpansion.RelaxedProvider;
}
