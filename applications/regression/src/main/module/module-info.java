module dev.ell1.regression {
  requires transitive dev.ell1.table;
  requires transitive dev.ell1.operators;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.jr.ob;
  requires com.google.common;
  requires ejml.core;
  requires ejml.ddense;
  requires static transitive org.jspecify;

  exports dev.ell1.regression;

  provides dev.ell1.term.NamedTerm with
      dev.ell1.regression.internal.family.SquaredFamily,
      dev.ell1.regression.internal.family.LogisticFamily,
      dev.ell1.regression.internal.family.MultinomialFamily,
      dev.ell1.regression.internal.family.PoissonFamily,
      dev.ell1.regression.internal.family.GammaFamily,
      dev.ell1.regression.internal.family.TweedieFamily,
      dev.ell1.regression.internal.family.CoxFamily,
      dev.ell1.regression.internal.family.HuberFamily,
      dev.ell1.regression.internal.family.QuantileFamily,
      dev.ell1.regression.internal.penalty.SparseGroup,
      dev.ell1.regression.internal.penalty.Nuclear,
      dev.ell1.regression.internal.penalty.Mcp,
      dev.ell1.regression.internal.penalty.Scad;
}
