module dev.ell1.table {
  requires transitive dev.ell1.linalg;
  requires com.google.common;
  requires static transitive org.jspecify;

  exports dev.ell1.table;

  exports dev.ell1.table.internal to
      dev.ell1.io,
      dev.ell1.jobs,
      dev.ell1.regression;
}
