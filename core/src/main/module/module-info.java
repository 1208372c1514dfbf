module dev.ell1.core {
  requires transitive dev.ell1.linalg;
  requires com.google.common;
  requires static transitive org.jspecify;

  exports dev.ell1;
  exports dev.ell1.certificate;
  exports dev.ell1.problem;
  exports dev.ell1.prox;
  exports dev.ell1.spi;
  exports dev.ell1.stop;
  exports dev.ell1.term;
  exports dev.ell1.toolbox;

  exports dev.ell1.certificate.internal to
      dev.ell1.auto,
      dev.ell1.operators,
      dev.ell1.testkit;

  uses dev.ell1.spi.SolverProvider;
  uses dev.ell1.term.NamedTerm;
}
