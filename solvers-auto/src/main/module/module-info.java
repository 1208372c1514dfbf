module dev.ell1.auto {
  requires dev.ell1.operators;
  requires com.google.common;
  requires static transitive org.jspecify;

  provides dev.ell1.spi.SolverProvider with
      dev.ell1.auto.internal.activeset.ActiveSetProvider,
      dev.ell1.auto.internal.composite.CompositeProvider,
      dev.ell1.auto.internal.analysis.AnalysisProvider,
      dev.ell1.auto.internal.blockwise.BlockwiseProvider;
}
